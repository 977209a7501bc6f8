import { radians } from '../quantities/units.js';
import {
  age,
  costOf,
  type Guess,
  missOf,
  newGuess,
  placeOf,
  placeOnLine,
  probeOf,
  type Range,
  teacherOf,
  worstErrorM,
} from './guess.js';
import type { Lead } from './lead.js';
import { addMark, emptyOutline, newLines, type Outline } from './outline.js';
import { along, bearingOf, type LatLon, lengthOf, less, type Offset } from './plane.js';

/** How the anchor's place is known: seen to land, worked out from the swing, given by an officer, or after a drag. */
export type PlacedBy = 'let-go' | 'swing' | 'officer' | 'brought-up';

/** All that is known of where an anchor lies. Offsets are from `origin`. */
export interface Place {
  origin: LatLon;
  by: PlacedBy;
  /** Where it was thought to be before any range, and the standard error of that. */
  first: Offset;
  errorM: number;
  /** It was let go on this heading, and the compass adds this standard error athwartships. */
  compass?: { headingDeg: number; errorM: number };
  /** The variance of its digging in that `guesses` include. Absent if `errorM` allows for all of that. */
  ploughedM2?: number;
  /** Every place that still fits, the best first. */
  guesses?: Guess[];
  /** Those that she was last judged by, so that a restart does not forgive a drag that has begun. */
  strictest?: Guess[];
  /** Kept for a place that is vague. */
  outline?: Outline;
  /** She has yet to pull on the chain, so the guesses are fit to be shown but not to be alarmed by. */
  isLoose?: boolean;
  /** It landed with no heading, and she has yet to move away. */
  isUnpointed?: boolean;
  /** Stored by earlier versions, in place of `guesses`. */
  marks?: { at: Offset; rangeM: number; errorM: number; isFirm: boolean }[];
}

/** One filter cannot follow an arc, so a place in more doubt than this is split into a ring of guesses. */
const vagueFromM = 20;
const ringStepDeg = 10;
/** In squared standard errors. A guess is kept long after it has ceased to count, for it may yet recover. */
export const mostCountedCost = 14;
const mostKeptCost = 60;
const sameWithinM = 2;
/** Her heading says how the chain leads: soon in a wind, and slowly without, when she may be riding over it. */
const heading = { mostCost: 30, windRodeS: 120, otherwiseS: 900, bightShare: 0.3 };
const wake = { mostCost: 12, errorDeg: 18 };
const bightSeen = { knownWithinShare: 0.04, leastM: 3, timesShort: 2 };

export function isVague({ errorM }: Place): boolean {
  return errorM > vagueFromM;
}

/** She has yet to pull on an anchor whose place is vague. */
export function isUnplaced(place: Place): boolean {
  return isVague(place) && (!place.guesses || place.isLoose === true);
}

export function bestPlace({ guesses, first }: Place): Offset {
  return guesses?.[0] ? placeOf(guesses[0]) : first;
}

function firstGuess({ first, errorM, compass }: Place): Guess {
  return newGuess(
    first,
    along(compass?.headingDeg ?? 0, 1),
    errorM,
    Math.hypot(errorM, compass?.errorM ?? 0),
  );
}

/** `errorM` is that of the radius. */
export function ringAbout(centre: Offset, radiusM: number, errorM: number): Guess[] {
  // Wide enough for each guess to overlap its neighbours.
  const acrossM = Math.hypot(sameWithinM, (2 / 3) * radiusM * radians(ringStepDeg));
  return Array.from({ length: 360 / ringStepDeg }, (_, turn) => {
    const bearingDeg = turn * ringStepDeg;
    return newGuess(less(centre, along(bearingDeg, radiusM)), along(bearingDeg, 1), errorM, acrossM);
  });
}

/** Those that fit well enough to count, the best first. */
export function trustedGuesses(place: Place): Guess[] {
  if (!place.guesses || place.isLoose) return [firstGuess(place)];
  return place.guesses.filter((guess) => costOf(guess) <= mostCountedCost);
}

/** Twice the standard error in the worst direction, or the distance to another place that fits about as well. */
export function doubtM(place: Place): number {
  const [best, ...others] = trustedGuesses(place) as [Guess, ...Guess[]];
  const rivals = others.filter((guess) => costOf(guess) <= 4);
  return Math.max(2 * worstErrorM(best), ...rivals.map((guess) => apartM(guess, best)));
}

function apartM(a: Guess, b: Guess): number {
  return lengthOf(less(placeOf(a), placeOf(b)));
}

/** She falls astern from where she lets go, so her hawse lay the other way. With headway it did not, and ranges must overturn this. */
export function pointFromWake(place: Place, antenna: Offset): void {
  if (!place.isUnpointed || !place.guesses || lengthOf(antenna) < place.errorM / 2) return;
  for (const guess of place.guesses) {
    const offDeg = bearingOf(placeOf(guess)) - bearingOf(antenna) - 180;
    guess.cost += Math.min(wake.mostCost, angleCost(offDeg, radians(wake.errorDeg)));
  }
  place.guesses = winnowed(place.guesses);
  delete place.isUnpointed;
}

function angleCost(offDeg: number, errorRad: number): number {
  return (2 * (1 - Math.cos(radians(offDeg)))) / errorRad ** 2;
}

export interface Lesson {
  /** Each guess learns the one that puts her farthest from it. */
  ranges: Range[];
  /** She was pulling on the chain. Otherwise she may have lain anywhere within its reach. */
  isFirm: boolean;
  headingDeg: number | null;
  lead: Lead;
  /** Since the last lesson, and how many of them the ranges cover. */
  afterS: number;
  seconds: number;
  /** The variance that digging in has added to the place, in all. */
  ploughedM2: number;
}

/** Returns what the best guess leaves unexplained. */
export function learn(place: Place, lesson: Lesson): number {
  const { isFirm, headingDeg, lead, afterS, ploughedM2, seconds } = lesson;
  const ranges = lesson.ranges.map((range) => withBightSeen(place, range));
  const last = ranges.at(-1) as Range;
  if (isUnplaced(place) && (isFirm || !place.guesses)) {
    place.guesses = ringAbout(last.at, last.rangeM, last.rangeM);
    for (const guess of place.guesses)
      guess.cost = (lengthOf(less(placeOf(guess), place.first)) / place.errorM) ** 2;
    place.isLoose = !isFirm;
  }
  const guesses = place.guesses ?? [firstGuess(place)];
  // The chain leads to its bight, and not to the anchor.
  const leadErrorRad = Math.hypot(
    radians(lead.errorDeg),
    (heading.bightShare * last.bightM) / (last.rangeM || 1),
  );
  const teachers = ranges.map((range) => teacherOf(range, seconds));
  for (const guess of guesses) {
    age(guess, afterS, ploughedM2 - (place.ploughedM2 ?? 0));
    teachers[ranges.indexOf(farthestFrom(guess, ranges))]?.(guess);
    if (headingDeg === null) continue;
    const offDeg = bearingOf(less(placeOf(guess), last.at)) - headingDeg - lead.offBowDeg;
    const cost = Math.min(heading.mostCost, angleCost(offDeg, leadErrorRad));
    const memoryS = lead.isWindRode ? heading.windRodeS : heading.otherwiseS;
    guess.headingCost += (cost - guess.headingCost) * Math.min(1, seconds / memoryS);
  }
  if (place.ploughedM2 !== undefined) place.ploughedM2 = ploughedM2;
  place.guesses = winnowed(guesses);
  if (isVague(place) && isFirm) learnOutline(place, lesson);
  const best = place.guesses[0] as Guess;
  return missOf(best, probeOf(farthestFrom(best, ranges), ['lasting', 'bight', 'unseen'])).missM;
}

function learnOutline(place: Place, { ranges, lead, seconds }: Lesson): void {
  const guesses = place.guesses as [Guess, ...Guess[]];
  place.outline ??= emptyOutline();
  const range = farthestFrom(guesses[0], ranges);
  addMark(place.outline, range, placeOf(guesses[0]), lead.isShared);
  const lines = newLines(place.outline, range.rangeM, doubtM(place), seconds);
  for (const line of lines) for (const guess of guesses) placeOnLine(guess, line);
  if (lines.length > 0) place.guesses = winnowed(guesses);
}

/**
 * Once the place is fairly known, where she lies shows how great the bight is. A place that was worked out from her
 * ranges may have the bight in it, so this risks a false alarm as that is drawn out. Without it, more drags are late.
 */
function withBightSeen(place: Place, range: Range): Range {
  if (isUnplaced(place)) return range;
  const { missM, doubtM } = missOf(place.guesses?.[0] ?? firstGuess(place), probeOf(range, ['lasting']));
  if (doubtM > bightSeen.knownWithinShare * range.rangeM) return range;
  const seenM = bightSeen.leastM + bightSeen.timesShort * Math.max(0, -missM);
  return { ...range, bightM: Math.min(range.bightM, seenM) };
}

function farthestFrom(guess: Guess, ranges: Range[]): Range {
  const beyondM = ({ at, rangeM }: Range): number => lengthOf(less(at, placeOf(guess))) - rangeM;
  return ranges.reduce((farthest, range) => (beyondM(range) > beyondM(farthest) ? range : farthest));
}

function winnowed(guesses: Guess[]): Guess[] {
  const ranked = guesses.map((guess) => ({ guess, cost: costOf(guess) })).sort((a, b) => a.cost - b.cost);
  const leastCost = ranked[0]?.cost ?? 0;
  const kept: Guess[] = [];
  for (const { guess, cost } of ranked) {
    guess.cost -= leastCost;
    if (cost - leastCost <= mostKeptCost && kept.every((better) => apartM(better, guess) > sameWithinM))
      kept.push(guess);
  }
  return kept;
}

/** A whole ring at full precision would be most of what an anchorage writes to the disk. */
export function storedForm(place: Place): Place {
  const short = (values: number[]): number[] => values.map((value) => Number(value.toPrecision(8)));
  const shortened = (guesses: Guess[] | undefined): Guess[] | undefined =>
    guesses
      ?.filter((guess) => costOf(guess) <= mostCountedCost)
      .map((guess) => ({ ...guess, mean: short(guess.mean), covariance: short(guess.covariance) }));
  return { ...place, guesses: shortened(place.guesses), strictest: shortened(place.strictest) };
}

/** Takes up a place that an earlier version stored. */
export function learnStoredMarks(place: Place, fixM: number): void {
  const unerring = { compass: along(0, 0), counterM: 0, loadZeroM: 0, loadScaleM: 0, bightM: 0, unseenM: 0 };
  const lead = { offBowDeg: 0, errorDeg: 180, isWindRode: false, isShared: false };
  const lesson = { headingDeg: null, lead, afterS: 600, ploughedM2: 0, seconds: 200 };
  for (const { at, rangeM, errorM, isFirm } of place.marks ?? []) {
    const range = { ...unerring, at, rangeM, fixM, noiseM: errorM };
    if (isFirm) learn(place, { ...lesson, ranges: [range], isFirm });
  }
  delete place.marks;
}
