import type { Condition } from './conditions.js';
import { Latch, RecurringLatch } from './latch.js';
import type { LineLevels } from './levels.js';
import { LineUse, type LineUseState } from './line-use.js';
import type { Readings } from './readings.js';
import type { WatchSettings } from './settings.js';
import { Trend } from './trend.js';

const meanOverS = 60;
/** A longer gap would bend the trend's time. */
const trendGapS = 30;
const trendRaiseAfterS = 60;
const trendClearAfterS = 300;
/** A ship that ranges, as when another passes, slacks a line for up to a minute between its crests. */
const ranging = { crestOverUsual: 1.25, usualOverS: 300, lastsS: 180 };
/** Only the crew turns a slack drum this far, and they may be waiting for the linesmen. */
const slackedDownM = 1;
/** In either case a line may be slack this many times longer. */
const patience = 4;

/** What only a mooring line can do: go slack, and creep toward its limit. */
export class MooredLine {
  readonly latches: ReadonlyMap<Condition, Latch>;
  readonly use: LineUse;
  readonly trend: Trend;
  /** Over about a minute; NaN while the line is not in use. */
  meanKn = Number.NaN;

  private readonly slack: Latch;
  private readonly rising = new Latch(trendRaiseAfterS, trendClearAfterS);
  private meanForS = 0;
  /** A slow crest would carry `meanKn` up with it. */
  private usualKn = Number.NaN;
  private usualForS = 0;
  private rangingForS = 0;
  private tendedAtTravelM = 0;

  constructor(
    readonly levels: LineLevels,
    private readonly settings: WatchSettings,
  ) {
    this.use = new LineUse(levels, settings);
    this.trend = new Trend(levels);
    this.slack = new RecurringLatch(settings.slack_after_s, settings.clear_after_s);
    this.latches = new Map([
      ['slack-line', this.slack],
      ['load-trend', this.rising],
    ]);
  }

  /** Returns whether a condition, or the line's use, changed. */
  push(readings: Readings): boolean {
    const { loadKn, loadStepS } = readings;
    const useChanged = this.use.push(readings);
    if (useChanged && !this.use.inUse) this.release();
    if (!this.use.inUse) return useChanged;

    this.meanForS = Math.min(meanOverS, this.meanForS + loadStepS);
    if (Number.isNaN(this.meanKn)) this.meanKn = loadKn;
    else if (loadStepS > 0) this.meanKn += ((loadKn - this.meanKn) * loadStepS) / this.meanForS;
    const slack = this.followSlack(readings);
    const rising = this.followTrend(readings);
    return useChanged || slack || rising;
  }

  /** On a slow tide the load warning would come first, and tell nothing of the time left. */
  isDueWithin(minutes: number): boolean {
    const { minutesToLimit, minutesToWarning } = this.trend;
    if (minutesToLimit === null || minutesToWarning === null) return false;
    return minutesToLimit <= minutes || minutesToWarning <= minutes / 2;
  }

  /** There was no load to read for this long. */
  interrupt(gapS: number): void {
    if (gapS > trendGapS) this.trend.reset();
  }

  nodeFoundSlack(): void {
    if (this.use.inUse) this.slack.set(true);
  }

  setUse(state: LineUseState): void {
    this.use.set(state);
    if (!state.inUse) this.release();
  }

  private release(): void {
    for (const latch of this.latches.values()) latch.set(false);
    this.trend.reset();
    this.meanKn = Number.NaN;
    this.meanForS = 0;
    this.usualKn = Number.NaN;
    this.usualForS = 0;
  }

  private followSlack({ loadKn, loadStepS, travelM }: Readings): boolean {
    const { slackKn, loadedKn } = this.levels;
    this.usualForS = Math.min(ranging.usualOverS, this.usualForS + loadStepS);
    if (Number.isNaN(this.usualKn)) this.usualKn = loadKn;
    else if (loadStepS > 0) this.usualKn += ((loadKn - this.usualKn) * loadStepS) / this.usualForS;
    const isCrest = loadKn > ranging.crestOverUsual * this.usualKn + slackKn;
    this.rangingForS = isCrest ? ranging.lastsS : this.rangingForS - loadStepS;
    const waits =
      !this.slack.active && (this.rangingForS > 0 || this.use.turnedSlackM(travelM) > slackedDownM);
    return this.slack.update(
      loadKn < slackKn,
      loadKn >= loadedKn ? 1 : 0,
      waits ? loadStepS / patience : loadStepS,
    );
  }

  private followTrend({ loadKn, loadStepS, travelM }: Readings): boolean {
    if (Math.abs(travelM - this.tendedAtTravelM) >= this.levels.slipM) {
      // The line has been tended, and its past no longer tells its future.
      this.tendedAtTravelM = travelM;
      this.trend.reset();
      const wasRising = this.rising.active;
      this.rising.set(false);
      return wasRising;
    }
    this.trend.push(loadKn, loadStepS);
    if (!this.trend.known) return false;
    const warnMin = this.settings.trend_warning_min;
    return this.rising.update(this.isDueWithin(warnMin), this.isDueWithin(1.5 * warnMin) ? 0 : 1, loadStepS);
  }
}
