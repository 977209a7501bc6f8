import type { Sample } from '../../../shared-rules/sample.js';
import { conditions, graverThan } from '../../../shared-rules/watch/conditions.js';
import type { LineUseState } from '../../../shared-rules/watch/line-use.js';
import type { PassedLevel } from '../../../shared-rules/watch/load-tally.js';
import type { MachineDetector } from '../../../shared-rules/watch/machine-detector.js';
import type { WatchSettings } from '../../../shared-rules/watch/settings.js';
import type { MachineState, NodeAlarm } from '../../api/machines.js';
import type { Alarm, AlarmKind } from '../../api/watch.js';
import type { Clock } from '../../base/clock.js';
import type { SampleBatch } from '../../base/events.js';
import type { AlarmList } from '../alarms/alarm-list.js';
import { type HeldFinding, MachineAlarms, type Moment } from '../alarms/machine-alarms.js';
import { describeCondition, loadOf } from '../alarms/messages.js';
import { Silence, type SourceState } from '../alarms/silence.js';
import { Worsening, type Worst } from '../alarms/worsening.js';
import type { Documents } from '../journal/documents.js';
import { StandDown } from './stand-down.js';

/** A sample older than this when it arrives is history. */
const lateAfterS = 5;
/** A node's whole backlog takes a few seconds. What is found in a slower one must not wait for its end. */
const holdBackMs = 10_000;

/** Takes each good load of one machine. */
export interface LoadSink {
  add(loadKn: number, stepS: number, timeMs: number, ageS: number): void;
  nodeFound(level: PassedLevel, timeMs: number): void;
}

export interface UseDocument extends LineUseState {
  stoodDownBy?: string;
  stoodDownUnderLoad?: boolean;
  worst?: Worst;
  frozenAtKn?: number;
  /** Their samples may have been acknowledged, and would not show them again after a kill. */
  held?: HeldFinding[];
}

export interface WatchParts {
  clock: Clock;
  settings: WatchSettings;
  list: AlarmList;
  uses: Documents<string, UseDocument>;
  /** One tide lifts every line, so the ship has one trend warning at a time. */
  hasTrendWarning(): boolean;
}

/** The watch on one winch or windlass. */
export class MachineWatch {
  readonly alarms: MachineAlarms;

  private readonly silence: Silence;
  private readonly standDown = new StandDown();
  private readonly worsening: Worsening;
  private trialSinceMs: number | undefined;
  private nodeFindings: NodeAlarm[] = [];
  private boot: number | undefined;
  private currentAtMs = Number.NEGATIVE_INFINITY;
  private holdingBackSinceMs: number | undefined;
  private trendIsWaiting = false;
  private saved = { inUse: false, releasedForS: 0 };
  private savedHeld = false;
  private savedFrozen = false;
  private partings = 0;
  private withdrawals = 0;
  private hasFault = false;
  private source: SourceState = 'sound';

  constructor(
    readonly id: string,
    readonly detector: MachineDetector,
    private readonly parts: WatchParts,
  ) {
    this.alarms = new MachineAlarms(id, parts.list, (condition) => ({
      message: describeCondition(condition, detector),
      ...loadOf(condition, detector),
    }));
    this.silence = new Silence(id, parts.list, parts.settings);
    this.worsening = new Worsening(id, detector, this.alarms, parts.list);
  }

  get stoodDownBy(): string | undefined {
    return this.standDown.by;
  }

  /** The node is quiet for the whole of a trial, even once the detector no longer is. */
  get hasTrial(): boolean {
    return this.trialSinceMs !== undefined;
  }

  /** For a line: it holds the ship, whatever it has been marked. */
  get isHolding(): boolean {
    return this.inUse || (this.releasedForS > 0 && this.detector.lastLoadKn >= this.detector.levels.loadedKn);
  }

  get inUse(): boolean {
    return this.detector.line?.use.inUse ?? false;
  }

  /** Its node or a sensor has failed, whether or not that has an alarm of its own. */
  get isBlind(): boolean {
    return this.hasFault || this.silence.isSilent;
  }

  /** Whether what the detector knows is of the present. */
  get isCurrent(): boolean {
    return this.parts.clock.monotonicMs() - this.currentAtMs <= lateAfterS * 1000;
  }

  start(standing: AlarmKind[]): void {
    const use = this.parts.uses.get(this.id);
    if (use) this.detector.line?.setUse(use);
    this.standDown.by = use?.stoodDownBy;
    this.standDown.bearsLoad = use?.stoodDownUnderLoad ?? false;
    this.detector.frozen.atKn = use?.frozenAtKn ?? Number.NaN;
    if (use?.worst) this.worsening.worst = use.worst;
    this.saved = { inUse: this.inUse, releasedForS: this.releasedForS };
    for (const condition of conditions.filter((kind) => standing.includes(kind))) {
      this.detector.restore(condition);
      this.alarms.restore(condition);
    }
    for (const finding of use?.held ?? []) {
      this.detector.restore(finding.kind);
      this.alarms.raiseFound(finding);
    }
    if (use?.held) this.saveUse();
    this.silence.start(standing.includes('node-silent'));
  }

  /** Takes the last samples from before the gateway stopped. A line may have been parting in them. */
  recall(boot: number, samples: Iterable<Sample>): void {
    this.boot = boot;
    for (const sample of samples) this.detector.recall(sample);
  }

  /** Returns the batch's highest load. */
  take({ boot, wallOffsetMs, ageS, samples }: SampleBatch, sinks: LoadSink[]): number {
    const last = samples.at(-1);
    if (!last) return 0;
    const { detector } = this;
    const { readings } = detector;
    if (boot !== this.boot) readings.restart();
    this.boot = boot;
    const nodeNowS = last.timeS + ageS;
    let highestKn = Number.NEGATIVE_INFINITY;
    for (const sample of samples) {
      const timeMs = sample.timeS * 1000 + wallOffsetMs;
      const sampleAgeS = nodeNowS - sample.timeS;
      if (detector.push(sample)) this.review({ timeMs, late: sampleAgeS > lateAfterS });
      if (Number.isNaN(readings.loadKn)) continue;
      highestKn = Math.max(highestKn, readings.loadKn);
      for (const sink of sinks) sink.add(readings.loadKn, readings.loadStepS, timeMs, sampleAgeS);
    }
    if (ageS <= lateAfterS) {
      this.currentAtMs = this.parts.clock.monotonicMs() - ageS * 1000;
      this.raiseHeldBack();
    }
    if (Number.isFinite(highestKn)) this.noteLoad();
    if (this.worsening.follow(highestKn, this.parts.clock.nowMs())) this.saveUse();
    return highestKn;
  }

  hearNode(findings: NodeAlarm[], sinks: LoadSink[]): void {
    for (const level of ['warning', 'overload'] as const) {
      if (!findings.includes(level) || this.nodeFindings.includes(level)) continue;
      for (const sink of sinks) sink.nodeFound(level, this.parts.clock.nowMs());
    }
    this.nodeFindings = findings;
    this.detector.hearNode(findings, this.isCurrent);
    this.review();
  }

  /** A trial that was forgotten must not leave a line unwatched for the night. */
  setUnderTrial(underTrial: boolean): void {
    const nowMs = this.parts.clock.monotonicMs();
    this.trialSinceMs = underTrial ? (this.trialSinceMs ?? nowMs) : undefined;
    const quiet =
      nowMs - (this.trialSinceMs ?? Number.NEGATIVE_INFINITY) < this.parts.settings.trial_quiet_min * 60_000;
    if (quiet === this.detector.underTrial) return;
    this.detector.setUnderTrial(quiet);
    this.review();
  }

  mark(inUse: boolean, by: string): void {
    this.standDown.mark(
      inUse ? undefined : by,
      this.parts.clock.monotonicMs(),
      this.detector.readings.travelM,
    );
    if (inUse) this.detector.line?.setUse({ inUse, releasedForS: 0 });
    else {
      this.closeParting(by);
      this.release();
    }
    this.review();
    this.saveUse();
  }

  /** Returns the alarm, if the machine had one for a parting. */
  closeParting(by: string): Alarm | undefined {
    const { parting, line } = this.detector;
    this.raiseHeldBack();
    const alarm = this.parts.list.close(this.id, 'line-parted', by);
    // With no line on it, the winch would next be called slack.
    if (parting.isBare) line?.setUse({ inUse: false, releasedForS: 0 });
    parting.set(false);
    this.review();
    return alarm;
  }

  setSource(source: SourceState): void {
    if (source === this.source) return;
    this.source = source;
    if (this.hasFault) this.review();
  }

  /** The line is about to be let go, and its load does not put it back in use meanwhile. */
  release(): void {
    this.detector.line?.setUse({ inUse: false, releasedForS: this.parts.settings.letting_go_min * 60 });
    this.review();
    this.saveUse();
  }

  /**
   * Puts a loaded line back in use without waiting out the time for letting go. A mark from the
   * passage lapses, or a node that nobody switched on again would never be missed.
   */
  beginStay(): void {
    const { line } = this.detector;
    const { clock, settings } = this.parts;
    const markedNow = clock.monotonicMs() - this.standDown.atMs < settings.letting_go_min * 60_000;
    if (!line || this.inUse || (this.stoodDownBy !== undefined && markedNow)) return;
    this.standDown.by = undefined;
    line.setUse({ inUse: false, releasedForS: 0 });
    this.review();
    this.saveUse();
  }

  tick(state: MachineState, nowMs: number): void {
    const { detector, parts } = this;
    detector.controls.brakeSet = state.brakeSet;
    detector.controls.inOperation = state.inOperation;
    const movedM = Math.abs(detector.readings.travelM - this.standDown.atTravelM);
    // Letting go an anchor puts its windlass back to work.
    if (!detector.line && this.stoodDownBy !== undefined && movedM >= parts.settings.let_go_m) {
      this.standDown.by = undefined;
      this.review();
      this.saveUse();
    }
    this.silence.tick(state, !this.standDown.excusesSensors, nowMs);
    this.silence.follow(state, this.source, parts.clock.nowMs());
    if (this.trendIsWaiting && this.isCurrent) this.review();

    this.holdingBackSinceMs = this.alarms.isHoldingBack ? (this.holdingBackSinceMs ?? nowMs) : undefined;
    if (nowMs - (this.holdingBackSinceMs ?? nowMs) >= holdBackMs) this.raiseHeldBack();
  }

  raiseHeldBack(): void {
    if (!this.alarms.isHoldingBack) return;
    this.alarms.raiseHeldBack();
    this.saveUse();
  }

  checkpoint(): void {
    if (this.releasedForS !== this.saved.releasedForS) this.saveUse();
  }

  private review(moment: Moment = { timeMs: this.parts.clock.nowMs(), late: false }): void {
    const present = this.detector.alarms();
    if (this.inUse) this.standDown.by = undefined;
    if (this.standDown.excusesSensors) present.delete('sensor-fault');
    this.hasFault = present.has('sensor-fault');
    const isItsOwn =
      this.source === 'sound' || (this.source === 'in-doubt' && this.alarms.has('sensor-fault'));
    if (!isItsOwn) present.delete('sensor-fault');
    this.trendIsWaiting =
      present.has('load-trend') && !this.alarms.has('load-trend') && !this.mayWarnOfTrend(moment);
    if (this.trendIsWaiting) present.delete('load-trend');
    const { parting, frozen } = this.detector;
    if (parting.count > this.partings) this.alarms.renew('line-parted');
    if (parting.withdrawals > this.withdrawals) this.alarms.withdraw('line-parted', moment);
    this.partings = parting.count;
    this.withdrawals = parting.withdrawals;
    const explaining = new Set(present);
    if (!parting.isBare) explaining.delete('line-parted');
    this.alarms.follow(present, moment, (kind) =>
      kind === 'sensor-fault' && this.source === 'dead' ? 'source-silent' : graverThan(kind, explaining),
    );
    if (
      frozen.active !== this.savedFrozen ||
      this.inUse !== this.saved.inUse ||
      this.savedHeld ||
      this.alarms.isHoldingBack
    )
      this.saveUse();
  }

  /** An anchor that is home may still hang on its sensor, so a chain counts only from a riding load. */
  private noteLoad(): void {
    const { lastLoadKn, levels, line } = this.detector;
    const bearsLoad = lastLoadKn >= (line ? levels.loadedKn : levels.slipFromKn);
    if (this.stoodDownBy === undefined || bearsLoad === this.standDown.bearsLoad) return;
    this.standDown.bearsLoad = bearsLoad;
    this.review();
    this.saveUse();
  }

  /** A forecast is worth raising only from the present, and while it still holds. */
  private mayWarnOfTrend({ late }: Moment): boolean {
    const due = this.detector.line?.isDueWithin(this.parts.settings.trend_warning_min) ?? false;
    return !late && due && !this.parts.hasTrendWarning();
  }

  private get releasedForS(): number {
    return this.detector.line?.use.releasedForS ?? 0;
  }

  private saveUse(): void {
    this.saved = { inUse: this.inUse, releasedForS: this.releasedForS };
    this.savedHeld = this.alarms.isHoldingBack;
    const held = this.savedHeld ? this.alarms.held() : undefined;
    const { by: stoodDownBy, bearsLoad: stoodDownUnderLoad } = this.standDown;
    const { worst } = this.worsening;
    const { frozen } = this.detector;
    this.savedFrozen = frozen.active;
    const frozenAtKn = frozen.active ? frozen.atKn : undefined;
    this.parts.uses.put(this.id, { ...this.saved, stoodDownBy, stoodDownUnderLoad, worst, held, frozenAtKn });
  }
}
