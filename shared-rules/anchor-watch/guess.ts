// A Kalman filter over one place that the anchor may be in, and over each error that bears on a range from it.

import { lengthOf, less, type Offset } from './plane.js';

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
  /** So do a sag without a tension, a sheer without a heading, and an anchor that has yet to dig in. */
  unseenM: number;
  /** What is new in each range. */
  noiseM: number;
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
const errors: { kind: Kind; memoryS: number; usual?: number; addsM(range: Range, out: Offset): number }[] = [
  { kind: 'passing', memoryS: 200, addsM: ({ fixM }, { east }) => fixM * east },
  { kind: 'passing', memoryS: 200, addsM: ({ fixM }, { north }) => fixM * north },
  {
    kind: 'lasting',
    memoryS: 14_400,
    addsM: ({ compass }, out) => compass.east * out.east + compass.north * out.north,
  },
  { kind: 'lasting', memoryS: forever, addsM: ({ counterM }) => counterM },
  { kind: 'lasting', memoryS: forever, addsM: ({ loadZeroM }) => loadZeroM },
  { kind: 'lasting', memoryS: forever, addsM: ({ loadScaleM }) => loadScaleM },
  // Each shortfall has a part that no averaging removes, and one that comes and goes.
  { kind: 'bight', memoryS: forever, addsM: ({ bightM }) => -0.5 * bightM },
  { kind: 'bight', memoryS: 1200, addsM: ({ bightM }) => -bightM },
  { kind: 'unseen', memoryS: 7200, usual: 1, addsM: ({ unseenM }) => -0.5 * unseenM },
  { kind: 'unseen', memoryS: 200, addsM: ({ unseenM }) => -unseenM },
];
const size = 2 + errors.length;
/** With none, noise would only ever push the limit outward. */
const stretchAllowedM = 2;

/** An anchor that holds still works in its bed, and the ground is not the plane that it is taken for. */
const creepM2PerS = 1 / 3600;
/** If she is this many standard errors too near, the chain is slack or foul whatever the load says, and little is learned. */
const slack = { fromErrors: 2, distrust: 3, countedErrors: 3 };
/** Ranges closer together than this tell between guesses no better than one. */
const telling = { everyS: 100, mostErrors: 10 };

/** `out` is a unit vector. The standard errors are along it and across it. */
export function newGuess(at: Offset, out: Offset, alongM: number, acrossM: number, cost = 0): Guess {
  const covariance = Array.from({ length: size * size }, (_, cell): number => (cell % (size + 1) ? 0 : 1));
  const moreM2 = alongM ** 2 - acrossM ** 2;
  covariance[0] = acrossM ** 2 + moreM2 * out.east ** 2;
  covariance[size + 1] = acrossM ** 2 + moreM2 * out.north ** 2;
  covariance[1] = covariance[size] = moreM2 * out.east * out.north;
  return {
    mean: [at.east, at.north, ...errors.map(({ usual = 0 }) => usual)],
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

function dot(a: number[], b: number[], from = 0): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += (a[at] as number) * (b[from + at] as number);
  return sum;
}

/** What a unit of each state adds to the distance that is expected, counting only errors of these kinds. */
function effectsOn(guess: Guess, range: Range, kinds: Kind[]): number[] {
  const away = less(range.at, placeOf(guess));
  const distanceM = lengthOf(away) || 1;
  const out = { east: away.east / distanceM, north: away.north / distanceM };
  const effects = [out.east, out.north];
  for (const { kind, addsM } of errors) effects.push(kinds.includes(kind) ? addsM(range, out) : 0);
  return effects;
}

function addedM({ mean }: Guess, effects: number[]): number {
  return (
    dot(effects, mean) -
    (effects[0] as number) * (mean[0] as number) -
    (effects[1] as number) * (mean[1] as number)
  );
}

function spread({ covariance }: Guess, effects: number[]): number[] {
  return effects.map((_, row) => dot(effects, covariance, row * size));
}

/** How much farther she is than expected, and the standard error of what is expected. */
export function missOf(guess: Guess, range: Range, kinds: Kind[]): { missM: number; doubtM: number } {
  const effects = effectsOn(guess, range, kinds);
  let varianceM2 = 0;
  for (let row = 0; row < size; row++) {
    const effect = effects[row] as number;
    if (effect !== 0) varianceM2 += effect * dot(effects, guess.covariance, row * size);
  }
  return {
    missM: lengthOf(less(range.at, placeOf(guess))) - range.rangeM - addedM(guess, effects),
    doubtM: Math.sqrt(Math.max(0, varianceM2)),
  };
}

/** How much worse than the best it fits. A wrong guess can also be made to fit by supposing large errors. */
export function costOf({ mean, cost, headingCost }: Guess): number {
  let sum = cost + headingCost;
  errors.forEach(({ kind, usual = 0 }, at) => {
    if (kind !== 'passing') sum += ((mean[at + 2] as number) - usual) ** 2;
  });
  return sum;
}

/** Lets time pass. */
export function age({ mean, covariance }: Guess, stepS: number): void {
  const kept = [1, 1, ...errors.map(({ memoryS }) => Math.exp(-stepS / memoryS))];
  kept.forEach((share, row) => {
    const usual = errors[row - 2]?.usual ?? 0;
    mean[row] = usual + share * ((mean[row] as number) - usual);
    for (let column = 0; column < size; column++) {
      const fresh = row !== column ? 0 : row < 2 ? creepM2PerS * stepS : 1 - share ** 2;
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

/** Learns a range that stands for this many seconds of fixes. */
export function update(guess: Guess, range: Range, seconds: number): void {
  // The fit is not judged by the filter's own innovations: each guess sees the fix's noise along a different
  // line, and their sum would soon favour one by chance. A miss counts only for what exceeds a standard error.
  const fit = missOf(guess, range, ['lasting', 'bight', 'unseen']);
  const offErrors = fit.missM / Math.sqrt(fit.doubtM ** 2 + range.fixM ** 2 + range.noiseM ** 2);
  const countedErrors = Math.max(-slack.countedErrors, Math.min(telling.mostErrors, offErrors));
  guess.cost += (Math.max(0, countedErrors ** 2 - 1) * seconds) / telling.everyS;
  const effects = effectsOn(guess, range, ['lasting', 'passing', 'bight', 'unseen']);
  const missM = lengthOf(less(range.at, placeOf(guess))) - range.rangeM - addedM(guess, effects);
  const gains = spread(guess, effects);
  const slackM = slack.distrust * fit.missM * Math.min(0, offErrors + slack.fromErrors);
  const varianceM2 = dot(effects, gains) + range.noiseM ** 2 + slackM ** 2;
  shift(guess, gains, missM / varianceM2);
  const { covariance } = guess;
  for (let row = 0, cell = 0; row < size; row++) {
    const gain = (gains[row] as number) / varianceM2;
    for (let column = 0; column < size; column++, cell++)
      covariance[cell] = (covariance[cell] as number) - gain * (gains[column] as number);
  }
  forbidStretch(guess, range);
}

/** No shortfall is less than none, so what would need that is put down to the other states. */
function forbidStretch(guess: Guess, range: Range): void {
  const effects = effectsOn(guess, range, ['bight', 'unseen']).fill(0, 0, 2);
  const stretchM = addedM(guess, effects) - stretchAllowedM;
  if (stretchM <= 0) return;
  const gains = spread(guess, effects);
  shift(guess, gains, -stretchM / dot(effects, gains));
}
