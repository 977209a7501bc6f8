/** A fast drag shows in the median of a few fixes, which must clear the limit by more than a slow mean. */
const fast = { fixes: 5, beyondM: 1 };
const slow = { memoryS: 8, clipM: 6, mostShare: 0.3 };
/** A slow receiver's median comes too late. Its last fixes may instead climb evenly, as a wild one does not. */
const climb = { fixesApartS: 4, steps: 3, leastStepM: 1.5, mostGrowth: 2, beyondM: 2 };

/** Tells from how far beyond the limit each fix puts her whether she is truly beyond it. */
export class Overreach {
  private readonly recentM: number[] = [];
  private meanM = -slow.clipM;

  take(overM: number, stepS: number): boolean {
    const { recentM } = this;
    if (recentM.push(overM) > fast.fixes) recentM.shift();
    const clippedM = Math.max(-2 * slow.clipM, Math.min(slow.clipM, overM));
    this.meanM += (clippedM - this.meanM) * Math.min(slow.mostShare, stepS / slow.memoryS);
    if (overM <= 0 || recentM.length < fast.fixes) return false;
    return (
      this.meanM > 0 ||
      recentM.filter((eachM) => eachM > fast.beyondM).length > fast.fixes / 2 ||
      (stepS >= climb.fixesApartS && overM > climb.beyondM && this.isClimbing())
    );
  }

  private isClimbing(): boolean {
    const lastM = this.recentM.slice(-1 - climb.steps);
    const stepsM = lastM.slice(1).map((eachM, at) => eachM - (lastM[at] as number));
    return stepsM.every(
      (stepM, at) => stepM > climb.leastStepM && stepM <= climb.mostGrowth * (stepsM[at - 1] ?? stepM),
    );
  }
}
