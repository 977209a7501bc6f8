import { Quality, type Sample } from '../../../shared-rules/sample.js';
import type { MachineState } from '../../api/machines.js';
import type { SampleBatch } from '../../base/events.js';
import { withoutNode } from '../../base/without-node.js';

/** One machine's log, as columns of equal length, oldest first. A quantity that was not logged is left out. */
export interface RecordedLog {
  machine: string;
  /** Since 1970. */
  timeMs: ArrayLike<number>;
  /** NaN where the instrument gave no reading. */
  tensionKn?: ArrayLike<number>;
  payoutM?: ArrayLike<number>;
  brakeSet?: ArrayLike<boolean>;
  inOperation?: ArrayLike<boolean>;
}

/** As for a node, unless the log is too slow for that. */
const staleAfterMs = 3000;
const staleAfterSteps = 3;

function measured(value: number | undefined): number | null {
  return value === undefined || Number.isNaN(value) ? null : value;
}

export function unrecordedState(machine: string): MachineState {
  return { machine, ...withoutNode, origin: 'replay' };
}

/** Stands in for a machine's node. Outside its log's time the machine has none, so a log's end is no alarm. */
export class RecordedMachine {
  /** Of the next sample; infinite after the last. */
  nextMs: number;

  private next = 0;
  private readonly firstMs: number;
  private readonly staleMs: number;
  private readonly unrecorded: MachineState;

  constructor(private readonly log: RecordedLog) {
    const { timeMs } = log;
    this.nextMs = timeMs[0] ?? Number.POSITIVE_INFINITY;
    this.firstMs = this.nextMs;
    const steps = Array.from(
      { length: Math.min(timeMs.length - 1, 101) },
      (_, at) => (timeMs[at + 1] as number) - (timeMs[at] as number),
    ).sort((a, b) => a - b);
    this.staleMs = Math.max(staleAfterMs, staleAfterSteps * (steps[steps.length >> 1] ?? 0));
    this.unrecorded = unrecordedState(log.machine);
  }

  /** The samples up to and including this time. */
  take(nowMs: number): SampleBatch {
    const { machine, timeMs, tensionKn, payoutM } = this.log;
    const samples: Sample[] = [];
    let lastMs = nowMs;
    while (this.nextMs <= nowMs) {
      const loadKn = tensionKn?.[this.next] ?? Number.NaN;
      const outM = payoutM?.[this.next] ?? Number.NaN;
      const quality =
        (tensionKn && Number.isNaN(loadKn) ? Quality.LoadFault : 0) |
        (payoutM && Number.isNaN(outM) ? Quality.PayoutFault : 0);
      lastMs = this.nextMs;
      samples.push({ timeS: (lastMs - this.firstMs) / 1000, tensionKn: loadKn, payoutM: outM, quality });
      this.nextMs = ++this.next < timeMs.length ? (timeMs[this.next] as number) : Number.POSITIVE_INFINITY;
    }
    return { machine, boot: 1, wallOffsetMs: this.firstMs, ageS: (nowMs - lastMs) / 1000, samples };
  }

  state(nowMs: number): MachineState {
    const { log } = this;
    const at = this.next - 1;
    if (at < 0) return this.unrecorded;
    const timeMs = log.timeMs[at] as number;
    const live = nowMs - timeMs <= this.staleMs;
    if (!live && this.next === log.timeMs.length) return this.unrecorded;
    return {
      machine: log.machine,
      link: live ? 'online' : 'silent',
      live,
      timeMs,
      ageS: (nowMs - timeMs) / 1000,
      tensionKn: live ? measured(log.tensionKn?.[at]) : null,
      payoutM: live ? measured(log.payoutM?.[at]) : null,
      speedMPerMin: null,
      layer: null,
      quality: this.unrecorded.quality,
      nodeAlarms: this.unrecorded.nodeAlarms,
      brakeSet: live ? log.brakeSet?.[at] : undefined,
      inOperation: live ? log.inOperation?.[at] : undefined,
      origin: 'replay',
    };
  }
}
