// A Kalman filter over one place that the anchor may be in, and over each error that bears on a range from it.

import type { Offset } from './plane.js';

/** Says that the anchor is `rangeM` from `at`. Each other length is what one standard error of that cause adds. */
export interface Range {
  at: Offset;
  rangeM: number;
  fixM: number;
  /** How far it moves the hawse. */
  compass: Offset;
  counterM: number;
  loadZeroM: number;
  loadScaleM: number;
  /** Chain that is not straight on the bottom. It only ever takes from the range. */
  bightM: number;
  /** So do a sag without a tension, and a sheer without a heading. */
  unseenM: number;
  /** What is new in each range. */
  noiseM: number;
}

/** Says that the anchor is `atM` from the origin along `out`, a unit vector. */
export interface Line {
  out: Offset;
  atM: number;
  errorM: number;
}

/** It is stored, so a change to `errors` needs a migration. */
export interface Guess {
  /** Metres east and north, and then `errors`, each in its own standard errors. */
  mean: number[];
  /** Row by row. */
  covariance: number[];
  /** How badly it fits the ranges, in squared standard errors. */
  cost: number;
  /** The same for her heading, over the last while. */
  headingCost: number;
}

/** A `lasting` error moves the alarm's limit. A `passing` one is for the margin. The rest are shortfalls. */
type Kind = 'lasting' | 'passing' | 'bight' | 'unseen';

const forever = Number.POSITIVE_INFINITY;
/** An error lengthens the range, or else it shifts the hawse, which tells only along the chain. */
const errors: { kind: Kind; memoryS: number; usual: number; addsM(range: Range): number | Offset }[] = [
  { kind: 'passing', memoryS: 200, usual: 0, addsM: ({ fixM }) => ({ east: fixM, north: 0 }) },
  { kind: 'passing', memoryS: 200, usual: 0, addsM: ({ fixM }) => ({ east: 0, north: fixM }) },
  { kind: 'lasting', memoryS: 14_400, usual: 0, addsM: ({ compass }) => compass },
  { kind: 'lasting', memoryS: forever, usual: 0, addsM: ({ counterM }) => counterM },
  { kind: 'lasting', memoryS: forever, usual: 0, addsM: ({ loadZeroM }) => loadZeroM },
  { kind: 'lasting', memoryS: forever, usual: 0, addsM: ({ loadScaleM }) => loadScaleM },
  // Each shortfall has a part that no averaging removes, and one that comes and goes.
  { kind: 'bight', memoryS: forever, usual: 0, addsM: ({ bightM }) => -bightM },
  { kind: 'bight', memoryS: 1200, usual: 0, addsM: ({ bightM }) => -0.7 * bightM },
  { kind: 'unseen', memoryS: 7200, usual: 1, addsM: ({ unseenM }) => -0.5 * unseenM },
  { kind: 'unseen', memoryS: 200, usual: 0, addsM: ({ unseenM }) => -unseenM },
];
const size = 2 + errors.length;
/** With none, noise would only ever push the limit outward. */
const stretchAllowedM = 1;

/** An anchor that holds still works in its bed, and the ground is not the plane that it is taken for. */
const creepM2PerS = 1 / 3600;
/** If she is this many standard errors too near, the chain is slack or foul whatever the load says, and little is learned. */
const slack = { fromErrors: 2, distrust: 3, countedErrors: 3 };
/** Ranges closer together than this tell between guesses no better than one. */
const telling = { everyS: 70, mostErrors: 10 };

/** `out` is a unit vector. The standard errors are along it and across it. */
export function newGuess(at: Offset, out: Offset, alongM: number, acrossM: number, cost = 0): Guess {
  const covariance = Array.from({ length: size * size }, (_, cell): number => (cell % (size + 1) ? 0 : 1));
  const moreM2 = alongM ** 2 - acrossM ** 2;
  covariance[0] = acrossM ** 2 + moreM2 * out.east ** 2;
  covariance[size + 1] = acrossM ** 2 + moreM2 * out.north ** 2;
  covariance[1] = covariance[size] = moreM2 * out.east * out.north;
  return {
    mean: [at.east, at.north, ...errors.map(({ usual }) => usual)],
    covariance,
    cost,
    headingCost: 0,
  };
}

export function copyOf(guess: Guess): Guess {
  return { ...guess, mean: [...guess.mean], covariance: [...guess.covariance] };
}

export function placeOf({ mean }: Guess): Offset {
  return { east: mean[0] as number, north: mean[1] as number };
}

/** The standard error of its place, in the worst direction. */
export function worstErrorM({ covariance }: Guess): number {
  const [ee = 0, en = 0, nn = 0] = [covariance[0], covariance[1], covariance[size + 1]];
  return Math.sqrt((ee + nn) / 2 + Math.hypot((ee - nn) / 2, en));
}

/** What a unit of one state adds to the distance that is expected. */
interface Term extends Offset {
  state: number;
  alongM: number;
}

/** A range, ready to be tried on many guesses, counting the doubt in the place and errors of some kinds. */
export interface Probe {
  range: Range;
  terms: Term[];
}

const placeTerms: Term[] = [
  { state: 0, alongM: 0, east: 1, north: 0 },
  { state: 1, alongM: 0, east: 0, north: 1 },
];

export function probeOf(range: Range, kinds: Kind[]): Probe {
  const terms = [...placeTerms];
  errors.forEach(({ kind, addsM }, at) => {
    const adds = kinds.includes(kind) ? addsM(range) : 0;
    if (typeof adds !== 'number')
      terms.push({ state: at + 2, alongM: 0, east: adds.east, north: adds.north });
    else if (adds !== 0) terms.push({ state: at + 2, alongM: adds, east: 0, north: 0 });
  });
  return { range, terms };
}

/** The effect of each term in the last probe. Most of the watch's time is spent here, so it is not made afresh. */
const effects = new Float64Array(size);

/** Sets `effects`, and returns how much farther she is than expected. */
function tryOn({ mean }: Guess, { range, terms }: Probe): number {
  const east = range.at.east - (mean[0] as number);
  const north = range.at.north - (mean[1] as number);
  const distanceM = Math.sqrt(east * east + north * north);
  let missM = distanceM - range.rangeM;
  for (let at = 0; at < terms.length; at++) {
    const term = terms[at] as Term;
    const effect = term.alongM + (term.east * east + term.north * north) / (distanceM || 1);
    effects[at] = effect;
    if (term.state > 1) missM -= effect * (mean[term.state] as number);
  }
  return missM;
}

/** The covariance of one state with the sum of these terms. */
function withTerms({ covariance }: Guess, state: number, terms: Term[]): number {
  let sum = 0;
  for (let at = 0; at < terms.length; at++)
    sum += (effects[at] as number) * (covariance[state * size + (terms[at] as Term).state] as number);
  return sum;
}

function varianceOf(guess: Guess, terms: Term[]): number {
  let sum = 0;
  for (let at = 0; at < terms.length; at++)
    sum += (effects[at] as number) * withTerms(guess, (terms[at] as Term).state, terms);
  return Math.max(0, sum);
}

function gainsOf(guess: Guess, terms: Term[]): number[] {
  return guess.mean.map((_, state) => withTerms(guess, state, terms));
}

/** How much farther she is than expected, and the standard error of what is expected. */
export function missOf(guess: Guess, probe: Probe): { missM: number; doubtM: number } {
  return { missM: tryOn(guess, probe), doubtM: Math.sqrt(varianceOf(guess, probe.terms)) };
}

/** How much worse than the best it fits. A wrong guess can also be made to fit by supposing large errors. */
export function costOf({ mean, cost, headingCost }: Guess): number {
  let sum = cost + headingCost;
  for (let at = 0; at < errors.length; at++) {
    const { kind, usual } = errors[at] as (typeof errors)[number];
    if (kind !== 'passing') sum += ((mean[at + 2] as number) - usual) ** 2;
  }
  return sum;
}

/** Lets time pass, in which digging in added this variance to the place. */
export function age({ mean, covariance }: Guess, afterS: number, ploughedM2: number): void {
  const kept = [1, 1, ...errors.map(({ memoryS }) => Math.exp(-afterS / memoryS))];
  kept.forEach((share, row) => {
    const usual = errors[row - 2]?.usual ?? 0;
    mean[row] = usual + share * ((mean[row] as number) - usual);
    for (let column = 0; column < size; column++) {
      const fresh = row !== column ? 0 : row < 2 ? creepM2PerS * afterS + ploughedM2 : 1 - share ** 2;
      const cell = row * size + column;
      covariance[cell] = (covariance[cell] as number) * share * (kept[column] as number) + fresh;
    }
  });
}

function shift({ mean }: Guess, gains: number[], by: number): void {
  gains.forEach((gain, row) => {
    mean[row] = (mean[row] as number) + gain * by;
  });
}

function correct(guess: Guess, gains: number[], missM: number, varianceM2: number): void {
  shift(guess, gains, missM / varianceM2);
  const { covariance } = guess;
  for (let row = 0, cell = 0; row < size; row++) {
    const gain = (gains[row] as number) / varianceM2;
    for (let column = 0; column < size; column++, cell++)
      covariance[cell] = (covariance[cell] as number) - gain * (gains[column] as number);
  }
}

/** Makes what teaches a guess this range, which stands for so many seconds of fixes. */
export function teacherOf(range: Range, seconds: number): (guess: Guess) => void {
  const lasting = probeOf(range, ['lasting', 'bight', 'unseen']);
  const whole = probeOf(range, ['lasting', 'passing', 'bight', 'unseen']);
  const shortfalls = probeOf(range, ['bight', 'unseen']).terms.slice(2);
  return (guess) => {
    // The fit is not judged by the filter's own innovations: each guess sees the fix's noise along a different
    // line, and their sum would soon favour one by chance. A miss counts only for what exceeds a standard error.
    const fit = missOf(guess, lasting);
    const offErrors = fit.missM / Math.sqrt(fit.doubtM ** 2 + range.fixM ** 2 + range.noiseM ** 2);
    const countedErrors = Math.max(-slack.countedErrors, Math.min(telling.mostErrors, offErrors));
    guess.cost += (Math.max(0, countedErrors ** 2 - 1) * seconds) / telling.everyS;
    const { missM, doubtM } = missOf(guess, whole);
    const slackM = slack.distrust * fit.missM * Math.min(0, offErrors + slack.fromErrors);
    correct(guess, gainsOf(guess, whole.terms), missM, doubtM ** 2 + range.noiseM ** 2 + slackM ** 2);
    forbidStretch(guess, shortfalls);
  };
}

/** No shortfall is less than none, so what would need that is put down to the other states. */
function forbidStretch(guess: Guess, shortfalls: Term[]): void {
  let stretchM = -stretchAllowedM;
  shortfalls.forEach(({ state, alongM }, at) => {
    effects[at] = alongM;
    stretchM += alongM * (guess.mean[state] as number);
  });
  if (stretchM > 0) shift(guess, gainsOf(guess, shortfalls), -stretchM / varianceOf(guess, shortfalls));
}

/** Learns how far along a line the anchor lies. */
export function placeOnLine(guess: Guess, { out, atM, errorM }: Line): void {
  const { east, north } = placeOf(guess);
  const missM = atM - east * out.east - north * out.north;
  effects.set([out.east, out.north]);
  const varianceM2 = varianceOf(guess, placeTerms) + errorM ** 2;
  guess.cost += missM ** 2 / varianceM2;
  correct(guess, gainsOf(guess, placeTerms), missM, varianceM2);
}
