import type { Condition } from '../../../shared-rules/watch/conditions.js';
import type { AlarmKind } from '../../api/watch.js';
import type { AlarmList, Finding } from './alarm-list.js';

/** When a machine's conditions were as they are now found. */
export interface Moment {
  timeMs: number;
  /** It is known only from a backlog, and later samples may show that it is over. */
  late: boolean;
}

export type HeldFinding = Finding & { kind: Condition };

/** Keeps one machine's alarms in step with its conditions, without letting old samples look live. */
export class MachineAlarms {
  private readonly raised = new Set<Condition>();
  private readonly heldBack = new Map<Condition, HeldFinding>();

  constructor(
    private readonly machine: string,
    private readonly list: AlarmList,
    private readonly describe: (condition: Condition) => Pick<Finding, 'message' | 'loadKn' | 'loadIsLevel'>,
  ) {}

  get isHoldingBack(): boolean {
    return this.heldBack.size > 0;
  }

  /** Found in a backlog, and not yet known to be either over or still there. */
  held(): HeldFinding[] {
    return [...this.heldBack.values()];
  }

  has(condition: Condition): boolean {
    return this.raised.has(condition);
  }

  restore(condition: Condition): void {
    this.raised.add(condition);
  }

  /** It has happened anew, as when the next line parts. The next `follow` raises it in place of the last. */
  renew(condition: Condition): void {
    if (this.raised.delete(condition)) this.list.clear(this.machine, condition, { gaveWayTo: condition });
  }

  /** It has proved not to have happened. */
  withdraw(condition: Condition, { timeMs }: Moment): void {
    this.heldBack.delete(condition);
    if (this.raised.delete(condition))
      this.list.clear(this.machine, condition, { clearedAtMs: Math.round(timeMs), withdrawn: true });
  }

  /** For a finding that was still held back when the gateway was killed. */
  raiseFound(finding: HeldFinding): void {
    this.raised.add(finding.kind);
    this.list.raise(finding);
  }

  /** `graverThan` names the alarm, if any, that now tells a condition's story. */
  follow(
    conditions: ReadonlySet<Condition>,
    { timeMs, late }: Moment,
    graverThan: (kind: Condition) => AlarmKind | undefined,
  ): void {
    const atMs = Math.round(timeMs);
    for (const kind of conditions) {
      if (this.raised.has(kind) || this.heldBack.has(kind)) continue;
      const finding = { machine: this.machine, kind, ...this.describe(kind), raisedAtMs: atMs };
      this.heldBack.set(kind, late ? { ...finding, late } : finding);
    }
    for (const [kind, finding] of this.heldBack) {
      if (conditions.has(kind)) continue;
      this.heldBack.delete(kind);
      // An overload is a fact about the line, whatever followed it.
      if (kind === 'overload' || !graverThan(kind)) this.list.raiseEnded(finding, atMs);
    }
    if (!late) this.raiseHeldBack();
    for (const kind of this.raised) {
      if (conditions.has(kind)) continue;
      this.raised.delete(kind);
      const gaveWayTo = graverThan(kind);
      this.list.clear(this.machine, kind, { clearedAtMs: atMs, ...(gaveWayTo && { gaveWayTo }) });
    }
  }

  /** The backlog has ended, or stalled, with these conditions still present. */
  raiseHeldBack(): void {
    for (const [kind, finding] of this.heldBack) {
      this.heldBack.delete(kind);
      this.raiseFound(finding);
    }
  }
}
