import { lengthOf, less, type Offset } from './plane.js';
import type { Reach } from './reach.js';

/** She may yaw and surge by this share of her chain, and leave what is on the bottom as it lay. */
const undisturbedWithin = 0.3;
/** Chain is drawn through mud no faster than she falls back. */
const straightensInS = 75;
/** Doubled chain lets her fall back by twice what comes straight, and in mud a pull moves twice its weight of chain. */
const fallsBack = { forEachStraightened: 2, forEachOfPull: 4 };
/** A peak in the sensor's noise straightens nothing. */
const smoothingS = 5;

/** How much of the chain on the bottom may lie in a bight or a heap. */
export class GroundChain {
  unstraightM = 0;
  /** A running total of how far changes in its lie may have let her fall back. */
  yieldedM = 0;

  private laid: { hawse: Offset; lengthM: number; unstraightM: number; pullM: number } | undefined;
  private mean = { unpulledM: 0, pullM: 0 };

  /** Chain that a pull has straightened stays so until she moves away or more is veered. */
  take(hawse: Offset, lengthM: number, reach: Reach, stepS: number): void {
    const { unpulledM, pullM } = this.smooth(reach, stepS);
    const { laid } = this;
    let nowM = unpulledM;
    if (laid && reach.curve) {
      const upsetM = 2 * (lengthOf(less(hawse, laid.hawse)) - undisturbedWithin * lengthM);
      laid.unstraightM = Math.max(laid.unstraightM, upsetM);
      nowM = Math.min(unpulledM, laid.unstraightM + Math.max(0, lengthM - laid.lengthM));
    }
    const drawnByM = nowM === unpulledM ? Math.max(0, pullM - (laid?.pullM ?? 0)) : 0;
    if (nowM === unpulledM) this.laid = { hawse, lengthM, unstraightM: nowM, pullM };
    const beforeM = this.unstraightM;
    this.unstraightM = Math.max(nowM, beforeM * Math.exp(-stepS / straightensInS));
    this.yieldedM += Math.max(
      fallsBack.forEachStraightened * Math.abs(this.unstraightM - beforeM),
      fallsBack.forEachOfPull * drawnByM,
    );
  }

  private smooth({ unpulledM, pullM }: Reach, stepS: number): typeof this.mean {
    const { mean } = this;
    const share = stepS > 0 ? Math.min(1, stepS / smoothingS) : 1;
    mean.unpulledM += (unpulledM - mean.unpulledM) * share;
    mean.pullM += (pullM - mean.pullM) * share;
    return mean;
  }
}
