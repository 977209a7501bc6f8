import { Quality, type Sample } from '../sample.js';
import { ChainRun } from './chain-run.js';
import { type Condition, type NodeFinding, Precedence } from './conditions.js';
import { ControlsReading } from './controls.js';
import { Frozen } from './frozen.js';
import { HighLoad } from './high-load.js';
import { Latch } from './latch.js';
import type { ChainLevels, LineLevels } from './levels.js';
import { LineRun } from './line-run.js';
import { MooredLine } from './moored-line.js';
import { Parting } from './parting.js';
import { Readings } from './readings.js';
import { RunOut } from './run-out.js';
import type { WatchSettings } from './settings.js';

const noLoad = Quality.LoadFault | Quality.Uncalibrated;
/** A loose wire makes and breaks, so a sensor must be sound this long to be trusted again. */
export const soundAfterS = 30;
/** Nothing pushes on a line. Below this share of the limit, the sensor is reversed or its zero is lost. */
const leastCredibleShare = -0.1;

/** Everything that one machine's samples and its node's findings can show. Constant memory, no clock. */
export class MachineDetector {
  readonly readings = new Readings();
  readonly controls: ControlsReading;
  readonly highLoad: HighLoad;
  readonly parting: Parting;
  readonly runOut: RunOut;
  readonly frozen: Frozen;
  /** Absent on a windlass. */
  readonly line: MooredLine | undefined;
  underTrial = false;
  /** The latest load measured, however long ago. */
  lastLoadKn = 0;

  private readonly fault: Latch;
  private readonly loadFault: Latch;
  private readonly latches: ReadonlyMap<Condition, Latch>;
  private readonly precedence = new Precedence();
  private nodeFault = false;
  private hasBeenSound = false;
  private unloadingForS = 0;
  private blindForS = 0;

  constructor(
    readonly levels: ChainLevels | LineLevels,
    private readonly settings: WatchSettings,
  ) {
    if ('mblSdKn' in levels) {
      this.line = new MooredLine(levels, settings);
      this.controls = new ControlsReading(levels.automatic ? 'automatic' : 'winch');
      this.runOut = new RunOut(new LineRun(levels, this.line.use), levels);
    } else {
      this.controls = new ControlsReading('windlass');
      this.runOut = new RunOut(new ChainRun(levels), levels);
    }
    this.highLoad = new HighLoad(levels, settings.clear_after_s, this.line?.levels.automatic);
    this.parting = new Parting(levels);
    this.frozen = new Frozen(levels);
    this.fault = new Latch(settings.fault_after_s, soundAfterS);
    this.loadFault = new Latch(settings.fault_after_s, soundAfterS);
    this.latches = new Map([
      ['line-parted', this.parting.parted],
      ...this.highLoad.latches,
      ...this.runOut.latches,
      ...(this.line?.latches ?? []),
      ['sensor-fault', this.fault],
    ]);
  }

  /** Whether a sensor fault is of the load, and not only of the payout. */
  get hasLostLoad(): boolean {
    return this.loadFault.active;
  }

  /** Returns whether `alarms` or the line's use may have changed. */
  push(sample: Sample): boolean {
    const { readings, controls, highLoad } = this;
    readings.push(sample);
    controls.step(readings.stepS);
    const froze = this.checkFrozen();
    if (!Number.isNaN(readings.loadKn)) this.lastLoadKn = readings.loadKn;
    const faultChanged = this.checkSensors(sample.quality) || froze;
    const hasLoad = this.followGaps();
    if (hasLoad && this.unloadingForS > 0) {
      const eased = highLoad.isEased(readings.loadKn);
      this.unloadingForS = eased ? 0 : Math.max(0, this.unloadingForS - readings.loadStepS);
    } else if (!hasLoad) this.unloadingForS = Math.max(0, this.unloadingForS - readings.stepS);
    if (this.underTrial || this.unloadingForS > 0) {
      return (hasLoad && highLoad.pushUnderTrial(readings)) || faultChanged;
    }

    const runChanged = this.runOut.push(readings, controls.handling);
    const partedChanged = this.followParting();
    if (!hasLoad) return runChanged || partedChanged || faultChanged;
    const lineChanged = this.line?.push(readings) ?? false;
    return (
      highLoad.push(readings, controls.handling) || lineChanged || partedChanged || runChanged || faultChanged
    );
  }

  /** Takes a sample that was watched before a restart, so that a fall which it began is followed through. */
  recall(sample: Sample): void {
    this.readings.push(sample);
    this.followGaps();
    this.parting.collapse.push(this.readings);
  }

  /**
   * Takes the node's present findings. It cannot tell slack from parted, so that one is heeded only
   * when the samples are `current`; otherwise those still to come will decide.
   */
  hearNode(findings: readonly NodeFinding[], current: boolean): void {
    this.highLoad.hearNode(findings);
    this.nodeFault = findings.includes('sensor-fault');
    // A new node reports a fault until it has been sent its settings, which takes a moment.
    if (this.nodeFault && current && this.hasBeenSound) this.fault.set(true);
    if (this.underTrial || this.unloadingForS > 0) return;
    if (this.line && current && !this.nodeFault && findings.includes('slack')) {
      if (this.parting.nodeFoundSlack(this.readings, this.mayBeSlipped)) this.highLoad.release();
      this.line.nodeFoundSlack();
    }
    this.highLoad.followNode();
  }

  /** A trial loads a machine past its alarms on purpose. Those that stood before it go on standing. */
  setUnderTrial(underTrial: boolean): void {
    if (underTrial === this.underTrial) return;
    this.underTrial = underTrial;
    this.highLoad.forgetRunOut();
    this.runOut.judge.reset();
    this.unloadingForS = underTrial ? 0 : this.settings.after_trial_s;
    this.line?.setUse({ inUse: false, releasedForS: this.unloadingForS });
    this.parting.forget();
  }

  /** An alarm from before a restart stands until the samples show that it is over. */
  restore(condition: Condition): void {
    const needsUse = condition === 'slack-line' || condition === 'load-trend';
    if (condition === 'line-parted') this.parting.set(true);
    else if (!needsUse || this.line?.use.inUse) this.latches.get(condition)?.set(true);
  }

  /** The conditions that deserve an alarm now. */
  alarms(): Set<Condition> {
    const present = new Set<Condition>();
    for (const [condition, latch] of this.latches) if (latch.active) present.add(condition);
    // A parting that nobody has closed must hide nothing that happens to the next line.
    const isPast = !this.parting.isBare && present.delete('line-parted');
    const chosen = this.precedence.choose(present);
    return isPast ? chosen.add('line-parted') : chosen;
  }

  private get mayBeSlipped(): boolean {
    return this.line !== undefined && this.line.use.releasedForS > 0;
  }

  private followParting(): boolean {
    const { count } = this.parting;
    const changed = this.parting.push(this.readings, this.mayBeSlipped, this.controls.handling === 'worked');
    if (this.parting.count > count) this.highLoad.release();
    return changed;
  }

  /** Returns whether this sample gives a load. */
  private followGaps(): boolean {
    const { readings } = this;
    this.blindForS += readings.gapS + readings.stepS;
    if (Number.isNaN(readings.rawKn)) return false;
    if (readings.loadStepS < this.blindForS - 1e-6) {
      this.parting.interrupt(this.blindForS);
      this.line?.interrupt(this.blindForS);
    }
    this.blindForS = 0;
    return !Number.isNaN(readings.loadKn);
  }

  /** A frozen reading is no load. Returns whether it froze or thawed. */
  private checkFrozen(): boolean {
    const { frozen } = this;
    const wasFrozen = frozen.active;
    // A weight on a test bed, or a parted line's tail, may well hang still.
    if (wasFrozen || !(this.underTrial || this.parting.isBare)) frozen.push(this.readings);
    if (!frozen.active) return wasFrozen;
    this.readings.withdrawLoad();
    this.fault.set(true);
    this.loadFault.set(true);
    return !wasFrozen;
  }

  /** Glitches are a fault only when nothing else comes, and do not prolong one. */
  private checkSensors(quality: number): boolean {
    const glitch = (quality & Quality.Glitch) !== 0;
    const lost = (quality & noLoad) !== 0 || this.lastLoadKn < leastCredibleShare * this.levels.limitKn;
    const flagged = lost || this.nodeFault || (quality & Quality.PayoutFault) !== 0;
    if (this.readings.gapS === Number.POSITIVE_INFINITY) this.hasBeenSound = false;
    else if (!flagged) this.hasBeenSound = true;
    const loadChanged = this.followFault(this.loadFault, lost, glitch);
    return this.followFault(this.fault, flagged, glitch) || loadChanged;
  }

  private followFault(latch: Latch, present: boolean, glitch: boolean): boolean {
    return !(glitch && !present && latch.active) && latch.update(present || glitch, 1, this.readings.stepS);
  }
}
