import type { PartingLevels } from './levels.js';
import type { Readings } from './readings.js';

/** The load must be back for this long in all, since a tail may catch on something for a moment. */
const backForS = 3;
/** A drum that has moved further may have a new line on it, and a chain's end may be jammed in the hawse. */
const mostMovedM = { line: 1, chainIn: 2 };
/** A new line might be made fast on the same payout, but not within this time. */
const lineWithinS = 600;

/** Watches a line or chain that was taken to have parted, for a load that only a whole one could bear. */
export class Reprieve {
  private readonly sinceS: number;
  private readonly travelM: number;
  private backS = 0;

  constructor(
    private readonly leftKn: number,
    { elapsedS, travelM }: Readings,
    private readonly levels: PartingLevels,
  ) {
    this.sinceS = elapsedS;
    this.travelM = travelM;
  }

  /** `lapsed` once no load could prove anything. */
  push(readings: Readings): 'whole' | 'lapsed' | undefined {
    const { loadKn, loadStepS, outM } = readings;
    if (this.hasLapsed(readings)) return 'lapsed';
    const { hanging, partedFromKn, tailKn, warningKn } = this.levels;
    // A tail that is dragged over the bottom pulls with up to its own weight.
    const mostTailKn = Math.max(tailKn, this.leftKn + (hanging ? hanging.knPerM * outM : partedFromKn));
    // A sensor that the parting has damaged may go to the end of its scale.
    if (loadKn > mostTailKn && loadKn < warningKn) this.backS += loadStepS;
    return this.backS >= backForS ? 'whole' : undefined;
  }

  /** What the drum did is not known over a gap, or without a payout. */
  private hasLapsed({ elapsedS, gapS, travelM, rawPayoutM }: Readings): boolean {
    if (gapS > 0 || Number.isNaN(rawPayoutM)) return true;
    const movedM = travelM - this.travelM;
    if (this.levels.hanging) return movedM < -mostMovedM.chainIn;
    return Math.abs(movedM) > mostMovedM.line || elapsedS - this.sinceS > lineWithinS;
  }
}
