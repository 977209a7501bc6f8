import { Collapse } from './collapse.js';
import { Latch } from './latch.js';
import type { PartingLevels } from './levels.js';
import { LostLoad } from './lost-load.js';
import type { Readings } from './readings.js';
import { Reprieve } from './reprieve.js';

/** The machine has a line or chain again once it has borne a load for this long. */
const remadeS = 5;
/** The snatch that parts a line may well spoil a reading or two. */
const missedReadingS = 2.5;

/** A parted line or chain. Unless its load proves it whole, only a person knows that it has been dealt with. */
export class Parting {
  readonly parted = new Latch(0, Number.POSITIVE_INFINITY);
  readonly collapse: Collapse;
  /** The load before the latest parting, and how it was seen to go. */
  fromKn = 0;
  went: 'at-once' | 'with-kick' | 'otherwise' = 'at-once';
  /** How many have been found since the watch began, and how many of them were then proved whole. */
  count = 0;
  withdrawals = 0;

  private readonly bare = new Latch(0, remadeS);
  /** Absent on a chain, whose load comes and goes with the anchor's hold. */
  private readonly lost: LostLoad | undefined;
  private leftKn = 0;
  private reprieve: Reprieve | undefined;

  constructor(private readonly levels: PartingLevels) {
    this.collapse = new Collapse(levels);
    this.lost = levels.hanging ? undefined : new LostLoad(levels);
  }

  /** Nothing has been made fast since, so the parting explains whatever else the machine shows. */
  get isBare(): boolean {
    return this.parted.active && this.bare.active;
  }

  /** Returns whether anything changed. `mayBeSlipped`: the crew may let it go from a hook. */
  push(readings: Readings, mayBeSlipped: boolean, isWorked = false): boolean {
    if (this.collapse.push(readings, isWorked) && this.found(this.collapse, readings, mayBeSlipped))
      return true;
    if (this.lost?.push(readings) && this.found(this.lost, readings, mayBeSlipped)) return true;
    if (this.isProvedWhole(readings)) return true;
    if (!this.bare.active) return false;
    const { tailKn, loadedKn } = this.levels;
    const loaded = readings.loadKn >= Math.min(tailKn, this.leftKn + loadedKn);
    return this.bare.update(false, loaded ? 1 : 0, readings.loadStepS);
  }

  /** The node's word is taken at once, but what it calls slack may be a line that has just parted. */
  nodeFoundSlack(readings: Readings, mayBeSlipped: boolean): boolean {
    return this.collapse.confirm() && this.found(this.collapse, readings, mayBeSlipped);
  }

  /** There was no load to read for this long. */
  interrupt(blindForS: number): void {
    if (blindForS > missedReadingS) this.collapse.interrupt();
    this.lost?.interrupt(blindForS);
  }

  forget(): void {
    this.collapse.forget();
    this.lost?.forget();
    this.reprieve = undefined;
  }

  set(parted: boolean): void {
    this.parted.set(parted);
    this.bare.set(parted);
    this.reprieve = undefined;
  }

  private isProvedWhole(readings: Readings): boolean {
    const verdict = this.reprieve?.push(readings);
    if (verdict === 'lapsed') this.reprieve = undefined;
    if (verdict !== 'whole') return false;
    this.withdrawals++;
    if (this.went !== 'with-kick') this.collapse.learnItWasWhole();
    this.set(false);
    return true;
  }

  /** A quick-release hook looks like a parting, but nobody slips a line that is near its limit. */
  private found(fall: Collapse | LostLoad, readings: Readings, mayBeSlipped: boolean): boolean {
    const { collapse } = this;
    // This alarm takes the place of any that stands, and must not take a true one with it.
    const hidesNone = !this.parted.active || this.reprieve !== undefined;
    this.forget();
    if (mayBeSlipped && fall.fromKn <= this.levels.warningKn) return false;
    this.fromKn = fall.fromKn;
    this.leftKn = fall.leftKn;
    this.went = fall !== collapse ? 'otherwise' : collapse.wasKicked ? 'with-kick' : 'at-once';
    this.count++;
    this.set(true);
    if (hidesNone && fall === collapse && !collapse.wasSure)
      this.reprieve = new Reprieve(fall.leftKn, readings, this.levels);
    return true;
  }
}
