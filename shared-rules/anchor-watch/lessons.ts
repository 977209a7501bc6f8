import type { Lesson } from './anchor-place.js';
import type { Range } from './guess.js';
import { between } from './plane.js';

/** Of a round, to be worth a range. */
const leastShare = 1 / 3;

/** Gathers fixes into mean ranges, one a round, and those into lessons. */
export class Lessons {
  private mean: { range: Range; seconds: number } | undefined;
  private ranges: Range[] = [];
  private seconds = 0;
  private isFirm = true;

  constructor(private readonly roundS: number) {}

  add(range: Range, isFirm: boolean, stepS: number): void {
    const before = this.mean ?? { range, seconds: 0 };
    const seconds = before.seconds + stepS;
    const share = stepS / seconds;
    const at = between(before.range.at, range.at, share);
    const rangeM = before.range.rangeM + (range.rangeM - before.range.rangeM) * share;
    const worst =
      range.noiseM + range.bightM > before.range.noiseM + before.range.bightM ? range : before.range;
    worst.at = at;
    worst.rangeM = rangeM;
    this.mean = { range: worst, seconds };
    this.isFirm &&= isFirm;
  }

  /** Ends the round, and gives a lesson once there are this many ranges. */
  close(count: number): Pick<Lesson, 'ranges' | 'seconds' | 'isFirm'> | undefined {
    const { mean, ranges } = this;
    this.mean = undefined;
    if (mean && mean.seconds >= leastShare * this.roundS) {
      ranges.push(mean.range);
      this.seconds += mean.seconds;
    }
    if (ranges.length === 0) this.isFirm = true;
    if (ranges.length < count) return undefined;
    const lesson = { ranges, seconds: this.seconds, isFirm: this.isFirm };
    [this.ranges, this.seconds, this.isFirm] = [[], 0, true];
    return lesson;
  }
}
