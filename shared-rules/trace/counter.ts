// What the payout column shows of its counter: its step, its noise, and the line's stretch that it sees.

import {
  at,
  changesOf,
  extremeIn,
  lineThrough,
  median,
  quantile,
  type Series,
  scatter,
  seek,
  select,
  sure,
} from './series.js';

/** Changes smaller than this are the rounding of binary arithmetic. */
export const sameM = 1e-9;

/** A counter gives itself away by a count that comes early or late: changes such as 0 1 0, or 3 2 2 3. */
function showsCounting(changes: Series, stepM: number): boolean {
  const counts = (index: number): number => Math.round(at(changes, index) / stepM);
  const isOdd = (index: number): boolean =>
    Math.abs(counts(index) - counts(index - 1)) === 1 &&
    (counts(index + 1) === counts(index - 1) || counts(index + 2) === counts(index - 1));
  return changes.length > 2 && seek(1, changes.length - 2, isOdd) !== undefined;
}

/** The greatest step of which the changes are whole multiples, give or take `blurM`; 0 if there is none. */
function latticeOf(changes: Series, blurM: number): number {
  const moved = select(changes, (index) => Math.abs(at(changes, index)) > blurM + sameM);
  const stride = Math.ceil(moved.length / 2000);
  const sizes = Array.from(
    select(moved, (index) => index % stride === 0),
    Math.abs,
  );
  const leastM = sizes.reduce((least, size) => Math.min(least, size), Infinity);
  const unitM = median(sizes.filter((size) => size < Math.max(1.1 * leastM, leastM + blurM)));
  for (let parts = 1; parts <= 12 && unitM / parts > 1.5 * blurM; parts++) {
    const stepM = unitM / parts;
    // A step such as 0.2917 m is printed a little wrong, and the error grows with the number of counts.
    const misfits = sizes.filter((size) => {
      const counts = size / stepM;
      return Math.abs(counts - Math.round(counts)) > Math.min(0.2, 0.04 + 0.01 * counts) + blurM / stepM / 2;
    });
    if (misfits.length > 0.02 * sizes.length) continue;
    // Nor is it chance when changes of many sizes are all multiples of the least.
    const isVaried = parts === 1 && new Set(sizes.map((size) => Math.round(size / stepM))).size > 3;
    return isVaried || showsCounting(changes, stepM) ? stepM : 0;
  }
  return 0;
}

/**
 * In a slow log every change may be of many counts. If there are few, nearly all of different sizes, the step is
 * the greatest that fits them all more closely than chance would.
 */
function commonStepOf(changes: Series): number {
  const moved = Array.from(
    select(changes, (index) => Math.abs(at(changes, index)) > sameM),
    Math.abs,
  );
  if (moved.length > 200) return 0;
  const sizes = [...new Set(moved.map((size) => Math.round(size * 1e6) / 1e6))].sort(
    (one, other) => one - other,
  );
  const [leastM = 0] = sizes;
  if (sizes.length < 3 || sizes.length < 0.5 * moved.length) return 0;
  for (const printedM of [0.0011, 0.011]) {
    for (let parts = 1; leastM / parts > 0.04 && parts <= 1000; parts++) {
      const stepM = sizes.reduce((step, size) => size / Math.round(size / step), leastM / parts);
      const fits = sizes.every((size) => Math.abs(size - stepM * Math.round(size / stepM)) <= printedM);
      if (fits && parts * ((2 * printedM) / stepM) ** (sizes.length - 1) < 1e-3) return stepM;
    }
  }
  return 0;
}

/**
 * A counter that rests on the edge of a count flickers between two readings. In place, this keeps the one that it
 * goes on from, and gives the step, or 0 if it never flickered. A fine counter's flicker is left, to be measured as noise.
 */
export function steadyFlicker(payoutM: Series): number {
  let stepM = 0;
  for (let from = 1; from < payoutM.length; from++) {
    const [before, other] = [at(payoutM, from - 1), at(payoutM, from)];
    if (!(Math.abs(other - before) > 0.04)) continue;
    let [to, flickers] = [from, 0];
    for (; payoutM[to + 1] === before || payoutM[to + 1] === other; to++)
      if (payoutM[to + 1] !== payoutM[to]) flickers++;
    if (flickers < 3) continue;
    payoutM.fill(at(payoutM, to), from, to);
    stepM = Math.abs(other - before);
    from = to;
  }
  return stepM;
}

/** No drum turns back and forth from one sample to the next, so what does is noise. */
function jitterOf(changes: Series, stepM: number): number {
  const reversals: number[] = [];
  for (let index = 1; index < changes.length; index++) {
    const [before, after] = [at(changes, index - 1), at(changes, index)];
    const sizeM = Math.min(Math.abs(before), Math.abs(after));
    if (before * after < 0 && sizeM > sameM) reversals.push(sizeM);
  }
  const share = reversals.length / changes.length;
  if (reversals.length < 5 || share < 0.02) return 0;
  const typicalM = median(reversals);
  // Pure noise reverses at two samples in three, typically by 0.8 of its standard deviation.
  return typicalM < 1.5 * stepM ? stepM * Math.sqrt(share) : typicalM / 0.8;
}

/** `stepM` is 0 where the payout never changes, or changes too smoothly to show a step. */
export function learnCounter(payoutM: Series): { stepM: number; noiseM: number } {
  const changes = changesOf(payoutM);
  const printedM = latticeOf(changes, 0) || commonStepOf(changes);
  const jitterM = jitterOf(changes, printedM);
  // Steps that stand out of the noise are the counter's only if they make up the movement. One jump does not.
  const steps = select(changes, (index) => Math.abs(at(changes, index)) > 6 * jitterM);
  const rangeM = quantile(payoutM, 0.99) - quantile(payoutM, 0.01);
  const isStepped = jitterM > 0 && steps.reduce((total, step) => total + Math.abs(step), 0) > 0.8 * rangeM;
  const stepM = (isStepped && latticeOf(changes, 6 * jitterM)) || printedM;
  const resting = select(
    changes,
    (index) => index > 0 && at(changes, index) === 0 && at(changes, index - 1) === 0,
  ).length;
  // Chain that never rests hides its jitter, but not its scatter.
  const scatterM = resting > 0.03 * changes.length ? 0 : scatter(payoutM, { from: 0, to: changes.length });
  return { stepM, noiseM: scatterM > 0.75 * stepM ? scatterM : jitterM };
}

export interface Stretching {
  /** Metres for each kN: what comes back as the load comes off, and what stays as the line beds in. */
  elastic: number;
  set: number;
}

/**
 * A wheel on the line reads its stretch as payout. Stretch grows in step with the load from the lightest, or
 * comes back as the load comes off, and slip does neither. It is learnt from the greatest loading in the log.
 */
export function learnStretch(tensionKn: Series, payoutM: Series, stepM: number, noiseM: number): Stretching {
  const last = tensionKn.length - 1;
  const top = extremeIn(tensionKn, { from: 0, to: last });
  const topKn = at(tensionKn, top);
  const under = (share: number, from: number, to: number): number | undefined =>
    seek(from, to, (index) => at(tensionKn, index) <= share * topKn);
  const slopeOver = (from: number, to: number): number => {
    const line = lineThrough(tensionKn, payoutM, { from, to });
    const rangeKn = Math.abs(at(tensionKn, to) - at(tensionKn, from));
    const isPlain =
      line.slope * rangeKn > 1.01 * stepM + sameM && line.slope > sure * line.slopeError(noiseM);
    return isPlain && rangeKn > 0.15 * topKn ? line.slope : 0;
  };
  const [high = 0, middle = 0, low = 0] = [0.85, 0.5, 0.15].map((share) => under(share, top, 0));
  const [upper, lower, loading] = [slopeOver(middle, high), slopeOver(low, middle), slopeOver(low, high)];
  const isInStep = upper < 2 * lower && lower < 2 * upper;
  const off = under(0.15, top, last) ?? under(0.6, top, last);
  if (off === undefined) return { elastic: isInStep ? loading : 0, set: 0 };
  const loaded = seek(off, top, (index) => at(tensionKn, index) >= 0.85 * topKn) ?? top;
  const recovered = slopeOver(extremeIn(payoutM, { from: loaded, to: off }), off);
  if (loading > 0.6 * recovered && loading < 1.6 * recovered) return { elastic: loading, set: 0 };
  // What comes back must first have gone out. More than that is line being heaved in.
  const wentM =
    at(payoutM, top) - at(payoutM, extremeIn(payoutM, { from: Math.max(0, low - 1), to: top }, -1));
  const elastic = (recovered * topKn) / 2 <= wentM + stepM ? recovered : 0;
  return { elastic, set: isInStep ? Math.max(0, loading - elastic) : 0 };
}
