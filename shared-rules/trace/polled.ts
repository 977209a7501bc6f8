// A logger may write rows faster than an instrument is read. The rows between two readings are no evidence.

import { learnCounter } from './counter.js';
import { at, quantile, type Series, select } from './series.js';

/**
 * The rows at which a series changes, but for one wild row that leaps away and back. The screen's own test for a
 * wild reading cannot serve: it needs the noise and the interval, which are unknown until repeated rows are out.
 */
function changesIn(series: Series): number[] {
  const change = (index: number): number => at(series, index) - at(series, index - 1);
  const isWild = (index: number): boolean =>
    Math.abs(change(index) + change(index + 1)) < 0.2 * Math.abs(change(index)) &&
    (change(index - 1) === 0 || change(index + 2) === 0) &&
    Math.abs(change(index)) > 0.3 * Math.abs(at(series, index - 1));
  const rows: number[] = [];
  for (let index = 1; index < series.length; index++) {
    if (isWild(index)) index++;
    else if (Math.abs(change(index)) > 0) rows.push(index);
  }
  return rows;
}

/**
 * How many rows there are to each reading; 1 if every row is one. A polled instrument changes by the clock, and
 * by any amount. A coarse one changes by one step, whenever that is due.
 */
function rowsToReading(series: Series, changes: number[]): number {
  const apart = changes.slice(1).map((row, place) => row - (changes[place] as number));
  const least = Math.round(quantile(apart, 0.05));
  if (apart.length < 3 || least < 2) return 1;
  const isUsual = (rows = 0): boolean => rows >= least && rows <= 1.1 * least + 1 && rows < 2 * least;
  const usual = apart.filter(isUsual);
  const sizes = changes
    .filter((_, place) => isUsual(apart[place - 1]))
    .map((row) => Math.abs(at(series, row) - at(series, row - 1)));
  const [small, great] = [quantile(sizes, 0.1), quantile(sizes, 0.9)];
  // A counter's step may be printed a hundredth out.
  const isVaried = apart.length < 10 ? great > 30 * small : great > small + 0.011;
  return isVaried && usual.length >= 0.6 * apart.length
    ? usual.reduce((total, rows) => total + rows, 0) / usual.length
    : 1;
}

/** Marks the rows at which the slowest of these instruments was read. Undefined if each was read for every row. */
export function freshRows(instruments: Series[]): Uint8Array | undefined {
  const [slowest] = instruments
    .map((series) => {
      const changes = changesIn(series);
      return { changes, length: series.length, rows: rowsToReading(series, changes) };
    })
    .sort((one, other) => other.rows - one.rows);
  if (!slowest || slowest.rows === 1) return undefined;
  const { changes, length, rows } = slowest;
  const isFresh = new Uint8Array(length);
  for (const [place, from] of [0, ...changes].entries()) {
    isFresh[from] = 1;
    // It was read in between too, and gave the same figure.
    const until = (changes[place] ?? length + rows / 2) - rows / 2;
    for (let row = from + rows; row < until; row += rows) isFresh[Math.min(length - 1, Math.round(row))] = 1;
  }
  return isFresh;
}

/** In place, draws a polled payout straight from each reading to the next. Gives its step; 0 if it is not polled. */
export function joinReadings(payoutM: Series): number {
  const isFresh = freshRows([payoutM]);
  if (!isFresh) return 0;
  const { stepM } = learnCounter(select(payoutM, (row) => isFresh[row] === 1));
  for (let [from, to] = [0, 1]; to < payoutM.length; to++) {
    if (!isFresh[to]) continue;
    for (let row = from + 1; row < to; row++)
      payoutM[row] = at(payoutM, from) + ((at(payoutM, to) - at(payoutM, from)) * (row - from)) / (to - from);
    from = to;
  }
  return stepM;
}
