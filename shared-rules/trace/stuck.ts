// Instruments that have stopped following the machine: a load cell, a clock, a counter.

import { at, indexAt, lineThrough, median, type Series, type Span, scatter } from './series.js';

/** The stretches over which a series keeps one value. */
function runsOf(series: Series): Span[] {
  const runs: Span[] = [];
  for (let from = 0, to = 0; from < series.length; from = ++to) {
    while (series[to + 1] === series[from]) to++;
    runs.push({ from, to });
  }
  return runs;
}

const samplesIn = ({ from, to }: Span): number => to - from + 1;

/** Noise bends a trace to and fro, and a smooth curve does not. `spanBefore` is how far a reading is from the last. */
function bendsToAndFro(
  readings: Series,
  isClear: (place: number) => boolean,
  spanBefore: (place: number) => number,
): boolean {
  const slope = (place: number): number =>
    (at(readings, place) - at(readings, place - 1)) / spanBefore(place);
  const bend = (place: number): number => slope(place + 1) - slope(place);
  let [bends, reversals] = [0, 0];
  for (let place = 2; place < readings.length - 1; place++) {
    if (!isClear(place - 1) || !isClear(place)) continue;
    bends++;
    // Times that are rounded to the millisecond bend a ramp a little too.
    const leastBend = 1e-6 + 0.05 * Math.abs(slope(place));
    if (bend(place - 1) * bend(place) < -leastBend * leastBend) reversals++;
  }
  return bends >= 6 && reversals >= 0.45 * bends;
}

/** The chance that a live cell gives the same reading twice running; 1 if it shows no noise to go by. */
function chanceOfRepeat(
  readings: Series,
  readAtS: Series,
  topKn: number,
  isLive: (place: number) => boolean,
): number {
  const isClear = (place: number): boolean => isLive(place - 1) && isLive(place) && isLive(place + 1);
  // A ramp read at uneven times looks noisy row by row, and one with uneven stamps looks noisy against time.
  const spans = [
    (): number => 1,
    (place: number): number => at(readAtS, place) - at(readAtS, place - 1) || 1,
  ];
  if (!spans.every((spanBefore) => bendsToAndFro(readings, isClear, spanBefore))) return 1;
  // The strokes of a pump bend a ramp too, but noise keeps turning it back, and shows on a slack line.
  const turns = readings.filter(
    (kn, place) => (kn - at(readings, place - 1)) * (at(readings, place + 1) - kn) < 0,
  );
  const restsSlack = readings.some((kn, place) => kn < 0.15 * topKn && !isLive(place));
  if (restsSlack && turns.length < 0.25 * readings.length) return 1;
  const stepKn = readings.toSorted().reduce((least, kn, place, sorted) => {
    const apartKn = kn - at(sorted, place - 1);
    return apartKn > 1e-9 ? Math.min(least, apartKn) : least;
  }, Infinity);
  const noiseKn = scatter(readings, { from: 0, to: readings.length - 1 }, isClear);
  // A reading that flickers by a digit or two may well rest on one, and great swings are the load's own.
  return noiseKn > 1.5 * stepKn && noiseKn < 0.1 * topKn ? Math.max(0.01, stepKn / (2 * noiseKn)) : 1;
}

/**
 * Where a noisy tension stands at exactly one figure under load, as that of a frozen or overloaded cell does.
 * Under the greatest reading, that matters only if it lasts longer than a gap may.
 */
export function stuckTension(timeS: Series, tensionKn: Series, gapS: number): Span[] {
  const runs = runsOf(tensionKn);
  // A logger may be quicker than its transmitter, and then gives every reading several times.
  const usual = median(runs.map(samplesIn));
  const readings = Float64Array.from(runs, ({ from }) => at(tensionKn, from));
  const topKn = readings.reduce((most, kn) => Math.max(most, kn), 0);
  const repeats = (run: Span): number => samplesIn(run) / usual - 1;
  const long = runs.filter((run) => {
    const [kn, seconds] = [at(tensionKn, run.from), at(timeS, run.to) - at(timeS, run.from)];
    return kn > 0.15 * topKn && repeats(run) >= 2 && seconds > (kn === topKn ? 0.5 : gapS);
  });
  if (long.length === 0) return [];
  const readAtS = Float64Array.from(runs, ({ from }) => at(timeS, from));
  const chance = chanceOfRepeat(readings, readAtS, topKn, (place) => repeats(runs[place] as Span) < 2);
  return long.filter((run) => chance ** repeats(run) < 2e-6);
}

/** Where more rows share a time than came, at their usual rate, in that time and a gap of `longestS`. */
export function stuckClock(timeS: Series, tickS: number, longestS: number): Span[] {
  const runs = runsOf(timeS);
  const eachS = tickS / median(runs.map(samplesIn));
  return runs.filter(({ from, to }) => {
    const aroundS = (timeS[to + 1] ?? at(timeS, to)) - (timeS[from - 1] ?? at(timeS, from));
    return (to - from) * eachS > aroundS + longestS;
  });
}

/** Whether a reading is the greatest of its log, and all nines or a full 16-bit register, as a clipped one is. */
export function isFullScale(series: Series, index: number): boolean {
  const value = at(series, index);
  const digits = value.toFixed(3).replace('.', '').replace(/0+$/, '');
  return /^(9{3,}|32767|65535)$/.test(digits) && series.every((each) => each <= value);
}

/** Friction and the jerk of a start or a stop have settled after this long. */
const settleS = 3;

/**
 * Metres of chain, outward, by which the hanging weight surely and steadily changed over a span.
 * Where the counter stood, they are metres that it missed.
 */
export function weighedIn(
  { timeS, tensionKn }: { timeS: Series; tensionKn: Series },
  span: Span,
  chainKnPerM: number,
): number {
  const from = indexAt(timeS, at(timeS, span.from) + settleS) + 1;
  const to = indexAt(timeS, at(timeS, span.to) - settleS);
  if (chainKnPerM <= 0 || to - from < 8 || at(timeS, to) - at(timeS, from) < 20) return 0;
  const middle = (from + to) >> 1;
  const halves = [
    { from, to: middle },
    { from: middle, to },
  ].map((half) => {
    const line = lineThrough(timeS, tensionKn, half);
    const changeKn = line.slope * (at(timeS, half.to) - at(timeS, half.from));
    // A swell or a step strays from the line by a good share of what it changes.
    return Math.abs(changeKn) > 4 * Math.sqrt(line.misfit / samplesIn(half)) ? changeKn / chainKnPerM : 0;
  });
  const [first = 0, second = 0] = halves;
  return first * second > 0 ? 2 * Math.sign(first) * Math.min(Math.abs(first), Math.abs(second)) : 0;
}
