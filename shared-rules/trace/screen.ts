// Step 1: which samples are evidence, and where the evidence is broken.

import { Cause } from '../judges/outcome.js';
import { Quality } from '../sample.js';
import { steadyFlicker } from './counter.js';
import { freshRows, joinReadings } from './polled.js';
import {
  at,
  changesOf,
  column,
  median,
  quantile,
  runningMedian,
  type Series,
  type Span,
  scatter,
  seek,
  select,
} from './series.js';
import { stuckClock, stuckTension } from './stuck.js';

export interface Samples {
  timeS: Series;
  tensionKn: Series;
  payoutM: Series;
  quality: Uint8Array;
}

export interface Needs {
  tension: boolean;
  payout: boolean;
  gapS: number;
}

/** Samples in order of time, with no value missing. A quantity that was not logged is 0 throughout. */
export interface Screened extends Omit<Samples, 'quality'> {
  /** Why the time just before each sample is no evidence: a `Cause`, or 0. */
  flaws: Uint8Array;
  hasTension: boolean;
  hasPayout: boolean;
  intervalS: number;
  wildSamples: number;
  /** The counter's step, where screening has hidden it; else 0. */
  leastStepM: number;
  /** What kept the last samples, or all of them, out; 0 if nothing did. */
  trouble: Cause;
}

type Rows = Omit<Screened, 'hasTension' | 'hasPayout' | 'intervalS' | 'wildSamples' | 'leastStepM'>;

/** Times this close are the same time. It covers the rounding of seconds since 1970. */
export const sameS = 1e-5;

function faultOf(quality: number, needs: Needs): Cause {
  if (quality & (Quality.LoadFault | Quality.PayoutFault)) return Cause.SensorFault;
  if (needs.tension && quality & Quality.Uncalibrated) return Cause.Uncalibrated;
  return needs.payout && quality & Quality.Unreferenced ? Cause.Unreferenced : Cause.Passed;
}

/** Keeps the rows that `take` accepts, in place. A flaw before a row that is left out passes to the next. */
function keepRows(rows: Rows, take: (index: number) => boolean): Rows {
  const { timeS, tensionKn, payoutM, flaws } = rows;
  let [count, flaw] = [0, Cause.Passed];
  for (let index = 0; index < timeS.length; index++) {
    flaw ||= flaws[index] as Cause;
    if (!take(index)) continue;
    timeS[count] = at(timeS, index);
    tensionKn[count] = at(tensionKn, index);
    payoutM[count] = at(payoutM, index);
    flaws[count] = count ? flaw : Cause.Passed;
    count++;
    flaw = Cause.Passed;
  }
  return {
    timeS: timeS.subarray(0, count),
    tensionKn: tensionKn.subarray(0, count),
    payoutM: payoutM.subarray(0, count),
    flaws: flaws.subarray(0, count),
    trouble: rows.trouble || flaw,
  };
}

function hasNeeded({ tensionKn, payoutM }: Rows, needs: Needs, index: number): boolean {
  return !(
    (needs.tension && Number.isNaN(at(tensionKn, index))) ||
    (needs.payout && Number.isNaN(at(payoutM, index)))
  );
}

function soundRows({ timeS, tensionKn, payoutM, quality }: Samples, needs: Needs): Rows {
  const measured = (value: number, isSound: boolean): number =>
    isSound && Math.abs(value) < 1e15 ? value : Number.NaN;
  const bits = (index: number): number => quality[index] as number;
  const rows: Rows = {
    timeS: timeS.slice(),
    tensionKn: column(timeS.length, (index) =>
      measured(at(tensionKn, index), !(bits(index) & (Quality.Glitch | Quality.Uncalibrated))),
    ),
    payoutM: column(timeS.length, (index) => measured(at(payoutM, index), true)),
    flaws: quality.map((each) => (each & Quality.Restart ? Cause.Restart : faultOf(each, needs))),
    trouble: Cause.Passed,
  };
  const isRepeat = (index: number): boolean =>
    index > 0 &&
    at(timeS, index) === at(timeS, index - 1) &&
    [tensionKn, payoutM].every((each) => Object.is(each[index], each[index - 1]));
  const lacksTension = needs.tension && rows.tensionKn.every(Number.isNaN);
  const kept = keepRows(
    rows,
    (index) => !faultOf(bits(index), needs) && hasNeeded(rows, needs, index) && !isRepeat(index),
  );
  if (kept.timeS.length > 0 || timeS.length === 0) return kept;
  const fault = faultOf(bits(timeS.length - 1), needs);
  return { ...kept, trouble: fault || (lacksTension ? Cause.NoTension : Cause.NoPayout) };
}

/** A clock that ticks more slowly than the samples come stamps several alike. They are spread over its tick. */
function spreadTimes(timeS: Series, tickS: number): void {
  for (let from = 0, to = 1; from < timeS.length; from = to++) {
    while (timeS[to] === timeS[from]) to++;
    const spanS = Math.min(tickS, (timeS[to] ?? Infinity) - at(timeS, from));
    for (let index = from + 1; index < to; index++)
      timeS[index] = at(timeS, from) + (spanS * (index - from)) / (to - from);
  }
}

function usualIntervalS(timeS: Series): number {
  const steps = changesOf(timeS);
  // To the microsecond, so that the same log gives the same windows on any clock.
  return Math.max(1e-6, Math.round(1e6 * median(select(steps, (index) => at(steps, index) > 0))) / 1e6);
}

/**
 * A wild reading stands far from the median of its neighbours, and continues the trend of neither side.
 * In a fast log the neighbours reach a third of a second each way, so that a burst is wild too.
 */
function removeWild(
  series: Series,
  flaws: Uint8Array,
  intervalS: number,
  leastOf: (top: number) => number,
  isExplained = (_index: number): boolean => false,
): number {
  const count = series.length;
  if (count < 4) return 0;
  const half = Math.max(1, Math.min(8, Math.floor(0.34 / intervalS)));
  const medians = runningMedian(series, half);
  const least = leastOf(Math.max(quantile(medians, 0.98), -quantile(medians, 0.02)));
  const wild: number[] = [];
  const block = 60;
  for (let start = 0; start < count; start += block) {
    const near = { from: Math.max(0, start - block / 2), to: Math.min(count - 1, start + 1.5 * block) };
    const isCalm = (index: number): boolean =>
      index > 0 && index < count - 1 && Math.abs(at(series, index) - at(medians, index)) <= least;
    if (seek(start, Math.min(count, start + block) - 1, (index) => !isCalm(index)) === undefined) continue;
    const reach = least + 6 * scatter(series, near);
    const follows = (index: number, way: number): boolean =>
      Math.abs(at(series, index) - 2 * at(series, index + way) + at(series, index + 2 * way)) <= reach;
    for (let index = start; index < Math.min(count, start + block); index++) {
      const inward = index === 0 ? 1 : index === count - 1 ? -1 : 0;
      const isWild = inward
        ? Math.abs(at(series, index) - at(series, index + inward)) >
          reach + 3 * Math.abs(at(series, index + inward) - at(series, index + 2 * inward))
        : Math.abs(at(series, index) - at(medians, index)) > reach &&
          (half > 1 || !(follows(index, -1) || follows(index, 1)));
      if (isWild && !flaws[index] && !flaws[index + 1] && !isExplained(index)) wild.push(index);
    }
  }
  for (const index of wild) series[index] = Number.NaN;
  return wild.length;
}

/** In a slow log, one reading may be all that shows of the peak at which a brake let go. */
function isBreakaway({ timeS, tensionKn, payoutM }: Rows, index: number): boolean {
  const outM = (from: number, to: number): number => at(payoutM, index + to) - at(payoutM, index + from);
  const [kn, nextKn] = [at(tensionKn, index), at(tensionKn, index + 1)];
  return (
    at(timeS, index + 1) - at(timeS, index - 1) > 3 &&
    kn > nextKn &&
    kn < 1.25 * nextKn &&
    outM(-1, 1) > 0.05 + 4 * Math.abs(outM(-3, -1))
  );
}

/** A quantity that the trial can do without keeps its last value through a hole. False if it is all but absent. */
function fillHoles(series: Series): boolean {
  let known = 0;
  for (let index = 0; index < series.length; index++) if (!Number.isNaN(at(series, index))) known++;
  if (known === series.length) return true;
  const isLogged = known >= Math.max(1, series.length / 100);
  let last = isLogged ? (series.find((value) => !Number.isNaN(value)) as number) : 0;
  for (let index = 0; index < series.length; index++) {
    if (isLogged && !Number.isNaN(series[index])) last = at(series, index);
    series[index] = last;
  }
  return isLogged;
}

/** A stuck tension is a gap. A trial that can do without it suffers only if the payout froze too. */
function withoutStuck(rows: Rows, needs: Needs): Rows {
  const { timeS, tensionKn, payoutM, flaws } = rows;
  const isStuck = new Uint8Array(timeS.length);
  for (const { from, to } of stuckTension(timeS, tensionKn, needs.gapS)) {
    if (!needs.tension && payoutM[from + 1] !== payoutM[to]) continue;
    isStuck.fill(1, from + 1, to);
    flaws.fill(Cause.TensionStuck, from + 1, to + 2);
  }
  return keepRows(rows, (index) => !isStuck[index]);
}

function withoutRepeats(rows: Rows, needs: Needs): Rows {
  const isFresh = freshRows([
    ...(needs.tension ? [rows.tensionKn] : []),
    ...(needs.payout ? [rows.payoutM] : []),
  ]);
  if (isFresh) markGaps(rows, needs);
  const kept = isFresh ? keepRows(rows, (index) => isFresh[index] === 1) : rows;
  return kept;
}

/** Marks each interval that is too long, and gives the usual one and the longest that is not. */
function markGaps({ timeS, flaws }: Rows, needs: Needs): { tickS: number; longestS: number } {
  const tickS = usualIntervalS(timeS);
  // A clock that stamps several rows alike can stretch an interval by almost a tick.
  const isCoarse = quantile(changesOf(timeS), 0.3) === 0;
  const rowS = isCoarse
    ? Math.min(tickS, (at(timeS, timeS.length - 1) - at(timeS, 0)) / timeS.length)
    : tickS;
  const longestS = Math.max(needs.gapS, 5 * rowS) + (isCoarse ? tickS - sameS : sameS);
  for (let index = 1; index < timeS.length; index++) {
    if (!flaws[index] && at(timeS, index) - at(timeS, index - 1) > longestS) flaws[index] = Cause.Gap;
  }
  return { tickS, longestS };
}

export function screen(samples: Samples, needs: Needs): Screened {
  const rows = withoutStuck(withoutRepeats(soundRows(samples, needs), needs), needs);
  const { timeS, tensionKn, payoutM, flaws } = rows;
  const { tickS, longestS } = markGaps(rows, needs);
  for (const { from } of stuckClock(timeS, tickS, longestS)) flaws[from + 1] ||= Cause.Restart;
  spreadTimes(timeS, tickS);
  const intervalS = usualIntervalS(timeS);
  const hasTension = fillHoles(tensionKn);
  const hasPayout = fillHoles(payoutM);
  const flickerM = steadyFlicker(payoutM);
  // A polled payout that the trial can do without is not worth rows of tension.
  const leastStepM = Math.max(flickerM, needs.payout ? 0 : joinReadings(payoutM));
  const wildSamples =
    removeWild(
      tensionKn,
      flaws,
      intervalS,
      (topKn) => 0.03 * topKn,
      (index) => isBreakaway(rows, index),
    ) + removeWild(payoutM, flaws, intervalS, () => 0.02);
  const kept = keepRows(rows, (index) => hasNeeded(rows, needs, index));
  for (const series of [kept.tensionKn, kept.payoutM]) fillHoles(series);
  return { ...kept, hasTension, hasPayout, intervalS, wildSamples, leastStepM };
}

/** The first flaw between the span's first sample and its last. */
export function flawIn({ flaws }: Pick<Screened, 'flaws'>, { from, to }: Span): Cause {
  return flaws.subarray(from + 1, to + 1).find((flaw) => flaw !== 0) ?? Cause.Passed;
}

/** The parts of a span between its flaws. */
export function unbroken({ flaws }: Pick<Screened, 'flaws'>, span: Span): Span[] {
  const parts: Span[] = [];
  let from = span.from;
  for (let index = from + 1; index <= span.to + 1; index++) {
    if (index <= span.to && !flaws[index]) continue;
    parts.push({ from, to: index - 1 });
    from = index;
  }
  return parts;
}
