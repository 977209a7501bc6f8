import { type CableCount, CableOut } from './cable-out.js';
import { DragDetector, type DragState, type Sight } from './drag-detector.js';
import { Landing, unsounded } from './landing.js';
import { WindOnBoard } from './lead.js';
import { type Height, type Reach, reachOf } from './reach.js';
import type { Tackle } from './tackle.js';
import { TensionMemory, usualScope } from './tension-memory.js';

/** Chain that moved this lately is being worked. */
const workingS = 120;
/** Below this many times the hawse's height above the bottom, working the chain moves the anchor. */
const shortStay = 2.5;
/** Below this the shank is lifted, and the anchor trails after her. */
const upAndDown = 1.6;
/** Keeps a swell from landing and weighing the anchor by turns. */
const clearOfBottomM = 1;
/** The standard error of a depth that is no longer sounded. */
const tideErrorM = 2;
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
  /** As last sounded, given or found by the chain, and where the anchor landed. */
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

  private landing: Landing;
  private load: TensionMemory;
  private mostOutM = 0;
  private curveAtS = Number.NEGATIVE_INFINITY;
  private lasting = { windMps: 0, timeS: Number.NEGATIVE_INFINITY };
  private readonly wind = new WindOnBoard();

  constructor(
    readonly tackle: Tackle,
    private readonly fixErrorM: number,
    kept?: DownState,
  ) {
    this.cable = new CableOut(kept?.count);
    this.landing = new Landing(tackle);
    this.load = new TensionMemory(tackle);
    if (kept) this.lay(kept);
  }

  /** From the bottom up to the hawse. */
  get heightM(): number | null {
    const depthM = this.down?.depthM ?? null;
    return depthM === null ? null : depthM + this.tackle.hawseHeightM;
  }

  /** The greatest horizontal pull of the last minute or so. */
  get peakPullKn(): number | null {
    return this.reach?.curve ? this.load.peakPullKn : null;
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
    this.mostOutM = Math.max(this.mostOutM, lengthM);
    const likelyHeightM =
      heightM ?? Math.max(this.tackle.hawseHeightM + 10, this.mostOutM / usualScope.times);
    this.isAtShortStay = this.isWorked && lengthM < shortStay * likelyHeightM;
    const { tensionKn, windMps } = readings;
    const lead = this.wind.take(windMps, readings.windFromDeg, readings.isShared, timeS);
    const { load } = this;
    load.takeTension(tensionKn ?? 0, timeS);
    this.reach = reachOf(this.tackle, {
      lengthM,
      height: this.knownHeight(down, depthM !== null) ?? load.guessedHeight(lengthM),
      tensionKn,
      surgeKn: load.surgeKn,
      lowKn: load.lowKn,
      idleKn: lead.isWindRode ? 0 : load.idleKn,
      windMps: this.straighteningWind(windMps, timeS),
    });
    if (this.reach.curve) this.curveAtS = timeS;
    load.takeReach(this.reach, heightM, this.isWorked, timeS);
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

  private lookForLanding(readings: AnchorReadings): void {
    const { count, isCounted, workedAtS } = this.cable;
    const landed = this.landing.take({
      ...readings,
      lengthM: isCounted ? count.lengthM : null,
      restedS: readings.timeS - workedAtS,
    });
    if (!landed || readings.underTrial) return;
    const { depthM, ship } = landed;
    const detector = this.lay({ count, drag: { isDragging: false }, depthM, landedInM: depthM });
    if (ship) detector.letGo(ship);
  }

  private knownHeight({ depthM, landedInM }: DownState, isSounded: boolean): Height | undefined {
    if (depthM === null) return undefined;
    const { hawseHeightM } = this.tackle;
    const leastM = Math.min(depthM, landedInM ?? depthM) + hawseHeightM;
    return { heightM: depthM + hawseHeightM, leastM, errorM: isSounded ? 0 : tideErrorM };
  }

  private lay(down: DownState): DragDetector {
    this.down = down;
    this.detector = new DragDetector(this.tackle, this.fixErrorM, down.drag);
    return this.detector;
  }

  private weigh(): void {
    [this.down, this.detector, this.reach] = [undefined, undefined, undefined];
    this.landing = new Landing(this.tackle);
    this.load = new TensionMemory(this.tackle);
    this.mostOutM = 0;
  }

  private straighteningWind(windMps: number | null, timeS: number): number | null {
    if (windMps === null) return null;
    const { lasting } = this;
    lasting.windMps += (windMps - lasting.windMps) * Math.min(1, (timeS - lasting.timeS) / fallingBackS);
    lasting.timeS = timeS;
    return timeS - this.curveAtS < slackS ? null : Math.min(windMps, lasting.windMps);
  }
}
