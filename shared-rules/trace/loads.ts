// Step 3, for the tension: each loading, the levels at which it rested, and the load that was kept up.

import { secondsIn, type Trace } from './instruments.js';
import { sameS } from './screen.js';
import {
  at,
  column,
  greatestIn,
  lineThrough,
  mean,
  median,
  part,
  quantile,
  type Series,
  SlidingExtreme,
  type Span,
  seek,
  sure,
} from './series.js';

/** A figure, and the least and most that the trace allows it to be. */
export interface Measure {
  value: number;
  least: number;
  most: number;
}

export interface Level extends Span, Measure {}

/** A loading begins at `leastKn`. It ends when the load has halved, from its peak or from `fullKn`. */
export function loadingsOf(trace: Trace, leastKn: number, fullKn: number): Span[] {
  const { steadyKn } = trace;
  const loadings: Span[] = [];
  let open: Span | undefined;
  let [peakKn, troughKn] = [0, -Infinity];
  for (let index = 0; index < steadyKn.length; index++) {
    const kn = at(steadyKn, index);
    if (open && kn >= Math.max(0.7 * leastKn, Math.min(peakKn, fullKn) / 2)) {
      open.to = index;
      peakKn = Math.max(peakKn, kn);
    } else if (open) {
      open = undefined;
      troughKn = kn;
    } else if (kn >= Math.max(leastKn, troughKn + 0.15 * fullKn)) {
      open = { from: index, to: index };
      loadings.push(open);
      peakKn = kn;
    } else troughKn = Math.min(troughKn, kn);
  }
  return loadings;
}

/** How far noise, ripple and swell keep taking the tension under its crests. A ramp or one dip gives 0. */
export function swingKn(trace: Trace, span: Span): number {
  const { steadyKn, crestKn } = trace;
  const topKn = greatestIn(steadyKn, span);
  const dipsIn = ({ from, to }: Span): number[] => {
    const dips: number[] = [];
    for (let index = from; index <= to; index++) {
      const [kn, crest] = [at(steadyKn, index), at(crestKn, index)];
      if (kn >= 0.6 * topKn && kn >= 0.7 * crest) dips.push(crest - kn);
    }
    return dips;
  };
  // A long ramp would hide the hunting of a relief valve, which shows only at the top.
  const isTop = (index: number): boolean => at(crestKn, index) >= 0.98 * topKn;
  const top = {
    from: seek(span.from, span.to, isTop) ?? span.from,
    to: seek(span.to, span.from, isTop) ?? span.to,
  };
  const dips = dipsIn(top);
  const topSwingKn = quantile(dips, 0.7);
  const swings = dips.filter(
    (kn, place) => kn > topSwingKn / 2 && !((dips[place - 1] ?? 0) > topSwingKn / 2),
  );
  return Math.max(quantile(dipsIn(span), 0.7), swings.length >= 4 ? topSwingKn : 0);
}

/** The standard error of a mean: noise averages out by samples, and swell by periods. */
function errorOfMean(
  trace: Trace,
  span: Span,
  meanKn: number,
  swing: number,
  eachKn = trace.noiseKn(meanKn),
): number {
  const waveKn = Math.max(0, swing - 2.5 * trace.steadyNoiseKn(meanKn));
  const noiseKn = eachKn / Math.sqrt(span.to - span.from + 1);
  return Math.hypot(noiseKn, waveKn * Math.min(0.3, 1 / secondsIn(trace, span)));
}

/** For each sample, the last to which the series stays within `width` of itself. */
function reaches(series: Series, widthAt: (value: number) => number): Int32Array {
  const [highs, lows] = [new SlidingExtreme(series, 1), new SlidingExtreme(series, -1)];
  const ends = new Int32Array(series.length);
  let next = 0;
  for (let from = 0; from < series.length; from++) {
    next = Math.max(next, from);
    for (; next < series.length; next++) {
      const high = highs.over(from, next);
      if (high - lows.over(from, next) > widthAt(high)) break;
    }
    ends[from] = next - 1;
  }
  return ends;
}

/**
 * The noise of a level's readings, as it bears on their mean. A long level measures it better than the bends of
 * the whole trace do, and shows whether it wanders: readings that follow each other average out more slowly.
 */
function noiseOfLevel({ timeS, tensionKn }: Trace, level: Span, noiseKn: number): number {
  const count = level.to - level.from + 1;
  if (count < 8 || noiseKn === 0) return noiseKn;
  const line = lineThrough(timeS, tensionKn, level);
  const off = (index: number): number => at(tensionKn, index) - line.valueAt(at(timeS, index));
  let together = 0;
  for (let index = level.from; index < level.to; index++) together += off(index) * off(index + 1);
  const follows = Math.min(0.8, together / line.misfit + 3 / count);
  const spreadKn = Math.sqrt(line.misfit / (count - 2));
  if (follows > 0.45) return Math.min(spreadKn, 2 * noiseKn) * Math.sqrt((1 + follows) / (1 - follows));
  return count < 20 ? noiseKn : Math.min(noiseKn, spreadKn);
}

/** Undefined if the run is too short to tell from noise, or is part of a ramp. */
function levelOver(trace: Trace, run: Span, swing: number): Level | undefined {
  const { steadyKn, tensionKn } = trace;
  // A motor closes on its stall ever more slowly, so the later part of the run shows the level best.
  const middleKn = median(
    part(steadyKn, { from: run.from + Math.floor((run.to - run.from) / 3), to: run.to }),
  );
  const noiseKn = trace.noiseKn(middleKn);
  // The ends of the run lie on the ramps either side. It is level only from where it first meets its median.
  const meets = (end: number) => (index: number) =>
    Math.sign(at(steadyKn, end) - middleKn) * (at(steadyKn, index) - middleKn) <=
    0.0015 * middleKn + trace.steadyNoiseKn(middleKn) / 2;
  const from = seek(run.from, run.to, meets(run.from)) ?? run.to;
  const to = seek(run.to, run.from, meets(run.to)) ?? run.from;
  const count = to - from + 1;
  if (count < (noiseKn > 0.004 * middleKn ? 3 : 2) || secondsIn(trace, { from, to }) < 1 - sameS)
    return undefined;
  const value = noiseKn > 0 || swing > 0 ? mean(part(tensionKn, { from, to })) : middleKn;
  const errorKn = errorOfMean(trace, { from, to }, value, swing, noiseOfLevel(trace, { from, to }, noiseKn));
  const third = Math.floor((run.to - run.from) / 3);
  const driftKn = Math.abs(
    median(part(steadyKn, { from: run.from, to: run.from + third })) -
      median(part(steadyKn, { from: run.to - third, to: run.to })),
  );
  const leastRampKn = Math.max(2 * sure * errorKn + 0.004 * value, 0.0015 * value * secondsIn(trace, run));
  const isRamp = count < 0.6 * (run.to - run.from + 1) && driftKn > leastRampKn;
  return isRamp
    ? undefined
    : { from, to, value, least: value - sure * errorKn, most: value + sure * errorKn };
}

/** Where the tension stayed level, but for its noise and swing, for a second or more. */
export function levelsIn(trace: Trace, span: Span): Level[] {
  const swing = swingKn(trace, span);
  const topKn = greatestIn(trace.steadyKn, span);
  const swingAt = (kn: number): number => swing * Math.min(1, Math.abs(kn / topKn) + 0.1);
  const ends = reaches(part(trace.steadyKn, span), (kn) =>
    Math.max(0.01 * Math.abs(kn), 2.2 * swingAt(kn), 6 * trace.steadyNoiseKn(kn)),
  );
  const end = (from: number): number => ends[from] as number;
  const levels: Level[] = [];
  for (let from = 0; from < ends.length; from = end(from) + 1) {
    // Of runs that overlap by more than their ends, the longest is the level.
    for (let later = from + 1; later <= end(from) - (end(from) - from) / 4; later++) {
      if (end(later) - later > end(from) - from) from = later;
    }
    const run = { from: span.from + from, to: span.from + end(from) };
    const level = levelOver(trace, run, swingAt(at(trace.steadyKn, run.from)));
    if (level) levels.push(level);
  }
  return levels;
}

/**
 * The greatest load that was kept up for `forS` within a span. Noise, ripple and swell count at their mean.
 * A dip that is deeper than they are counts in full. `swing` is that of the whole loading.
 */
export function keptUp(trace: Trace, span: Span, forS: number, swing: number): Level | undefined {
  if (secondsIn(trace, span) < forS - sameS) return undefined;
  const { steadyKn, crestKn, troughKn, tensionKn, timeS } = trace;
  const floorKn = column(span.to - span.from + 1, (offset) => {
    const index = span.from + offset;
    const kn = at(steadyKn, index);
    const noiseKn = trace.steadyNoiseKn(kn);
    const middleKn = Math.max(kn, (at(crestKn, index) + at(troughKn, index)) / 2);
    return Math.min(kn + Math.max(1.4 * swing, 4 * noiseKn), middleKn + 0.7 * swing + 2 * noiseKn);
  });
  const sums = new Float64Array(floorKn.length + 1);
  for (let index = 0; index < floorKn.length; index++)
    sums[index + 1] = at(sums, index) + at(tensionKn, span.from + index);
  const isExact = swing === 0 && trace.instruments.tensionNoiseKn === 0;
  const atEnd = (index: number): number => at(steadyKn, index) + 2 * trace.steadyNoiseKn(at(steadyKn, index));
  let best: Level | undefined;
  // A longer time has less noise in its mean, and what was kept up for longer was kept up for `forS`.
  for (const windowS of isExact ? [forS] : [forS, 1.5 * forS, 2.5 * forS, 5 * forS]) {
    const lowest = new SlidingExtreme(floorKn, -1);
    for (let [from, to] = [span.from, span.from]; to <= span.to; to++) {
      while (from < to && at(timeS, to) - at(timeS, from + 1) >= windowS - sameS) from++;
      if (at(timeS, to) - at(timeS, from) < windowS - sameS) continue;
      const [first, last] = [from - span.from, to - span.from];
      const lowestKn = lowest.over(first, last);
      const meanKn = isExact ? lowestKn : (at(sums, last + 1) - at(sums, first)) / (to - from + 1);
      if (best && meanKn <= best.least) continue;
      const reachKn = isExact ? 0 : sure * errorOfMean(trace, { from, to }, meanKn, swing);
      const least = Math.min(meanKn - reachKn, lowestKn, atEnd(from), atEnd(to));
      const value = Math.min(meanKn, lowestKn);
      if (!best || least > best.least) best = { from, to, value, least, most: value + reachKn };
    }
  }
  return best;
}

/** The longest time in a span for which the tension was at `loadKn`, but for its swing. */
export function timeAtLoadS(trace: Trace, span: Span, loadKn: number, swing: number): number {
  const leastKn = loadKn * (1 - 1e-9);
  const dipKn = leastKn - Math.max(1.4 * swing, 4 * trace.steadyNoiseKn(loadKn));
  let longestS = 0;
  let from: number | undefined;
  for (let to = span.from; to <= span.to; to++) {
    const kn = at(trace.steadyKn, to);
    if (kn < dipKn) from = undefined;
    if (kn < leastKn) continue;
    from ??= to;
    longestS = Math.max(longestS, secondsIn(trace, { from, to }));
  }
  return longestS;
}

export function highest<Each extends Measure>(measures: (Each | undefined)[]): Each | undefined {
  return measures.reduce(
    (best, each) => (each && (!best || each.least > best.least) ? each : best),
    undefined,
  );
}
