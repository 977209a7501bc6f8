import type { LoadHistory } from './load-history.js';
import type { RecentSamples } from './recent-samples.js';

/** The step behind a first-order filter that is most like a fall. */
export interface Decay {
  /** That filter's time constant. */
  filterS: number;
  /** Where it would settle. */
  leftKn: number;
  /** The root mean square of what the readings differ from it by. */
  misfitKn: number;
  samples: number;
  /** The standard deviation of each. */
  noiseKn: number;
}

const filtersS = [0.02, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.07, 1.15, 1.3, 1.5, 1.8, 2.2, 3];
/** Noise can make any of several seconds the steepest, and the break came in the last of them. */
const asSteep = 0.9;

/** Fits the samples from the steepest second since `age`. */
export function decayAfter(age: number, recent: RecentSamples, history: LoadHistory): Decay {
  const lostKn = (at: number): number => recent.loadAt(recent.before(at, 1)) - recent.loadAt(at);
  const ends = Array.from({ length: age - recent.before(0, 0.4) + 1 }, (_, later) => age - later);
  const steepestKn = Math.max(...ends.map(lostKn));
  const start = recent.before(ends.findLast((at) => lostKn(at) >= asSteep * steepestKn) ?? age, 1);
  const fits = filtersS.map((filterS) => {
    // The break may have come at any time before the next sample, so the first need only lie under the curve.
    const after = fit(start - 1, filterS, recent);
    const { squares, roughness, leftKn } =
      after.knAt(start) >= recent.loadAt(start) ? after : fit(start, filterS, recent);
    return {
      filterS,
      leftKn,
      roughKn: Math.sqrt(roughness / 2 / Math.max(1, start - 2)),
      misfitKn: Math.sqrt(squares / Math.max(1, start - 2)),
    };
  });
  const { roughKn, ...best } = fits.reduce((best, each) => (each.misfitKn < best.misfitKn ? each : best));
  // A load that surges seems noisier than it is, but a misfit that is smooth is no noise.
  const noiseKn = Math.min(roughKn, history.noiseKn / Math.sqrt(Math.min(1, recent.stepS)));
  return { ...best, samples: start, noiseKn };
}

/** Least squares, for the step's height and what it leaves. */
function fit(first: number, filterS: number, recent: RecentSamples) {
  const heldBack = (age: number): number => Math.exp((recent.timeAt(first) - recent.timeAt(age)) / filterS);
  const sum = (term: (age: number) => number): number => {
    let total = 0;
    for (let age = first; age >= 0; age--) total += term(age);
    return total;
  };
  const meanHeld = sum(heldBack) / (first + 1);
  const meanKn = sum((age) => recent.loadAt(age)) / (first + 1);
  const stepKn =
    sum((age) => (heldBack(age) - meanHeld) * recent.loadAt(age)) /
    sum((age) => (heldBack(age) - meanHeld) ** 2);
  const leftKn = meanKn - stepKn * meanHeld;
  const knAt = (age: number): number => leftKn + stepKn * heldBack(age);
  const offKn = (age: number): number => recent.loadAt(age) - knAt(age);
  const roughness = sum((age) => (offKn(age) - offKn(Math.max(0, age - 1))) ** 2);
  return { leftKn, knAt, squares: sum((age) => offKn(age) ** 2), roughness };
}
