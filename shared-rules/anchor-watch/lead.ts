import { along, bearingOf, between, lengthOf, type Offset, signedDeg } from './plane.js';

const memoryS = 120;
/** Below this the tide has her. */
const tellingMps = 4;
/** In this much wind from ahead she is surely on her chain. */
const ridingMps = 6;
/**
 * The chain leads this share of the way into the wind as she yaws. If the wind stays farther aft, a tide is holding her
 * across it, and with the wind abeam it says nothing of which side the chain is on.
 */
const yaw = { share: 0.65, mostDeg: 35, windRodeDeg: 45, abeamDeg: 90 };
/** Standard errors. */
const errorsDeg = { ahead: 11, forEachOffBow: 0.15, forEachFartherAft: 0.4, untold: 18, twoAnchors: 13 };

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
    const meanOffDeg = Math.abs(signedDeg(bearingOf(this.mean)));
    const fartherAftDeg = Math.max(0, meanOffDeg - yaw.mostDeg);
    const share = yaw.share * Math.max(0, 1 - fartherAftDeg / (yaw.abeamDeg - yaw.mostDeg));
    const aloneDeg =
      errorsDeg.ahead + errorsDeg.forEachOffBow * meanOffDeg + errorsDeg.forEachFartherAft * fartherAftDeg;
    return {
      offBowDeg: share * Math.max(-yaw.mostDeg, Math.min(yaw.mostDeg, signedDeg(fromBowDeg))),
      errorDeg: Math.hypot(aloneDeg, spreadDeg),
      isWindRode: isFresh && !isShared && meanOffDeg < yaw.windRodeDeg,
      isShared,
    };
  }
}
