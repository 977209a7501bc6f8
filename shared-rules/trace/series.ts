// Plain statistics on a column of readings. Each takes time in proportion to the column's length.

export type Series = Float64Array;

/** Samples from one index to another, both included. */
export interface Span {
  from: number;
  to: number;
}

/** A figure is taken to lie within this many standard errors of its estimate. */
export const sure = 3;

export function at(series: Series, index: number): number {
  return series[index] as number;
}

export function part(series: Series, { from, to }: Span): Series {
  return series.subarray(from, to + 1);
}

// A typed array's own `map` and `filter` box every number, which is most of the cost of a long log.

export function column(length: number, valueAt: (index: number) => number): Series {
  const values = new Float64Array(length);
  for (let index = 0; index < length; index++) values[index] = valueAt(index);
  return values;
}

export function changesOf(series: Series): Series {
  const changes = new Float64Array(Math.max(0, series.length - 1));
  for (let index = 0; index < changes.length; index++)
    changes[index] = at(series, index + 1) - at(series, index);
  return changes;
}

export function select(series: Series, isWanted: (index: number) => boolean): Series {
  const values = new Float64Array(series.length);
  let count = 0;
  for (let index = 0; index < series.length; index++)
    if (isWanted(index)) values[count++] = at(series, index);
  return values.subarray(0, count);
}

/** Of a long column, an even selection is enough. 0 if there are no values. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const stride = values.length > 8000 ? 2 * Math.floor(values.length / 8000) + 1 : 1;
  const sorted = new Float64Array(Math.ceil(values.length / stride));
  for (let index = 0; index < sorted.length; index++) sorted[index] = values[index * stride] as number;
  if (sorted.length === 0) return 0;
  sorted.sort();
  const place = share * (sorted.length - 1);
  const below = at(sorted, Math.floor(place));
  return below + (place % 1) * (at(sorted, Math.ceil(place)) - below);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

export function mean(values: Series): number {
  const first = at(values, 0);
  return first + values.reduce((total, value) => total + (value - first), 0) / values.length;
}

/** The first index at which `way` times the value is greatest. */
export function extremeIn(series: Series, { from, to }: Span, way = 1): number {
  let best = from;
  for (let index = from; index <= to; index++) {
    if (way * at(series, index) > way * at(series, best)) best = index;
  }
  return best;
}

export function greatestIn(series: Series, span: Span): number {
  return at(series, extremeIn(series, span));
}

/** The first index from `from` to `to`, in either direction, that passes the test. */
export function seek(from: number, to: number, test: (index: number) => boolean): number | undefined {
  const way = to < from ? -1 : 1;
  for (let index = from; index !== to + way; index += way) if (test(index)) return index;
  return undefined;
}

/** The last index whose value is at most `value`, in a rising column; 0 if there is none. */
export function indexAt(rising: Series, value: number): number {
  let [low, high] = [0, rising.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (at(rising, middle) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The median of each value and `half` either side. It removes noise, and leaves steps and ramps as they are. */
export function runningMedian(series: Series, half: number): Series {
  if (half < 1) return series;
  const medians = new Float64Array(series.length);
  const sorted = new Float64Array(2 * half + 2);
  let [count, first, next] = [0, 0, 0];
  for (let index = 0; index < series.length; index++) {
    // Near an end the window cannot be centred. It keeps half its length there.
    const reach = Math.max(half >> 1, Math.min(half, index, series.length - 1 - index));
    for (; first < index - reach; first++) {
      let place = 0;
      while (at(sorted, place) !== at(series, first)) place++;
      for (count--; place < count; place++) sorted[place] = at(sorted, place + 1);
    }
    for (; next <= Math.min(series.length - 1, index + reach); next++) {
      let place = count++;
      for (; place > 0 && at(sorted, place - 1) > at(series, next); place--)
        sorted[place] = at(sorted, place - 1);
      sorted[place] = at(series, next);
    }
    medians[index] = at(sorted, count >> 1);
  }
  return medians;
}

/** The greatest (`way` 1) or least (−1) value of a window that only moves forward. */
export class SlidingExtreme {
  private readonly queue: Int32Array;
  private head = 0;
  private tail = 0;
  private next = 0;

  constructor(
    private readonly series: Series,
    private readonly way: 1 | -1,
  ) {
    this.queue = new Int32Array(series.length);
  }

  over(from: number, to: number): number {
    const { series, queue, way } = this;
    for (; this.next <= to; this.next++) {
      const value = way * at(series, this.next);
      while (this.tail > this.head && way * at(series, queue[this.tail - 1] as number) <= value) this.tail--;
      queue[this.tail++] = this.next;
    }
    while ((queue[this.head] as number) < from) this.head++;
    return at(series, queue[this.head] as number);
  }
}

function runningExtreme(series: Series, half: number, way: 1 | -1): Series {
  const window = new SlidingExtreme(series, way);
  const extremes = new Float64Array(series.length);
  for (let index = 0; index < series.length; index++)
    extremes[index] = window.over(index - half, Math.min(series.length - 1, index + half));
  return extremes;
}

/** A line along the crests (`way` 1) or troughs (−1): it bridges what is shorter than the window, and nothing else. */
export function envelope(series: Series, half: number, way: 1 | -1): Series {
  return runningExtreme(runningExtreme(series, half, way), half, way === 1 ? -1 : 1);
}

/** The standard deviation of noise, from how far each value lies off the line between its neighbours. */
export function scatter(series: Series, { from, to }: Span, counts = (_index: number) => true): number {
  const bends: number[] = [];
  for (let index = from + 1; index < to; index += 1 + Math.floor((to - from) / 20_000)) {
    if (counts(index))
      bends.push(Math.abs(at(series, index - 1) - 2 * at(series, index) + at(series, index + 1)));
  }
  // Half of a few bends may be the corners of ramps. For noise alone the median is twice the lower quartile.
  const typical = Math.min(median(bends), bends.length < 30 ? 8 * quantile(bends, 0.25) : Infinity);
  // 1.4826 turns a median deviation into a standard one, and a bend has six times the variance of a value.
  return typical < 1e-9 ? 0 : (1.4826 * typical) / Math.sqrt(6);
}

/** A least-squares straight line, through points that are added one by one. */
export class Line {
  count = 0;
  private meanX = 0;
  private meanY = 0;
  private xx = 0;
  private xy = 0;
  private yy = 0;

  add(x: number, y: number): this {
    const [dx, dy] = [x - this.meanX, y - this.meanY];
    this.count++;
    this.meanX += dx / this.count;
    this.meanY += dy / this.count;
    this.xx += dx * (x - this.meanX);
    this.xy += dx * (y - this.meanY);
    this.yy += dy * (y - this.meanY);
    return this;
  }

  get slope(): number {
    return this.xx > 0 ? this.xy / this.xx : 0;
  }

  /** The sum of the squared residuals. */
  get misfit(): number {
    return Math.max(0, this.yy - this.slope * this.xy);
  }

  valueAt(x: number): number {
    return this.meanY + this.slope * (x - this.meanX);
  }

  /** The standard error of `valueAt`, where each point has this noise. */
  errorAt(x: number, noise: number): number {
    const off = x - this.meanX;
    return noise * Math.sqrt(1 / this.count + (this.xx > 0 ? (off * off) / this.xx : 0));
  }

  slopeError(noise: number): number {
    return this.xx > 0 ? noise / Math.sqrt(this.xx) : 0;
  }
}

export function lineThrough(xs: Series, ys: Series, { from, to }: Span): Line {
  const line = new Line();
  for (let index = from; index <= to; index++) line.add(at(xs, index), at(ys, index));
  return line;
}

/**
 * The longest straight run of samples that ends at `to`: it grows until its misfit is more than noise.
 * In noise it covers at least `leastX`, since a few close samples give any slope.
 */
export function trendBefore(xs: Series, ys: Series, { from, to }: Span, noise: number, leastX: number): Line {
  const growing = new Line();
  let first = Math.max(from, to - 1);
  let [least, most] = [-Infinity, Infinity];
  const x = at(xs, to);
  for (let index = to; index >= from; index--) {
    growing.add(at(xs, index), at(ys, index));
    const reach = 2 * growing.errorAt(x, noise) + 1e-9;
    least = Math.max(least, growing.valueAt(x) - reach);
    most = Math.min(most, growing.valueAt(x) + reach);
    const freedom = growing.count - 2;
    const allowed = noise * noise * (1.3 * freedom + 4 * Math.sqrt(2 * Math.max(0, freedom))) + 1e-12;
    if (least > most || (freedom > 0 && growing.misfit > allowed)) {
      // By the time that a bend shows, some of it is in the line.
      first = Math.min(to - 1, to - Math.floor(0.7 * (to - first)));
      break;
    }
    first = index;
  }
  if (noise > 0) first = Math.min(first, indexAt(xs, x - leastX) + 1);
  return lineThrough(xs, ys, { from: Math.max(from, first), to });
}
