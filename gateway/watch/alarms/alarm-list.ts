import type { Alarm, AlarmChange, AlarmKind } from '../../api/watch.js';
import { InputError } from '../../base/input-error.js';
import type { Context } from '../../context.js';
import { replayedMachines } from '../../vessel/source-section.js';
import { Documents } from '../journal/documents.js';
import type { Journal } from '../journal/journal.js';
import type { AlarmLog } from './alarm-log.js';

/** The `machine` of an alarm of the whole ship. */
export const wholeShip = '_ship';

/** Of one kind on one machine. Older ones remain in the log. */
const mostUnseen = 5;
/** The clock fit may give one sample a slightly different time after a restart. */
const sameMomentMs = 2000;

const warnings: AlarmKind[] = [
  'load-warning',
  'brake-near-render',
  'uneven-sharing',
  'load-trend',
  'anchor-holding',
  'anchor-wind',
  'anchor-depth',
  'slack-line',
  'running-out',
  'bitter-end',
];

export type Finding = Pick<
  Alarm,
  'machine' | 'kind' | 'message' | 'raisedAtMs' | 'late' | 'loadKn' | 'loadIsLevel' | 'source'
>;

/** No two alarms with one key stand together. */
function keyOf({ machine, kind, source = '' }: Pick<Alarm, 'machine' | 'kind' | 'source'>): string {
  return `${machine} ${kind} ${source}`;
}

function inTenths(loadKn: number): number {
  return Math.round(loadKn * 10) / 10;
}

interface Entry {
  alarm: Alarm;
  /** While it is shelved. Its cause may come and go meanwhile without a word. */
  shelf?: { leftMs: number; causeGone: boolean };
}

/** The alarms that an officer sees, and their life from raised to cleared. */
export class AlarmList {
  private readonly entries = new Map<string, Entry>();
  private readonly standing = new Map<string, Entry>();
  /** By alarm id, on the monotonic clock. */
  private readonly shelfEndsMs = new Map<string, number>();
  private readonly documents: Documents<number, Entry>;

  constructor(
    private readonly context: Pick<Context, 'vessel' | 'events' | 'clock' | 'simulated'>,
    journal: Journal,
    private readonly log: AlarmLog,
  ) {
    this.documents = new Documents(journal, 'watch_alarms');
  }

  start(): void {
    const { clock } = this.context;
    for (const entry of this.documents.load()) {
      const { alarm, shelf } = entry;
      this.entries.set(alarm.id, entry);
      if (alarm.state !== 'cleared') this.standing.set(keyOf(alarm), entry);
      if (!shelf) continue;
      // Only the wall clock knows how long the gateway was off, but it may shorten a shelf, never lengthen it.
      const leftMs = Math.min(shelf.leftMs, (alarm.shelvedUntilMs ?? 0) - clock.nowMs());
      this.shelfEndsMs.set(alarm.id, clock.monotonicMs() + leftMs);
    }
  }

  /** Newest first. */
  listed(): Alarm[] {
    return [...this.entries.values()].map((entry) => entry.alarm).reverse();
  }

  /** The alarms whose cause is still there, as far as is known. */
  causes(): Alarm[] {
    return [...this.standing.values()].filter(({ shelf }) => !shelf?.causeGone).map(({ alarm }) => alarm);
  }

  /** Does nothing if that alarm already stands. */
  raise(finding: Finding): void {
    const key = keyOf(finding);
    const standing = this.standing.get(key);
    if (!standing) this.standing.set(key, this.add(finding, { state: 'active' }));
    // A line parts only once, so this is the next line.
    else if (finding.kind === 'line-parted' && standing.shelf?.causeGone) this.raiseWorse(finding);
    else this.noteCause(standing, false);
  }

  /** Takes the place of an alarm that was silenced when things were less bad. One still sounding is left. */
  raiseWorse(finding: Finding): void {
    const { machine, kind } = finding;
    const standing = this.standing.get(keyOf(finding));
    if (!standing || standing.alarm.state === 'active') return;
    this.clear(machine, kind, { gaveWayTo: kind });
    this.raise(finding);
  }

  /** Keeps the highest load with a standing alarm. It is no change of its own, and goes out with the next. */
  noteLoad(machine: string, kind: AlarmKind, loadKn: number): void {
    const entry = this.standing.get(keyOf({ machine, kind }));
    if (!entry || !(inTenths(loadKn) > (entry.alarm.loadKn ?? 0))) return;
    const { loadIsLevel: _, ...alarm } = entry.alarm;
    entry.alarm = { ...alarm, loadKn: inTenths(loadKn) };
    this.save(entry);
  }

  /** Somebody has dealt with the cause of a standing alarm, and so has seen it. Returns the alarm. */
  close(machine: string, kind: AlarmKind, by: string): Alarm | undefined {
    const entry = this.standing.get(keyOf({ machine, kind }));
    if (!entry) return undefined;
    const nowMs = this.context.clock.nowMs();
    const { acknowledgedBy = by, acknowledgedAtMs = nowMs } = entry.alarm;
    this.standing.delete(keyOf(entry.alarm));
    this.takeOffShelf(entry);
    this.change(
      entry,
      'cleared',
      { state: 'cleared', clearedAtMs: nowMs, acknowledgedBy, acknowledgedAtMs },
      by,
    );
    this.drop(entry.alarm.id);
    return entry.alarm;
  }

  /** Logs something that was over before the gateway heard of it. It is listed, but never active. */
  raiseEnded(finding: Finding, clearedAtMs: number): void {
    // Samples that were not yet stored when the gateway was killed come a second time.
    const known = this.like(finding).some(
      (alarm) => Math.abs(alarm.raisedAtMs - finding.raisedAtMs) < sameMomentMs,
    );
    if (known) return;
    this.add(finding, { state: 'cleared', clearedAtMs });
    this.dropOldUnseen(finding);
  }

  clear(
    machine: string,
    kind: AlarmKind,
    how: Pick<Alarm, 'clearedAtMs' | 'gaveWayTo' | 'withdrawn' | 'source'> = {},
  ): void {
    const key = keyOf({ machine, kind, source: how.source });
    const entry = this.standing.get(key);
    if (!entry) return;
    const isMoot = how.gaveWayTo !== undefined || how.withdrawn;
    if (entry.shelf && !isMoot) {
      this.noteCause(entry, true);
      return;
    }
    const seen = entry.alarm.state !== 'active';
    this.standing.delete(key);
    this.takeOffShelf(entry);
    const clearedAtMs = how.clearedAtMs ?? this.context.clock.nowMs();
    this.change(entry, 'cleared', { state: 'cleared', ...how, clearedAtMs });
    if (seen || isMoot) this.drop(entry.alarm.id);
    else this.dropOldUnseen(entry.alarm);
  }

  acknowledge(id: string, by: string): Alarm {
    const entry = this.find(id);
    const { state } = entry.alarm;
    if (state === 'acknowledged') return entry.alarm;
    if (state === 'shelved') throw new InputError(`Alarm ${id} is shelved. Unshelve it first.`, 409);
    const acknowledged = { acknowledgedBy: by, acknowledgedAtMs: this.context.clock.nowMs() };
    this.change(
      entry,
      'acknowledged',
      { ...acknowledged, state: state === 'active' ? 'acknowledged' : state },
      by,
    );
    if (state === 'cleared') this.drop(id);
    return entry.alarm;
  }

  shelve(id: string, minutes: number, by: string): Alarm {
    const entry = this.find(id);
    if (entry.alarm.state === 'cleared') {
      throw new InputError(`Alarm ${id} has cleared. Acknowledge it to take it off the list.`, 409);
    }
    const { clock } = this.context;
    const leftMs = Math.round(minutes * 60_000);
    entry.shelf = { leftMs, causeGone: entry.shelf?.causeGone ?? false };
    this.shelfEndsMs.set(id, clock.monotonicMs() + leftMs);
    this.change(
      entry,
      'shelved',
      { state: 'shelved', shelvedBy: by, shelvedUntilMs: clock.nowMs() + leftMs },
      by,
    );
    return entry.alarm;
  }

  /** It comes back unacknowledged, or clears if its cause has gone. */
  unshelve(id: string, by?: string): Alarm {
    const entry = this.find(id);
    if (!entry.shelf) throw new InputError(`Alarm ${id} is not shelved.`, 409);
    const { causeGone } = entry.shelf;
    this.takeOffShelf(entry);
    if (causeGone) {
      this.standing.delete(keyOf(entry.alarm));
      this.change(entry, 'cleared', { state: 'cleared', clearedAtMs: this.context.clock.nowMs() }, by);
      this.drop(id);
    } else {
      const { acknowledgedBy: _by, acknowledgedAtMs: _at, ...unacknowledged } = entry.alarm;
      entry.alarm = unacknowledged;
      this.change(entry, 'unshelved', { state: 'active' }, by);
    }
    return entry.alarm;
  }

  /** Ends the shelves that are due, and keeps the others' end right when the wall clock steps. */
  tick(): void {
    const { clock } = this.context;
    for (const [id, endsMs] of this.shelfEndsMs) {
      const entry = this.find(id);
      const leftMs = endsMs - clock.monotonicMs();
      const shelvedUntilMs = Math.round(clock.nowMs() + leftMs);
      if (entry.shelf) entry.shelf.leftMs = leftMs;
      if (leftMs <= 0) this.unshelve(id);
      else if (Math.abs(shelvedUntilMs - (entry.alarm.shelvedUntilMs ?? 0)) > sameMomentMs) {
        entry.alarm = { ...entry.alarm, shelvedUntilMs };
        this.save(entry);
      }
    }
  }

  checkpoint(): void {
    for (const id of this.shelfEndsMs.keys()) this.save(this.find(id));
  }

  private find(id: string): Entry {
    const entry = this.entries.get(id);
    if (entry) return entry;
    throw new InputError(`No alarm ${id} is listed. It may have cleared: see the alarm log.`, 404);
  }

  private like({ machine, kind }: Pick<Alarm, 'machine' | 'kind'>): Alarm[] {
    return this.listed().filter((alarm) => alarm.machine === machine && alarm.kind === kind);
  }

  private add(finding: Finding, state: Pick<Alarm, 'state' | 'clearedAtMs'>): Entry {
    const severity = warnings.includes(finding.kind) ? 'warning' : 'alarm';
    // An alarm is named by the change that raises it.
    const entry: Entry = { alarm: { id: String(this.log.lastSeq + 1), ...finding, severity, ...state } };
    const { loadKn, ...unloaded } = entry.alarm;
    entry.alarm = loadKn === undefined ? unloaded : { ...unloaded, loadKn: inTenths(loadKn) };
    this.entries.set(entry.alarm.id, entry);
    this.change(entry, 'raised', {});
    return entry;
  }

  private change(entry: Entry, change: AlarmChange['change'], fields: Partial<Alarm>, by?: string): void {
    const { vessel, clock, events, simulated } = this.context;
    entry.alarm = { ...entry.alarm, ...fields };
    const logged: AlarmChange = {
      ...entry.alarm,
      seq: this.log.nextSeq(),
      change,
      timeMs: clock.nowMs(),
      simulated,
    };
    if (by !== undefined) logged.by = by;
    if (replayedMachines(vessel).includes(logged.machine)) logged.replayed = true;
    this.log.append(logged);
    this.save(entry);
    events.emit('alarm', logged);
  }

  private noteCause(entry: Entry, gone: boolean): void {
    if (!entry.shelf || entry.shelf.causeGone === gone) return;
    entry.shelf.causeGone = gone;
    this.save(entry);
  }

  private takeOffShelf(entry: Entry): void {
    const { shelvedBy: _by, shelvedUntilMs: _until, ...unshelved } = entry.alarm;
    entry.alarm = unshelved;
    entry.shelf = undefined;
    this.shelfEndsMs.delete(entry.alarm.id);
  }

  private dropOldUnseen(alarm: Pick<Alarm, 'machine' | 'kind'>): void {
    const unseen = this.like(alarm).filter(({ state }) => state === 'cleared');
    for (const { id } of unseen.slice(mostUnseen)) this.drop(id);
  }

  private save(entry: Entry): void {
    this.documents.put(Number(entry.alarm.id), entry);
  }

  private drop(id: string): void {
    this.entries.delete(id);
    this.documents.put(Number(id), null);
  }
}
