import type { Readings } from './readings.js';

export const sharpWithinS = 0.6;
export const slowStepS = 0.4;
const spacingS = 0.095;
const kept = 128;

/** The last twelve seconds or more, at up to 10 Hz. A sample's `age` is how many have been kept since. */
export class RecentSamples {
  count = 0;
  /** Between the newest two. */
  stepS = 0;

  private readonly timesS = new Float64Array(kept);
  private readonly loadsKn = new Float64Array(kept);
  private readonly surelyKn = new Float64Array(kept);
  private readonly payoutsM = new Float64Array(kept);
  private newest = 0;

  /** Returns whether the sample was kept. */
  push({ elapsedS, rawKn, loadKn, rawPayoutM }: Readings): boolean {
    const stepS = this.count > 0 ? elapsedS - this.timeAt(0) : 0;
    if (Number.isNaN(rawKn) || (this.count > 0 && stepS < spacingS)) return false;
    // On a slow instrument a snatch may be over within three samples, so two must do.
    const surelyKn = stepS > slowStepS ? Math.min(rawKn, this.loadAt(0)) : loadKn || 0;
    this.stepS = stepS;
    this.newest = (this.newest + 1) & (kept - 1);
    this.count = Math.min(kept, this.count + 1);
    this.timesS[this.newest] = elapsedS;
    this.loadsKn[this.newest] = rawKn;
    this.surelyKn[this.newest] = surelyKn;
    this.payoutsM[this.newest] = rawPayoutM;
    return true;
  }

  /** The load now, with less of a fast instrument's noise. */
  get latelyKn(): number {
    const oldest = Math.max(0, this.before(0, sharpWithinS) - 1);
    let sumKn = 0;
    for (let age = oldest; age >= 0; age--) sumKn += this.loadAt(age);
    return sumKn / (oldest + 1);
  }

  forget(): void {
    this.count = 0;
  }

  /** The load without wild samples. */
  surelyAt(age: number): number {
    return this.surelyKn[(this.newest - age) & (kept - 1)] as number;
  }

  timeAt(age: number): number {
    return this.timesS[(this.newest - age) & (kept - 1)] as number;
  }

  loadAt(age: number): number {
    return this.loadsKn[(this.newest - age) & (kept - 1)] as number;
  }

  payoutAt(age: number): number {
    return this.payoutsM[(this.newest - age) & (kept - 1)] as number;
  }

  /** The first sample at least this long before another, or else the oldest. */
  before(age: number, seconds: number): number {
    const untilS = this.timeAt(age) - seconds + 0.02;
    let older = age;
    while (older < this.count - 1 && this.timeAt(older) > untilS) older++;
    return older;
  }

  isSlowAt(age: number): boolean {
    return this.timeAt(age - 1) - this.timeAt(age) > slowStepS;
  }

  steepestSinceKn(age: number, overS = sharpWithinS): number {
    let fallKn = 0;
    for (let later = age - 1; later >= 0; later--) fallKn = Math.max(fallKn, this.stepDownKn(later, overS));
    return fallKn;
  }

  stepDownKn(age: number, overS = sharpWithinS): number {
    return this.loadAt(this.before(age, overS)) - this.loadAt(age);
  }

  /** A sample's load, unless it is far above what its neighbours bear out. */
  heldKn(age: number): number {
    const surelyKn = this.surelyAt(age);
    return this.loadAt(age) > 2.5 * surelyKn ? surelyKn : this.loadAt(age);
  }

  lowestBeforeKn(age: number): number {
    let lowestKn = Number.POSITIVE_INFINITY;
    const oldest = this.before(age, 10);
    for (let older = this.before(age, 3); older <= oldest; older++)
      lowestKn = Math.min(lowestKn, this.loadAt(older));
    return lowestKn;
  }

  /** When the load first fell to a level, after this sample. */
  passedS(age: number, levelKn: number): number {
    let above = age;
    while (above > 1 && this.loadAt(above - 1) > levelKn) above--;
    const share = (this.loadAt(above) - levelKn) / (this.loadAt(above) - this.loadAt(above - 1));
    return this.timeAt(above) + share * (this.timeAt(above - 1) - this.timeAt(above));
  }
}
