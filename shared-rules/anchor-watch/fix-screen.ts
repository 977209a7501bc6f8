import { type LatLon, lengthOf, less, moved, type Offset, offsetOf } from './plane.js';

/** A fix this many standard errors from where the ship should be has jumped. */
const gateErrors = 4;
/** How fast a ship at anchor may depart from her reckoning while no fix is believed. */
const strayMps = 0.6;
/** Reflected signals give a steady false position for a minute or two. A jump that outlasts this is real. */
const longestJumpS = 180;
/** Where nobody saw the jump, because it came after a gap, the new position is the likelier. */
const afterGapS = 15;
/** So it is if the old run lurched this lately: it may have followed a small jump, which has now ended. */
const lurchS = 45;
const longestReckoningS = 10;
/** Reckoning from fewer fixes doubles their noise, and a slow receiver's good fixes would pass for jumps. */
const smoothed = { forS: 10, leastFixes: 5 };
/** At the start nothing says which of two runs is the wild one, so none is acted on until it has lasted this long. */
const provedAfterS = 15;

/**
 * What is new in each fix averages out, and is taken off the fix's error, down to `leastShare` of it. It is measured
 * by the change from one miss to the next, which has `inChange` times its variance. Between slower fixes her own
 * motion would pass for it.
 */
const jitter = { leastShare: 0.75, inChange: 3.6, slowestS: 2.5, memoryS: 600, leastFixes: 30 };

/** A run of fixes that follow on from each other, smoothed by an alpha-beta filter. */
class Run {
  count = 1;
  /** The variance on each axis that is new in each fix. */
  jitterM2 = 0;
  lastS: number;
  private lastMiss: Offset = { east: 0, north: 0 };
  private speed: Offset = { east: 0, north: 0 };

  constructor(
    public at: LatLon,
    readonly firstS: number,
  ) {
    this.lastS = firstS;
  }

  get isProved(): boolean {
    return this.count > 2 && this.lastS - this.firstS >= provedAfterS;
  }

  private reckoned(timeS: number): Offset {
    const forS = Math.min(timeS - this.lastS, longestReckoningS);
    return { east: this.speed.east * forS, north: this.speed.north * forS };
  }

  missM(fix: LatLon, timeS: number): number {
    return lengthOf(less(offsetOf(fix, this.at), this.reckoned(timeS)));
  }

  admits(fix: LatLon, timeS: number, gateM: number): boolean {
    // The speed is not known yet, and she may be under way.
    const unsettled = this.count < 4 ? 1.5 : 1;
    return this.missM(fix, timeS) <= unsettled * gateM + strayMps * (timeS - this.lastS);
  }

  take(fix: LatLon, timeS: number): void {
    const stepS = Math.max(0.2, timeS - this.lastS);
    const reckoned = this.reckoned(timeS);
    const miss = less(offsetOf(fix, this.at), reckoned);
    this.noteJitter(miss, stepS);
    const memory = Math.max(2, Math.min(++this.count, Math.max(smoothed.leastFixes, smoothed.forS / stepS)));
    const alpha = (2 * (2 * memory - 1)) / (memory * (memory + 1));
    const beta = 6 / (memory * (memory + 1) * Math.max(stepS, 2 / (memory - 1)));
    this.at = moved(this.at, {
      east: reckoned.east + alpha * miss.east,
      north: reckoned.north + alpha * miss.north,
    });
    this.speed = { east: this.speed.east + beta * miss.east, north: this.speed.north + beta * miss.north };
    this.lastS = timeS;
  }

  private noteJitter(miss: Offset, stepS: number): void {
    const changeM2 = stepS > jitter.slowestS ? 0 : lengthOf(less(miss, this.lastMiss)) ** 2 / 2;
    const share = Math.min(1, Math.max(1 / (this.count + jitter.leastFixes), stepS / jitter.memoryS));
    this.jitterM2 += (changeM2 / jitter.inChange - this.jitterM2) * share;
    this.lastMiss = miss;
  }
}

/** Tells wild fixes from good ones. A ship cannot jump, however fast she drags. */
export class FixScreen {
  private believed: Run | undefined;
  private rival: Run | undefined;
  private lurchedAtS = Number.NEGATIVE_INFINITY;

  constructor(private readonly fixErrorM: number) {}

  /** The standard error of a few seconds of fixes. */
  get errorM(): number {
    const { fixErrorM, believed } = this;
    return Math.sqrt(
      Math.max((jitter.leastShare * fixErrorM) ** 2, fixErrorM ** 2 - (believed?.jitterM2 ?? 0)),
    );
  }

  /** Smoothed. Null unless a fix was believed within `withinS`. */
  position(timeS: number, withinS: number): LatLon | null {
    const { believed } = this;
    return believed && believed.count > 2 && timeS - believed.lastS <= withinS ? believed.at : null;
  }

  /** Returns whether the fix is believed. */
  take(fix: LatLon, timeS: number): boolean {
    const { believed, rival } = this;
    if (!believed) {
      this.believed = new Run(fix, timeS);
      return false;
    }
    const gateM = gateErrors * this.fixErrorM;
    const followsRival = rival?.admits(fix, timeS, gateM) && timeS - rival.lastS <= afterGapS;
    // The gate widens with time, and must not thereby swallow a jump that is still going on.
    const isStillJumped =
      rival && followsRival && rival.count > 2 && believed.missM(fix, timeS) > rival.missM(fix, timeS);
    if (!isStillJumped && believed.admits(fix, timeS, gateM)) {
      if (believed.missM(fix, timeS) > gateM) this.lurchedAtS = timeS;
      believed.take(fix, timeS);
      this.rival = undefined;
      return believed.isProved;
    }
    if (!rival || !followsRival) {
      this.rival = new Run(fix, timeS);
      return false;
    }
    rival.take(fix, timeS);
    const wasSeenToJump =
      rival.firstS - believed.lastS <= afterGapS && rival.firstS - this.lurchedAtS > lurchS;
    const waitS = Math.min(wasSeenToJump ? longestJumpS : afterGapS, believed.lastS - believed.firstS);
    if (rival.count < 4 || timeS - rival.firstS < waitS) return false;
    this.believed = rival;
    this.rival = undefined;
    return rival.isProved;
  }
}
