import { type CableCount, CableOut } from './cable-out.js';
import { DragDetector, type DragState, type Sight } from './drag-detector.js';
import { WindOnBoard } from './lead.js';
import { type Reach, reachOf } from './reach.js';
import { submergedKnPerKg, type Tackle } from './tackle.js';

/** Chain that moved this lately is being worked. */
const workingS = 120;
/** Below this many times the hawse's height above the bottom, working the chain moves the anchor. */
const shortStay = 2.5;
/** Below this the shank is lifted, and the anchor trails after her. */
const upAndDown = 1.6;
/** Keeps a swell from landing and weighing the anchor by turns. */
const clearOfBottomM = 1;
/** Without a depth, an anchor this far under water whose chain has rested this long is taken to be down. */
const unsounded = { underWaterM: 5, restS: 60 };
const peakSpellS = 45;
const surgeS = 6;
/** A tension that was of use this lately has gone because the chain is slack, and not because a stopper has it. */
const slackS = 300;
/** She takes about this long to fall back on her chain, so a gust does not straighten it. */
const fallingBackS = 120;

export interface AnchorReadings {
  timeS: number;
  payoutM: number | null;
  tensionKn: number | null;
  depthM: number | null;
  windMps: number | null;
  /** Clockwise from the bow. */
  windFromDeg: number | null;
  /** Another anchor is down too. */
  isShared: boolean;
  /** Smoothed, while the position is known. */
  ship: Sight | null;
  /** A believed fix that has not been given before. */
  fix: Sight | null;
  underTrial: boolean;
}

/** What outlives a restart. */
export interface DownState {
  count: CableCount;
  drag: DragState;
  /** As last sounded or given, and where the anchor landed. */
  depthM: number | null;
  landedInM: number | null;
}

/** One anchor, from letting go until it is aweigh. */
export class WatchedAnchor {
  readonly cable: CableOut;
  /** These three are present while it is on the bottom. */
  down: DownState | undefined;
  detector: DragDetector | undefined;
  reach: Reach | undefined;
  isWorked = false;
  isAtShortStay = false;

  private wasAboveBottom = false;
  private hasTouched = false;
  private outSinceS: number | undefined;
  private tensions: { kn: number; timeS: number }[] = [];
  private curveAtS = Number.NEGATIVE_INFINITY;
  private lasting = { windMps: 0, timeS: Number.NEGATIVE_INFINITY };
  private readonly wind = new WindOnBoard();
  private idleKn = Number.POSITIVE_INFINITY;
  private restingSinceS: number | undefined;
  private pullsKn: number[] = [];
  private peaks = { sinceS: 0, nowKn: 0, beforeKn: 0 };

  constructor(
    readonly tackle: Tackle,
    private readonly fixErrorM: number,
    kept?: DownState,
  ) {
    this.cable = new CableOut(kept?.count);
    if (kept) this.lay(kept);
  }

  /** From the bottom up to the hawse. */
  get heightM(): number | null {
    return this.above(this.down?.depthM ?? null);
  }

  /** The greatest horizontal pull of the last minute or so that three readings in a row reached. */
  get peakPullKn(): number | null {
    const curve = this.reach?.curve;
    return curve ? Math.max(this.peaks.nowKn, this.peaks.beforeKn) : null;
  }

  take(readings: AnchorReadings): void {
    const { timeS, depthM, fix, underTrial } = readings;
    this.cable.take(readings.payoutM, timeS, this.down !== undefined);
    if (!this.down) this.lookForLanding(readings);
    const { down, detector, cable } = this;
    if (!down || !detector) return;
    down.depthM = depthM ?? down.depthM;
    down.landedInM ??= down.depthM;
    const { heightM } = this;
    const { lengthM } = cable.count;
    // Only heaving weighs it: an anchor that has dragged into deep water hangs clear too.
    const clearAtM = (heightM ?? this.tackle.hawseHeightM + unsounded.underWaterM) - clearOfBottomM;
    if (lengthM < clearAtM && (timeS - cable.heavedAtS < workingS || lengthM <= this.tackle.hawseHeightM)) {
      this.weigh();
      return;
    }
    this.isWorked = timeS - cable.workedAtS < workingS;
    this.isAtShortStay = this.isWorked && lengthM < shortStay * (heightM ?? this.tackle.hawseHeightM + 10);
    const leastHeightM = this.above(down.depthM && Math.min(down.depthM, down.landedInM ?? down.depthM));
    const { tensionKn, windMps } = readings;
    const lead = this.wind.take(windMps, readings.windFromDeg, readings.isShared, timeS);
    this.reach = reachOf(this.tackle, {
      lengthM,
      heightM,
      leastHeightM,
      tensionKn,
      surgeKn: this.surge(tensionKn ?? 0, timeS),
      idleKn: lead.isWindRode ? 0 : this.idleKn,
      windMps: this.straighteningWind(windMps, timeS),
    });
    if (this.reach.curve) this.curveAtS = timeS;
    this.notePull(this.reach.curve?.pullKn ?? 0, timeS);
    this.noteIdle(timeS);
    const isUpAndDown = this.isWorked && lengthM < upAndDown * (heightM ?? 0);
    const isExcused = underTrial || this.isAtShortStay;
    if (fix)
      detector.take(
        fix,
        { reach: this.reach, lengthM, isExcused, isUpAndDown, isWorked: this.isWorked, lead },
        timeS,
      );
  }

  wouldBeDown(lengthM: number): boolean {
    return lengthM > this.tackle.hawseHeightM + unsounded.underWaterM;
  }

  /** For a windlass without a counter, or with a wrong one. It may set the watch, or end it. */
  correctLength(lengthM: number, timeS: number): void {
    this.cable.correct(lengthM, timeS);
    if (this.down || !this.wouldBeDown(lengthM)) return;
    this.lay({ count: this.cable.count, drag: { isDragging: false }, depthM: null, landedInM: null });
  }

  private above(depthM: number | null): number | null {
    return depthM === null ? null : depthM + this.tackle.hawseHeightM;
  }

  private lookForLanding(readings: AnchorReadings): void {
    const { depthM, ship, underTrial } = readings;
    const { count, isCounted } = this.cable;
    const heightM = this.above(depthM);
    const hasLanded = heightM === null ? this.seemsDown(readings) : count.lengthM >= heightM;
    const isSeenToLand = this.wasAboveBottom && heightM !== null;
    this.wasAboveBottom = isCounted && heightM !== null && !hasLanded;
    if (!hasLanded || !isCounted || underTrial) return;
    const detector = this.lay({ count, drag: { isDragging: false }, depthM, landedInM: depthM });
    if (isSeenToLand && ship) detector.letGo(ship);
  }

  /** A tension, where there is one, must have shown that the anchor's weight came off the chain. */
  private seemsDown({ timeS, tensionKn }: AnchorReadings): boolean {
    const { hawseHeightM, weightKnPerM, anchorKg, isRope } = this.tackle;
    const { lengthM } = this.cable.count;
    if (lengthM < hawseHeightM + unsounded.underWaterM) {
      [this.hasTouched, this.outSinceS] = [false, undefined];
      return false;
    }
    this.outSinceS ??= timeS;
    const hangingKn = weightKnPerM * lengthM + submergedKnPerKg * anchorKg;
    if (timeS - this.cable.workedAtS > 5)
      this.hasTouched ||= isRope || tensionKn === null || Math.abs(tensionKn / hangingKn - 1) > 0.35;
    return this.hasTouched && timeS - Math.max(this.outSinceS, this.cable.workedAtS) >= unsounded.restS;
  }

  private lay(down: DownState): DragDetector {
    this.down = down;
    this.detector = new DragDetector(this.tackle, this.fixErrorM, down.drag);
    return this.detector;
  }

  private weigh(): void {
    [this.down, this.detector, this.reach] = [undefined, undefined, undefined];
    this.hasTouched = false;
    this.idleKn = Number.POSITIVE_INFINITY;
    this.peaks = { sinceS: 0, nowKn: 0, beforeKn: 0 };
  }

  private straighteningWind(windMps: number | null, timeS: number): number | null {
    if (windMps === null) return null;
    const { lasting } = this;
    lasting.windMps += (windMps - lasting.windMps) * Math.min(1, (timeS - lasting.timeS) / fallingBackS);
    lasting.timeS = timeS;
    return timeS - this.curveAtS < slackS ? null : Math.min(windMps, lasting.windMps);
  }

  private surge(kn: number, timeS: number): number {
    this.tensions = this.tensions.filter((each) => each.kn > kn && timeS - each.timeS < surgeS);
    this.tensions.push({ kn, timeS });
    return this.tensions[0]?.kn ?? kn;
  }

  private noteIdle(timeS: number): void {
    const { peakPullKn } = this;
    this.restingSinceS = this.isWorked || peakPullKn === null ? undefined : (this.restingSinceS ?? timeS);
    if (timeS - (this.restingSinceS ?? timeS) > peakSpellS)
      this.idleKn = Math.min(this.idleKn, peakPullKn ?? 0);
  }

  private notePull(pullKn: number, timeS: number): void {
    if (this.pullsKn.push(pullKn) > 3) this.pullsKn.shift();
    if (timeS - this.peaks.sinceS > peakSpellS)
      this.peaks = { sinceS: timeS, nowKn: 0, beforeKn: this.peaks.nowKn };
    this.peaks.nowKn = Math.max(this.peaks.nowKn, Math.min(...this.pullsKn));
  }
}
