import { weightKn } from '../quantities/units.js';
import type { Catenary } from './catenary.js';
import type { Tackle } from './tackle.js';

/** A degree of heading, and the chain counter. */
export const headingErrorRad = 0.0175;
/** An error of heading moves the hawse athwartships, and the chain leads mostly ahead. */
const alongChain = 0.5;
const lengthErrorShare = 0.003;
/**
 * The margin in standard errors. An anchor seldom moves under a pull far below what it has already held,
 * so the margin is narrow only in the hours that matter, which leaves noise less time to cross it.
 */
const errors = { underStrain: 3.9, atEase: 4.2, unknown: 4.2 };
const shareOfMostHeld = { atEase: 0.2, underStrain: 0.5 };
const pullMemoryS = 120;
/** An anchor ploughs for a few of its own lengths before it bites: metres for each cube root of a kilogram. */
const settingPerRootKg = 0.2;
/** It does so as the pull first grows between these many times its weight. */
const digsIn = { from: 0.5, to: 2 };
const scatterMemoryS = 3600;
/** The most by which the scatter that is seen may widen the margin. A creeping anchor also shows as scatter. */
const mostWidening = 2.5;

/** What the watch has learned of one anchor since it was let go. It outlives a restart. */
export interface Experience {
  mostHeldKn: number;
  /** The mean square of what the best guess leaves unexplained. */
  scatterM2: number;
}

export function emptyExperience(): Experience {
  return { mostHeldKn: 0, scatterM2: 0 };
}

/** How far errors that come and go can carry the hawse beyond the chain's reach. */
export class Margin {
  private meanPullKn: number | undefined;
  private dugShare = 0;

  constructor(
    private readonly tackle: Tackle,
    private readonly experience: Experience,
  ) {}

  /** The variance that its digging in has added to the anchor's place. */
  get ploughedM2(): number {
    return this.dugShare * (settingPerRootKg * Math.cbrt(this.tackle.anchorKg)) ** 2;
  }

  /** More than her anchor's weight, for long enough to have drawn her away from it. */
  get isPullSteady(): boolean {
    return this.meanPullKn === undefined || this.meanPullKn > weightKn(this.tackle.anchorKg);
  }

  feel(curve: Catenary | undefined, stepS: number): void {
    if (!curve) {
      // Unfelt, it may have dug in at any time.
      [this.meanPullKn, this.dugShare] = [undefined, 1];
      return;
    }
    const { experience } = this;
    const timesWeight = curve.pullKn / weightKn(this.tackle.anchorKg);
    this.dugShare = Math.max(
      this.dugShare,
      Math.min(1, (timesWeight - digsIn.from) / (digsIn.to - digsIn.from)),
    );
    const beforeKn = this.meanPullKn ?? 0;
    this.meanPullKn = beforeKn + ((curve.pullKn - beforeKn) * stepS) / pullMemoryS;
    experience.mostHeldKn = Math.max(experience.mostHeldKn, this.meanPullKn);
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
