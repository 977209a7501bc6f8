import type { Condition, NodeFinding } from './conditions.js';
import type { Handling } from './controls.js';
import { type Latch, RecurringLatch } from './latch.js';
import type { LoadLevels } from './levels.js';
import type { Readings } from './readings.js';

/** Close under a level the next surge may cross it again, so clearing takes five times as long. */
const slowEasing = 0.2;
/** Run-out is forgotten at this pace, so that a counter's jitter never adds up to a slip. */
const slipMemoryS = 600;
/** Of the least slip. One count may be any length, and is no slip if the load has left the level with it. */
const whileEasing = 1.5;

function easing(loadKn: number, levelKn: number): number {
  if (loadKn > 0.95 * levelKn) return 0;
  return loadKn > 0.8 * levelKn ? slowEasing : 1;
}

/** Warning, overload and the brake, for a winch or a windlass. The node's word counts as the samples' does. */
export class HighLoad {
  readonly latches: ReadonlyMap<Condition, Latch>;
  /** As line tension on the layer in use. */
  nearRenderKn = Number.POSITIVE_INFINITY;
  /** While the node watches a brake switch, it alone can tell paying out from slipping. */
  nodeWatchesBrake = false;

  private readonly warning: Latch;
  private readonly nearRender: Latch;
  private readonly overload: Latch;
  private readonly slip: Latch;
  private node = { warning: false, overload: false, slip: false };
  private runOutM = 0;
  private lastTravelM = Number.NaN;

  constructor(
    private readonly levels: LoadLevels,
    clearAfterS: number,
    /** An automatic winch renders under load by design. */
    private readonly isAutomatic = false,
  ) {
    this.warning = new RecurringLatch(0, clearAfterS);
    this.nearRender = new RecurringLatch(0, clearAfterS);
    this.overload = new RecurringLatch(0, clearAfterS);
    this.slip = new RecurringLatch(0, clearAfterS);
    this.latches = new Map([
      ['load-warning', this.warning],
      ['brake-near-render', this.nearRender],
      ['overload', this.overload],
      ['brake-slip', this.slip],
    ]);
  }

  /** Returns whether a condition changed. */
  push({ loadKn, rawKn, loadStepS, travelM }: Readings, handling: Handling): boolean {
    const { warningKn, limitKn, loadedKn } = this.levels;
    const { node, nearRenderKn } = this;
    const slipped = this.hasSlipped(
      this.isHeld(loadKn, handling),
      this.isHeld(rawKn, handling),
      loadStepS,
      travelM,
    );
    const warning = this.warning.update(
      node.warning || loadKn > warningKn,
      easing(loadKn, warningKn),
      loadStepS,
    );
    const nearRender = this.nearRender.update(loadKn > nearRenderKn, easing(loadKn, nearRenderKn), loadStepS);
    const overload = this.overload.update(
      node.overload || loadKn > limitKn,
      easing(loadKn, limitKn),
      loadStepS,
    );
    const slip = this.slip.update(node.slip || slipped, loadKn >= loadedKn ? slowEasing : 1, loadStepS);
    return warning || nearRender || overload || slip;
  }

  /** A trial passes every other level on purpose. What already stands clears only as it would without one. */
  pushUnderTrial({ loadKn, loadStepS }: Readings): boolean {
    const { warningKn, limitKn, breakingKn } = this.levels;
    const warning = this.warning.update(false, easing(loadKn, warningKn), loadStepS);
    const nearRender = this.nearRender.update(false, easing(loadKn, this.nearRenderKn), loadStepS);
    const slip = this.slip.update(false, slowEasing, loadStepS);
    const overload = this.overload.update(loadKn > breakingKn, easing(loadKn, limitKn), loadStepS);
    return warning || nearRender || overload || slip;
  }

  hearNode(findings: readonly NodeFinding[]): void {
    this.node = {
      warning: findings.includes('warning'),
      overload: findings.includes('overload'),
      slip: findings.includes('slip'),
    };
  }

  /** Raises what the node reports now, without waiting for a sample. */
  followNode(): void {
    if (this.node.warning) this.warning.set(true);
    if (this.node.overload) this.overload.set(true);
    if (this.node.slip) this.slip.set(true);
  }

  isEased(loadKn: number): boolean {
    const { warning, overload, slip } = this.node;
    const lowestKn = Math.min(this.levels.warningKn, this.levels.slipFromKn, this.nearRenderKn);
    return loadKn < lowestKn && !warning && !overload && !slip;
  }

  release(): void {
    for (const latch of this.latches.values()) latch.set(false);
    this.forgetRunOut();
  }

  forgetRunOut(): void {
    this.runOutM = 0;
    this.lastTravelM = Number.NaN;
  }

  /** Without word from the controls, nobody is taken to pay out under a heavy load. */
  private isHeld(loadKn: number, handling: Handling): boolean {
    if (handling !== 'unknown') return handling === 'fast';
    return loadKn >= this.levels.slipFromKn && !this.nodeWatchesBrake && !this.isAutomatic;
  }

  /** Adds up run-out over crests, since a brake may give a little at each. */
  private hasSlipped(held: boolean, stillHeld: boolean, stepS: number, travelM: number): boolean {
    const movedM = travelM - this.lastTravelM;
    this.lastTravelM = travelM;
    this.runOutM *= 1 - stepS / slipMemoryS;
    if (movedM < 0 || (movedM > 0 && held)) {
      this.runOutM = Math.max(0, this.runOutM + movedM);
    }
    if (this.runOutM < (stillHeld ? 1 : whileEasing) * this.levels.slipM) return false;
    this.runOutM = 0;
    return true;
  }
}
