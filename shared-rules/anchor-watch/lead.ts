import { along, bearingOf, between, lengthOf, type Offset, signedDeg } from './plane.js';

const memoryS = 120;
/** Below this the tide has her. */
const tellingMps = 5;
/** In this much wind from ahead she is surely on her chain. */
const ridingMps = 8;
/** The chain leads into the wind as she yaws. If the wind is farther aft than this, a tide is holding her across it. */
const yawDeg = 35;
/** Standard errors. */
const errorsDeg = { riding: 11, breeze: 17, untold: 18, forEachFartherAft: 0.7, twoAnchors: 13 };

/** How the chain is likely to lead. */
export interface Lead {
  /** Clockwise from the bow, and the standard error of that. */
  offBowDeg: number;
  errorDeg: number;
  isWindRode: boolean;
  /** Another anchor is down too. */
  isShared: boolean;
}

/** What the wind on board says of the lead. */
export class WindOnBoard {
  private mean: Offset | undefined;
  private lastS = Number.NEGATIVE_INFINITY;

  take(windMps: number | null, fromBowDeg: number | null, isShared: boolean, timeS: number): Lead {
    const now = windMps === null || fromBowDeg === null ? undefined : along(fromBowDeg, windMps);
    this.mean = now && between(this.mean ?? now, now, Math.min(1, (timeS - this.lastS) / memoryS));
    this.lastS = timeS;
    const spreadDeg = isShared ? errorsDeg.twoAnchors : 0;
    if (!this.mean || fromBowDeg === null || lengthOf(this.mean) < tellingMps)
      return { offBowDeg: 0, errorDeg: Math.hypot(errorsDeg.untold, spreadDeg), isWindRode: false, isShared };
    const isFresh = lengthOf(this.mean) >= ridingMps;
    const fartherAftDeg = Math.max(0, Math.abs(signedDeg(bearingOf(this.mean))) - yawDeg);
    const aloneDeg =
      (isFresh ? errorsDeg.riding : errorsDeg.breeze) + errorsDeg.forEachFartherAft * fartherAftDeg;
    return {
      offBowDeg: Math.max(-yawDeg, Math.min(yawDeg, signedDeg(fromBowDeg))),
      errorDeg: Math.hypot(aloneDeg, spreadDeg),
      isWindRode: isFresh && !isShared && fartherAftDeg < errorsDeg.riding,
      isShared,
    };
  }
}
