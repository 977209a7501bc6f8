import { weightKn } from '../quantities/units.js';
import type { Catenary } from './catenary.js';
import type { Tackle } from './tackle.js';

/** A degree of heading, and the chain counter. */
export const headingErrorRad = 0.0175;
/** An error of heading moves the hawse athwartships, and the chain leads mostly ahead. */
const alongChain = 0.6;
const lengthErrorShare = 0.005;
/**
 * The margin in standard errors. An anchor seldom moves under a pull far below what it has already held,
 * so the margin is narrow only in the hours that matter, which leaves noise less time to cross it.
 */
const errors = { underStrain: 3.8, atEase: 4.3, unknown: 4.3 };
const shareOfMostHeld = { atEase: 0.2, underStrain: 0.5 };
const pullMemoryS = 120;
/** An anchor ploughs for a few of its own lengths before it bites: metres for each cube root of a kilogram. */
const settingPerRootKg = 0.2;
const dugIn = { timesWeight: 1, forS: 90 };
const scatterMemoryS = 3600;
/** The most by which the scatter that is seen may widen the margin. A creeping anchor also shows as scatter. */
const mostWidening = 2.5;

/** What the watch has learned of one anchor since it was let go. It outlives a restart. */
export interface Experience {
  mostHeldKn: number;
  loadedS: number;
  /** The mean square of what the best guess leaves unexplained. */
  scatterM2: number;
}

export function emptyExperience(): Experience {
  return { mostHeldKn: 0, loadedS: 0, scatterM2: 0 };
}

/** How far errors that come and go can carry the hawse beyond the chain's reach. */
export class Margin {
  private meanPullKn: number | undefined;

  constructor(
    private readonly tackle: Tackle,
    private readonly experience: Experience,
  ) {}

  /** The standard error that its digging in may yet add to the anchor's place. */
  get settingM(): number {
    return this.experience.loadedS < dugIn.forS ? settingPerRootKg * Math.cbrt(this.tackle.anchorKg) : 0;
  }

  /** More than her anchor's weight, for long enough to have drawn her away from it. */
  get isPullSteady(): boolean {
    return this.meanPullKn === undefined || this.meanPullKn > weightKn(this.tackle.anchorKg);
  }

  feel(curve: Catenary | undefined, stepS: number): void {
    if (!curve) {
      this.meanPullKn = undefined;
      return;
    }
    const { experience } = this;
    const beforeKn = this.meanPullKn ?? 0;
    this.meanPullKn = beforeKn + ((curve.pullKn - beforeKn) * stepS) / pullMemoryS;
    experience.mostHeldKn = Math.max(experience.mostHeldKn, this.meanPullKn);
    if (curve.pullKn > dugIn.timesWeight * weightKn(this.tackle.anchorKg)) experience.loadedS += stepS;
  }

  noteMiss(missM: number, seconds: number): void {
    const { experience } = this;
    experience.scatterM2 += ((missM ** 2 - experience.scatterM2) * seconds) / scatterMemoryS;
  }

  passingM(fixErrorM: number, lengthM: number, hasHeading: boolean): number {
    const leverErrorM = hasHeading ? alongChain * headingErrorRad * this.tackle.leverM : 0;
    const expectedM = Math.hypot(fixErrorM, leverErrorM, lengthErrorShare * lengthM);
    const seenM = Math.sqrt(Math.max(0, this.experience.scatterM2));
    return this.errorsAllowed() * Math.min(mostWidening * expectedM, Math.max(expectedM, seenM));
  }

  private errorsAllowed(): number {
    if (this.meanPullKn === undefined) return errors.unknown;
    const { atEase, underStrain } = shareOfMostHeld;
    // A pull less than the anchor's own weight is no strain, even if it is the most so far.
    const share = this.meanPullKn / Math.max(this.experience.mostHeldKn, weightKn(this.tackle.anchorKg));
    const strain = Math.min(1, Math.max(0, (share - atEase) / (underStrain - atEase)));
    return errors.atEase + strain * (errors.underStrain - errors.atEase);
  }
}
