import type { Duplex } from 'node:stream';
import type { JudgeSpec } from '../../../shared-rules/judges/index.js';
import type { Sample } from '../../../shared-rules/sample.js';
import type { CalibrationState, Gap, History, MachineState } from '../../api/machines.js';
import type { HealthCheck } from '../../api/system.js';
import type { Feature } from '../../base/feature.js';
import { fewAtATime } from '../../base/few-at-a-time.js';
import { InputError, messageOf } from '../../base/input-error.js';
import { withoutNode } from '../../base/without-node.js';
import type { Context } from '../../context.js';
import { samplesIn } from '../../store/chunk.js';
import type { Feed } from '../../store/feed.js';
import { gapsInRange } from '../../store/gaps.js';
import { HistoryReader } from '../../store/history.js';
import { pin } from '../../store/retention.js';
import { openSampleStore, type SampleStore, type Writer } from '../../store/sample-store.js';
import type { SampleStream } from '../../store/sample-stream.js';
import type { NodeSection } from '../../vessel/node-section.js';
import { dialLink } from '../links/link-kinds.js';
import { openCalibrations } from './calibrations.js';
import { Commissioning } from './commissioning.js';
import { blocksOf, type SampleRange, type StoredBlock, samplesOf } from './evidence.js';
import { MachineNode } from './machine-node.js';
import { hasOlderFirmware, nodeHealth } from './node-health.js';
import { type MachineEntry, payoutScaleOf } from './node-settings.js';
import type { TrialEnd, TrialStart } from './node-trial.js';

export type { SampleRange, StoredBlock, TrialEnd, TrialStart };

/** Supplies a node's bytes in place of the vessel file's link, unless it returns undefined. Called at each attempt. */
export type Dial = (machine: string, node: NodeSection) => Duplex | Promise<Duplex | undefined> | undefined;

type Surroundings = Omit<Context, 'dataFolder'>;

const tickEveryMs = 1000;
/** How long after the start a trial of the gateway's last run may be resumed. */
const resumeTicks = 3;
/** Time to rig the next reference load, or to take the last one off. */
const calibrationStepMs = 600_000;
/** Some seconds at the fastest rate. */
const lastStoredSamples = 400;

/** The ship's windlasses and winches, as the rest of the gateway sees them. It may be read before it starts. */
export class Machines implements Feature {
  private readonly entries: Map<string, MachineEntry>;
  private readonly sampleStore: SampleStore;
  private readonly nodes: Map<string, MachineNode>;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly context: Surroundings,
    options: { dial?: Dial } = {},
  ) {
    const { windlasses, winches, gateway } = context.vessel;
    this.entries = new Map([...windlasses, ...winches].map((entry) => [entry.id, entry]));
    this.sampleStore = openSampleStore(context, [...this.entries.keys()], gateway?.retention?.full_rate_days);
    this.nodes = new Map([...this.entries.values()].flatMap((entry) => this.nodeFor(entry, options.dial)));
  }

  start(): void {
    for (const entry of this.entries.values()) payoutScaleOf(entry);
    this.sampleStore.onDisk = (streams) =>
      void fewAtATime(streams, ({ machine }) => this.nodes.get(machine)?.acknowledge());
    this.sampleStore.start();
    for (const node of this.nodes.values()) node.link.start();
    let ticks = 0;
    this.timer = setInterval(() => {
      if (++ticks === resumeTicks) for (const node of this.nodes.values()) node.trial.stopResuming();
      for (const node of this.nodes.values()) node.link.tick();
    }, tickEveryMs);
  }

  stop(): void {
    clearInterval(this.timer);
    this.sampleStore.stop();
    for (const node of this.nodes.values()) {
      node.link.stop();
      node.arrivals.giveUp();
    }
  }

  /** Commits and acknowledges now what would otherwise wait up to a second. */
  flush(): void {
    this.sampleStore.commit();
  }

  /** Adds to every commit of samples. */
  commitWith(writer: Writer): void {
    this.sampleStore.commitWith(writer);
  }

  state(machine: string): MachineState {
    this.requireKnown(machine);
    const isReplay = this.entries.get(machine)?.node?.source?.replay;
    const origin = this.context.simulated ? 'simulated' : isReplay ? 'replay' : 'sensors';
    return { machine, ...(this.nodes.get(machine)?.state() ?? withoutNode), origin };
  }

  states(): MachineState[] {
    return [...this.entries.keys()].map((machine) => this.state(machine));
  }

  health(): HealthCheck[] {
    const nowMs = this.context.clock.nowMs();
    return [this.sampleStore.health(), ...[...this.nodes.values()].map((node) => nodeHealth(node, nowMs))];
  }

  /** A node sounds for slack and slip only while its line is in use. */
  setInUse(machine: string, inUse: boolean): void {
    const node = this.nodes.get(machine);
    if (!node || node.inUse === inUse) return;
    node.inUse = inUse;
    void node.syncSettings();
  }

  setFrozen(machine: string, frozen: boolean): void {
    const node = this.nodes.get(machine);
    if (node) node.isFrozen = frozen;
  }

  isBeingCalibrated(machine: string): boolean {
    const atMs = this.nodes.get(machine)?.calibratingAtMs ?? Number.NEGATIVE_INFINITY;
    return this.context.clock.monotonicMs() - atMs < calibrationStepMs;
  }

  /** The latest samples, of one start of the node and on its clock. */
  lastStored(machine: string): { boot: number; samples: Sample[] } | undefined {
    const stream = this.stream(machine);
    const to = stream.head.nextPosition;
    const chunks = [...stream.read(Math.max(0, to - lastStoredSamples), to)];
    const boot = chunks.at(-1)?.boot;
    if (boot === undefined) return undefined;
    return { boot, samples: chunks.filter((chunk) => chunk.boot === boot).flatMap(samplesIn) };
  }

  commissioning(machine: string): Commissioning {
    return new Commissioning(this.node(machine), this.context.clock);
  }

  calibration(machine: string): CalibrationState {
    this.requireKnown(machine);
    if (this.nodes.has(machine)) return this.commissioning(machine).calibration();
    const draft = { points: [], fit: null, problem: 'The vessel file gives this machine no sensors.' };
    return { machine, inForce: null, overdue: false, onNode: false, draft, earlier: [] };
  }

  async zeroPayout(machine: string): Promise<void> {
    await this.commissioning(machine).zeroPayout();
  }

  async startTrial(machine: string, spec: JudgeSpec): Promise<TrialStart> {
    const node = this.node(machine);
    const { fault } = this.sampleStore;
    if (fault) throw new InputError(`A trial's samples could not be stored: ${fault}.`, 503);
    await this.commissioning(machine).requireReady();
    // Older firmware would take the trial's higher limit at once, and so silence its horn.
    if (hasOlderFirmware(node) && node.state().nodeAlarms.includes('overload')) {
      throw new InputError(`${machine} has an overload. Ease it before you start a trial.`, 409);
    }
    return node.trial.start(spec, this.context.clock.nowMs());
  }

  /** Takes up a trial that ran when the gateway last stopped. Any other is stopped soon after the start. */
  resumeTrial(start: TrialStart): void {
    this.node(start.machine).trial.resume(start);
  }

  /** Resolves, whatever has become of the node, once the samples have come. They are then kept for good. */
  async stopTrial(start: TrialStart): Promise<TrialEnd> {
    const node = this.node(start.machine);
    const end = await node.trial.stop(start);
    this.flush();
    try {
      this.pin(end.range);
      if (!node.trial.isRunning) node.parts.stream.heldFrom = Number.POSITIVE_INFINITY;
    } catch (error) {
      this.context.log.error(
        { ...end.range, cause: messageOf(error) },
        "A trial's samples could not be pinned",
      );
    }
    void node.syncSettings();
    return end;
  }

  /** The position that the machine's next sample will have, unless some are lost first. */
  position(machine: string): number {
    return this.stream(machine).head.nextPosition;
  }

  blocks(range: SampleRange): Iterable<StoredBlock> {
    return blocksOf(this.stream(range.machine), this.sampleStore.timeline, range);
  }

  samples(range: SampleRange): Iterable<Sample> {
    return samplesOf(this.stream(range.machine), this.sampleStore.timeline, range);
  }

  gaps({ machine, from, to }: SampleRange): Gap[] {
    return gapsInRange(this.context.store, this.sampleStore.timeline, this.stream(machine), from, to);
  }

  /** Retention never thins these samples. */
  pin({ machine, from, to }: SampleRange): void {
    pin(this.context.store, this.stream(machine).id, from, to);
  }

  /** By default the last hour. */
  async history(
    machine: string,
    from?: number,
    to = this.context.clock.nowMs(),
    points = 1000,
  ): Promise<History> {
    const fromMs = Math.floor(from ?? to - 3_600_000);
    const toMs = Math.ceil(to);
    if (fromMs >= toMs) throw new InputError('fromMs must come before toMs.');
    const reader = new HistoryReader(this.context.store, this.sampleStore.timeline, this.stream(machine));
    return reader.read({ fromMs, toMs, points });
  }

  /** Ask for it before the start: from then on, retention spares what it has not sent. */
  feed(name: string): Feed {
    return this.sampleStore.feed(name);
  }

  private requireKnown(machine: string): void {
    if (this.entries.has(machine)) return;
    const known = [...this.entries.keys()].join(', ') || 'none';
    throw new InputError(
      `There is no machine ${JSON.stringify(machine)}. The vessel file has: ${known}.`,
      404,
    );
  }

  private node(machine: string): MachineNode {
    this.requireKnown(machine);
    const node = this.nodes.get(machine);
    if (node) return node;
    throw new InputError(`${machine} has no node. Give it a node section in the vessel file.`, 409);
  }

  private stream(machine: string): SampleStream {
    this.requireKnown(machine);
    return this.sampleStore.streams.find((stream) => stream.machine === machine) as SampleStream;
  }

  private nodeFor(entry: MachineEntry, given: Dial | undefined): [string, MachineNode][] {
    const { id: machine, node } = entry;
    if (!node) return [];
    const { store, vesselFolder } = this.context;
    const dial = async (signal: AbortSignal): Promise<Duplex> =>
      (await given?.(machine, node)) ?? dialLink({ machine, node, vesselFolder, signal });
    const calibrations = openCalibrations(store, machine, node);
    const parts = {
      entry,
      node,
      samples: this.sampleStore,
      stream: this.stream(machine),
      calibrations,
      dial,
    };
    return [[machine, new MachineNode(this.context, parts)]];
  }
}
