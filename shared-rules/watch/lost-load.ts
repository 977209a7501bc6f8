import type { PartingLevels } from './levels.js';
import type { Readings } from './readings.js';

/** A line that has been taut this long is not one that the swell takes slack. */
const tautS = 60;
/** Strands go one after another, and a slow transmitter draws the fall out. */
const fallS = 5;
/** The load must stay away this long: from a line that had been steady, and from any other. */
const confirmS = { steady: 5, other: 15 };
/** Of the most that it held: the least that it held, and what it then lost within a second. */
const steady = { least: 0.75, leastStep: 0.22 };
const mostLeftOfFall = 0.25;
/** Of the least load that can be seen to part. */
const leastHeld = 2;
const latelyS = 10;
const settled = { leastOfLately: 0.9, mostChange: 0.2 };
const longestBlindS = 60;
const stillDrumM = 0.045;
const lookEveryS = 0.95;

interface Look {
  atS: number;
  loadKn: number;
  payoutM: number;
}

/**
 * The second chance for a parting that was no clean step: strand by strand, on a slow instrument, or while
 * nothing was measured. A taut line has lost its load within seconds, for good, and its drum paid nothing out.
 */
export class LostLoad {
  /** The load that was lost, and what it left on the sensor. */
  fromKn = 0;
  leftKn = 0;

  /** Oldest first, on a clock that stops while nothing is measured. */
  private looks: Look[] = [];
  private nowS = 0;
  private lowSinceS = Number.NaN;

  constructor(private readonly levels: PartingLevels) {}

  /** True for the one sample that confirms the loss. */
  push({ loadKn, rawKn, loadStepS, rawPayoutM: payoutM }: Readings): boolean {
    if (Number.isNaN(loadKn)) return false;
    const { looks } = this;
    // However slow the instrument, a fall from one reading to the next may have been at once.
    this.nowS += Math.min(loadStepS, fallS / 2);
    const atS = this.nowS;
    if (atS - (looks.at(-1)?.atS ?? Number.NEGATIVE_INFINITY) < lookEveryS) return false;
    looks.push({ atS, loadKn, payoutM });
    if (atS - (looks[0] as Look).atS > tautS + fallS + confirmS.other) looks.shift();
    if (loadKn > this.levels.tailKn) this.lowSinceS = Number.NaN;
    else if (Number.isNaN(this.lowSinceS)) this.lowSinceS = atS;
    const lowForS = atS - this.lowSinceS;
    if (!(lowForS >= confirmS.steady)) return false;
    if (lowForS < confirmS.other)
      return rawKn <= this.levels.tailKn && this.wasSteady() && this.wasLost(loadKn);
    const isLost = this.wasLost(loadKn);
    // This fall is not judged again.
    this.lowSinceS = Number.POSITIVE_INFINITY;
    return isLost;
  }

  interrupt(blindForS: number): void {
    if (blindForS > longestBlindS) this.forget();
  }

  forget(): void {
    this.looks = [];
    this.lowSinceS = Number.NaN;
  }

  /** A ship that begins to range loads her line first, and then slacks it by degrees. */
  private wasSteady(): boolean {
    const loadsKn = (fromS: number, untilS?: number): number[] =>
      this.between(fromS, untilS).map(({ loadKn }) => loadKn);
    const fallsFromS = this.lowSinceS - 2 * fallS;
    const beforeKn = loadsKn(this.lowSinceS - tautS, fallsFromS);
    const fallingKn = loadsKn(fallsFromS);
    const mostKn = Math.max(...beforeKn, ...fallingKn);
    const steepestKn = Math.max(
      ...fallingKn.slice(1).map((laterKn, at) => (fallingKn[at] as number) - laterKn),
    );
    return (
      beforeKn.length > latelyS &&
      Math.min(...beforeKn) >= steady.least * mostKn &&
      steepestKn >= steady.leastStep * mostKn
    );
  }

  private wasLost(leftKn: number): boolean {
    const { levels, lowSinceS } = this;
    const taut = this.between(Number.NEGATIVE_INFINITY, lowSinceS);
    if (taut.some(({ loadKn }) => loadKn <= levels.tailKn)) return false;
    const held = taut.findLast(
      (look) =>
        look.loadKn >= leastHeld * levels.partedFromKn &&
        lowSinceS - look.atS <= 2 * fallS &&
        this.fellAfter(look, leftKn) &&
        this.wasSettledAt(look),
    );
    if (!held) return false;
    this.fromKn = Math.max(
      held.loadKn,
      ...this.between(held.atS - fallS, held.atS).map(({ loadKn }) => loadKn),
    );
    this.leftKn = leftKn;
    return true;
  }

  /** Never without a payout, since letting go would then look the same. */
  private fellAfter({ atS, loadKn }: Look, leftKn: number): boolean {
    const mostKn = leftKn + mostLeftOfFall * (loadKn - leftKn);
    const fromM = (this.between(atS - fallS)[0] as Look).payoutM;
    return (
      this.between(atS + fallS).every((look) => look.loadKn <= mostKn) &&
      this.between(atS).every(({ payoutM }) => payoutM - fromM <= stillDrumM)
    );
  }

  /** A ship that ranges, as when another passes, loads a line and then slacks it nearly as fast. */
  private wasSettledAt({ atS, loadKn }: Look): boolean {
    const latelyKn = meanKn(this.between(atS - latelyS, atS));
    if (!(loadKn >= settled.leastOfLately * latelyKn)) return false;
    const usualKn = meanKn(this.between(Number.NEGATIVE_INFINITY, atS));
    return loadKn > this.levels.limitKn || Math.abs(latelyKn / usualKn - 1) <= settled.mostChange;
  }

  private between(fromS: number, untilS = Number.POSITIVE_INFINITY): Look[] {
    return this.looks.filter(({ atS }) => atS >= fromS && atS < untilS);
  }
}

function meanKn(looks: Look[]): number {
  return looks.reduce((sumKn, { loadKn }) => sumKn + loadKn, 0) / looks.length;
}
