import { median } from '../trace/series.js';
import type { Sight } from './drag-detector.js';
import { submergedKnPerKg, type Tackle } from './tackle.js';

/** Without a depth, an anchor this far under water whose chain has rested this long is taken to be down. */
export const unsounded = { underWaterM: 5, restS: 60 };
/** A tension this far from the weight of the anchor and its chain shows that they do not hang. */
const unhungShare = 0.35;
/**
 * At a touch this share of the anchor's weight goes, and mostly stays away for a while.
 * Some of the chain's is left, as it is not when the brake is let off.
 */
const touch = { ofAnchor: 0.45, forS: 20, leftOfChain: 0.4 };
/** What hung is the median of this many metres. The last few are left out, for the anchor lies down over them. */
const hung = { metres: 10, leftOut: 2 };

export interface Lowering {
  timeS: number;
  /** Null unless it is counted. */
  lengthM: number | null;
  restedS: number;
  tensionKn: number | null;
  depthM: number | null;
  ship: Sight | null;
}

export interface Landed {
  /** Sounded, or else found by the chain. */
  depthM: number | null;
  /** Where she was at the time. Null if nobody saw it land. */
  ship: Sight | null;
}

/** The tension beyond the chain's own weight, in metres of chain. The sensor's zero is in it too. */
interface Burden {
  lengthM: number;
  beyondM: number;
}

/** Finds the bottom as a lead line does: by the weight that goes off the chain. */
class Touch {
  found: (Landed & { heightM: number }) | undefined;

  /** One for each metre. Absent unless the anchor was seen to go under. */
  private paid: Burden[] | undefined;
  private proof: { untilS: number; belowM: number; beyondM: number[] } | undefined;

  constructor(private readonly tackle: Tackle) {}

  take(lengthM: number, tensionKn: number, ship: Sight | null, timeS: number): void {
    const { hawseHeightM, weightKnPerM, anchorKg } = this.tackle;
    const isUnder = lengthM > hawseHeightM + 1;
    if (!isUnder) this.paid ??= [];
    const { paid } = this;
    if (!paid) return;
    const tensionM = tensionKn / weightKnPerM;
    const beyondM = tensionM - lengthM;
    this.prove(lengthM, beyondM, timeS);
    while (lengthM < (paid.at(-1)?.lengthM ?? Number.NEGATIVE_INFINITY) - 1) paid.pop();
    const last = paid.at(-1);
    if (!this.found && last && isUnder && tensionM > touch.leftOfChain * last.lengthM) {
      const end = Math.max(1, paid.length - hung.leftOut);
      const hungM = median(paid.slice(Math.max(0, end - hung.metres), end).map((each) => each.beyondM));
      const lostM = (touch.ofAnchor * submergedKnPerKg * anchorKg) / weightKnPerM;
      if (hungM > lostM && beyondM < hungM - lostM) {
        const belowM = hungM - 0.7 * lostM;
        const lastHung = paid.findLast((each) => each.beyondM > belowM) ?? last;
        const heightM = Math.min(lengthM, Math.max(lastHung.lengthM, tensionM));
        this.found = { heightM, depthM: Math.max(1, heightM - hawseHeightM), ship };
        this.proof = { untilS: timeS + touch.forS, belowM, beyondM: [] };
      }
    }
    if (lengthM >= (last?.lengthM ?? 0) + 1) paid.push({ lengthM, beyondM });
  }

  /** Takes back a touch that was noise, or whose anchor is hove up again. */
  private prove(lengthM: number, beyondM: number, timeS: number): void {
    const { found, proof } = this;
    if (found && lengthM < found.heightM - 1) this.found = undefined;
    proof?.beyondM.push(beyondM);
    if (!proof || timeS < proof.untilS) return;
    if (median(proof.beyondM) > proof.belowM) this.found = undefined;
    this.proof = undefined;
  }
}

/** Tells when an anchor has reached the bottom, and where. */
export class Landing {
  private readonly touch: Touch;
  private wasAboveBottom = false;
  private hasLostWeight = false;
  private outSinceS: number | undefined;

  constructor(private readonly tackle: Tackle) {
    this.touch = new Touch(tackle);
  }

  take(lowering: Lowering): Landed | undefined {
    const { timeS, lengthM, tensionKn, depthM, ship } = lowering;
    const { wasAboveBottom, tackle, touch } = this;
    this.wasAboveBottom = false;
    if (lengthM === null) return undefined;
    if (tensionKn !== null && !tackle.isRope) touch.take(lengthM, tensionKn, ship, timeS);
    if (depthM === null)
      return this.seemsDown(lengthM, lowering) ? (touch.found ?? { depthM, ship: null }) : undefined;
    this.wasAboveBottom = lengthM < depthM + tackle.hawseHeightM;
    return this.wasAboveBottom ? undefined : { depthM, ship: wasAboveBottom ? ship : null };
  }

  /** A tension, where there is one, must have shown that the anchor's weight came off the chain. */
  private seemsDown(lengthM: number, { timeS, restedS, tensionKn }: Lowering): boolean {
    const { hawseHeightM, weightKnPerM, anchorKg, isRope } = this.tackle;
    if (lengthM < hawseHeightM + unsounded.underWaterM) {
      [this.hasLostWeight, this.outSinceS] = [false, undefined];
      return false;
    }
    this.outSinceS ??= timeS;
    const hangingKn = weightKnPerM * lengthM + submergedKnPerKg * anchorKg;
    if (restedS > 5)
      this.hasLostWeight ||=
        isRope || tensionKn === null || Math.abs(tensionKn / hangingKn - 1) > unhungShare;
    const hasRested = Math.min(restedS, timeS - this.outSinceS) >= unsounded.restS;
    return hasRested && (this.hasLostWeight || this.touch.found !== undefined);
  }
}
