import { whyNoLimit } from '../../shared-rules/schedule/schedule.js';
import { type WatchSettings, watchSettings } from '../../shared-rules/watch/settings.js';
import type { Anchorage } from '../api/anchor.js';
import type { NodeAlarm } from '../api/machines.js';
import type { HealthCheck } from '../api/system.js';
import type { Alarm, AlarmChange, PortStay, WatchState } from '../api/watch.js';
import type { SampleBatch } from '../base/events.js';
import type { Feature } from '../base/feature.js';
import { fewAtATime } from '../base/few-at-a-time.js';
import { InputError } from '../base/input-error.js';
import type { Context } from '../context.js';
import { AlarmList } from './alarms/alarm-list.js';
import { AlarmLog, type LogQuery } from './alarms/alarm-log.js';
import { AnchorLookout } from './anchor/anchor-lookout.js';
import { Anchorages } from './anchor/anchorages.js';
import type { AnchorCorrection } from './anchor/correction.js';
import { machineLevels } from './detection/machine-levels.js';
import type { LoadSink } from './detection/machine-watch.js';
import { Documents } from './journal/documents.js';
import { Journal } from './journal/journal.js';
import { LineRegister } from './lines/line-register.js';
import { Lookout, type WatchSources } from './lookout.js';
import { Stays } from './stays/stays.js';

export type WatchContext = Pick<
  Context,
  'vessel' | 'schedule' | 'store' | 'events' | 'clock' | 'log' | 'simulated'
>;

const timerMs = 500;
const longestTickMs = 1000;
/** The most of a stay's and a line's totals that a kill can lose; less after a high load. */
const checkpointMs = { usual: 30_000, afterHighLoad: 2000 };

/** The mooring and anchor watch: alarms, port stays, anchorages and the register of lines. */
export class Watch implements Feature {
  readonly settings: WatchSettings;
  readonly stays: Stays;
  readonly anchorages: Anchorages;
  readonly register: LineRegister;

  private readonly journal: Journal;
  private readonly log: AlarmLog;
  private readonly list: AlarmList;
  private readonly lookout: Lookout;
  private readonly anchors: AnchorLookout;
  private timer: NodeJS.Timeout | undefined;
  private tickedAtMs = 0;
  private checkpointedAtMs = 0;
  private sawHighLoad = false;

  constructor(
    private readonly context: WatchContext,
    private readonly sources: WatchSources,
  ) {
    const settings = watchSettings(context.vessel.watch);
    const levels = machineLevels(context, settings);
    this.settings = settings;
    this.journal = new Journal(context);
    this.log = new AlarmLog(this.journal);
    this.list = new AlarmList(context, this.journal, this.log);
    this.stays = new Stays(context, this.journal, this.log, levels);
    this.anchorages = new Anchorages(context, this.journal, this.log);
    this.anchors = new AnchorLookout(context, sources, {
      settings,
      list: this.list,
      anchorages: this.anchorages,
    });
    this.register = new LineRegister(context, this.journal, levels, settings);
    this.lookout = new Lookout(context, sources, levels, {
      clock: context.clock,
      settings,
      list: this.list,
      uses: new Documents(this.journal, 'watch_use'),
    });
  }

  start(): void {
    const { events, clock } = this.context;
    this.journal.open();
    events.on('alarm', this.takeChange);
    for (const part of [this.log, this.list, this.stays, this.register, this.lookout, this.anchors])
      part.start();
    this.sources.machines.commitWith(() => this.journal.writeWithin());
    this.tickedAtMs = clock.monotonicMs();
    this.checkpointedAtMs = this.tickedAtMs;
    this.tick();
    events.on('samples', this.takeSamples).on('nodeAlarms', this.takeNodeAlarms).on('entry', this.takeEntry);
    this.timer = setInterval(() => void this.tickInTurns(), timerMs).unref();
  }

  stop(): void {
    if (!this.timer) {
      this.journal.close();
      return;
    }
    clearInterval(this.timer);
    this.timer = undefined;
    this.context.events
      .off('samples', this.takeSamples)
      .off('nodeAlarms', this.takeNodeAlarms)
      .off('entry', this.takeEntry);
    for (const machine of this.lookout.machines.values()) machine.raiseHeldBack();
    this.context.events.off('alarm', this.takeChange);
    this.list.tick();
    this.checkpoint();
    this.anchorages.checkpoint(true);
    this.log.stop();
    this.journal.close();
  }

  /** Looks at all that passes with time and not with samples: silence, wind, sharing and shelves. */
  tick(): void {
    const nowMs = this.context.clock.monotonicMs();
    for (const machine of this.lookout.machines.values()) this.lookout.tickMachine(machine, nowMs);
    this.tickShip();
  }

  /** For a clock that runs faster than the timer. */
  tickIfDue(): void {
    if (this.context.clock.monotonicMs() - this.tickedAtMs >= longestTickMs) this.tick();
  }

  state(): WatchState {
    const { wind } = this.lookout;
    return {
      alarms: this.list.listed(),
      lines: this.lookout.lines((machine) => this.register.lineOn(machine)),
      anchors: this.lookout.anchors(),
      designWindMps: wind.designMps,
      meanWindMps: this.sources.weather().windMps === null ? null : wind.meanMps,
      stay: this.stays.openStay,
      anchorage: this.anchors.state(),
    };
  }

  health(): HealthCheck[] {
    const { fault } = this.journal;
    const { waiting, lost } = this.log;
    const problems: [HealthCheck['status'], string][] = [];
    if (fault) {
      problems.push([
        'fault',
        `Alarms work, but cannot be stored (${fault}); ${waiting} changes wait in memory.`,
      ]);
    }
    if (lost > 0)
      problems.push(['warning', `${lost} alarm changes were dropped before they could be stored.`]);
    for (const { id, node } of this.context.vessel.windlasses) {
      if (!node || Number.isFinite(this.lookout.machine(id).detector.levels.limitKn)) continue;
      const why = whyNoLimit(this.context.schedule, 'windlass_brake_load', id);
      problems.push(['warning', `The load on ${id} has no limit to alarm at. ${why}`]);
    }
    const detail = problems.map(([, words]) => words).join(' ') || 'Watching, and storing its log.';
    return [{ part: 'watch', status: problems[0]?.[0] ?? 'ok', detail }];
  }

  /** Oldest first, for outputs that keep their place by `seq`. */
  changesAfter(seq: number, limit: number): AlarmChange[] {
    return this.log.after(seq, limit);
  }

  /** Stores how far such an output has got. */
  keepPlace(cursor: string, seq: number): void {
    this.log.keepPlace(cursor, seq);
  }

  /** Throws unless all that the watch knows is now committed. */
  storeNow(): void {
    this.register.checkpoint();
    if (!this.journal.write()) throw new Error(this.journal.fault);
  }

  latestChanges(query: LogQuery): AlarmChange[] {
    return this.log.newest(query);
  }

  acknowledge(id: string, by: string): Alarm {
    return this.stored(this.list.acknowledge(id, by));
  }

  shelve(id: string, minutes: number, by: string): Alarm {
    const most = this.settings.shelve_max_min;
    if (!(minutes > 0 && minutes <= most)) {
      throw new InputError(`An alarm can be shelved for more than 0 and up to ${most} minutes.`);
    }
    return this.stored(this.list.shelve(id, minutes, by));
  }

  unshelve(id: string, by: string): Alarm {
    return this.stored(this.list.unshelve(id, by));
  }

  setInUse(machine: string, inUse: boolean, by: string): WatchState {
    this.lookout.machine(machine).mark(inUse, by);
    this.tick();
    return this.stored(this.state());
  }

  /** Ends a parting's alarm. Unless it had truly `parted`, the register's mark is withdrawn. */
  closeParting(machine: string, parted: boolean, by: string): WatchState {
    const alarm = this.lookout.machine(machine).closeParting(by);
    if (!alarm) throw new InputError(`${machine} has no alarm for a parted line or chain.`, 409);
    if (!parted) this.register.withdrawParting(alarm.id);
    this.tick();
    return this.stored(this.state());
  }

  openStay(port: string, by: string, side?: PortStay['side']): PortStay {
    this.tick();
    const standing = this.list.listed().filter(({ state }) => state !== 'cleared');
    const stay = this.stays.open(port, by, this.lookout.wind.designMps, standing.reverse(), side);
    for (const machine of this.lookout.machines.values()) machine.beginStay();
    return this.stored(stay);
  }

  /** The ship is leaving, so her lines may now be let go without an alarm. */
  closeStay(id: string, by: string): PortStay {
    this.tick();
    const stay = this.stays.close(id, by);
    for (const machine of this.lookout.machines.values()) machine.release();
    this.tick();
    return this.stored(stay);
  }

  describeAnchorage(id: string, given: Partial<Pick<Anchorage, 'place' | 'bottom'>>, by: string): Anchorage {
    return this.stored(this.anchorages.describe(id, given, by));
  }

  correctAnchor(machine: string, correction: AnchorCorrection, by: string): WatchState {
    this.anchors.correct(machine, correction, by, () => this.tick());
    return this.stored(this.state());
  }

  /** The same as `tick`, but an alarm waits for a few machines at most. */
  private async tickInTurns(): Promise<void> {
    const { clock } = this.context;
    await fewAtATime([...this.lookout.machines.values()], (machine) => {
      if (this.timer) this.lookout.tickMachine(machine, clock.monotonicMs());
    });
    if (this.timer) this.tickShip();
  }

  private tickShip(): void {
    const nowMs = this.context.clock.monotonicMs();
    const stepS = (nowMs - this.tickedAtMs) / 1000;
    this.tickedAtMs = nowMs;
    const weather = this.sources.weather();
    this.lookout.tickShip(nowMs, stepS, weather, this.stays);
    this.anchors.tick(weather, weather.windMps === null ? null : this.lookout.wind.meanMps, stepS);
    this.list.tick();
    this.stays.tick(this.lookout.wind.meanMps, weather.windFromDeg, stepS);
    const dueMs = this.sawHighLoad ? checkpointMs.afterHighLoad : checkpointMs.usual;
    if (nowMs - this.checkpointedAtMs >= dueMs) this.checkpoint();
  }

  private readonly takeSamples = (batch: SampleBatch): void => {
    const id = batch.machine;
    const machine = this.lookout.machines.get(id);
    if (!machine) return;
    this.lookout.followTrial(machine);
    if (machine.take(batch, this.sinksFor(id)) > machine.detector.levels.warningKn) this.sawHighLoad = true;
    this.tickIfDue();
  };

  private readonly takeNodeAlarms = (id: string, active: NodeAlarm[]): void => {
    const machine = this.lookout.machines.get(id);
    if (machine) this.lookout.followTrial(machine);
    machine?.hearNode(active, this.sinksFor(id));
    if (active.includes('warning') || active.includes('overload')) this.sawHighLoad = true;
  };

  private readonly takeChange = ({
    change,
    kind,
    id,
    machine,
    raisedAtMs,
    loadKn,
    withdrawn,
  }: AlarmChange): void => {
    if (kind !== 'line-parted') return;
    if (withdrawn) this.register.withdrawParting(id);
    else if (change === 'raised') this.register.noteParting({ alarm: id, machine, atMs: raisedAtMs, loadKn });
  };

  private readonly takeEntry = (): void => this.lookout.readBrakeTests();

  private sinksFor(id: string): LoadSink[] {
    return [this.stays.sinkFor(id), this.register.sinkFor(id), this.anchors.sinkFor(id)].filter(
      (sink) => sink !== undefined,
    );
  }

  private checkpoint(): void {
    this.checkpointedAtMs = this.context.clock.monotonicMs();
    this.sawHighLoad = false;
    for (const part of [
      this.list,
      this.stays,
      this.anchorages,
      this.register,
      ...this.lookout.machines.values(),
    ])
      part.checkpoint();
  }

  /** What a person did is on the disk before they are answered, unless the disk is full. */
  private stored<Answer>(answer: Answer): Answer {
    this.journal.write();
    return answer;
  }
}
