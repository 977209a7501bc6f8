import { radians } from '../quantities/units.js';
import { mostCountedCost } from './anchor-place.js';
import { copyOf, costOf, type Guess, missOf, placeOf, probeOf, type Range } from './guess.js';
import { bearingOf, less, type Offset } from './plane.js';

/** The anchor's place is drawn once and not afresh all night, so fewer standard errors cover it. */
const placeErrors = 2.8;
/** A guess that fits badly has used up its benefit of the doubt: all of that for noise, and this share of that for the place. */
const placeDiscount = 0.6;
/** Shortfalls have long tails. */
const nearErrors = { bight: 4, unseen: 6 };
const everyS = 30;
/** Beliefs are kept about this share of their age apart. */
const spacing = 0.5;
/** A belief that is far kinder than the strictest is left until it could have closed the gap. */
const rest = { fromM: 3, mps: 0.3, mostS: 60 };
/** While she pulls, an old belief comes to stand for other bearings, loads and tides than those it was learned in. */
const staling = { mps: 0.001, mostM: 5 };

/** How things stood when a belief was held. */
export interface Moment {
  timeS: number;
  at: Offset;
  /** The standard error of a bight that a pull was holding, or 0. */
  heldBightM: number;
  /** Running totals: of the time in which she has pulled, of `GroundChain`'s, and of `Margin`'s. */
  pulledS: number;
  yieldedM: number;
  ploughedM2: number;
}

interface Belief {
  held: Moment;
  guesses: Guess[];
  /** At its last review, and when the next is due. */
  overM: number;
  dueS: number;
}

/** What a fix is judged by. */
export interface Trial {
  now: Moment;
  range: Range;
  /** What errors that come and go may add. */
  passingM: number;
  /** A hard pull holds her off the anchor as surely as the chain holds her to it. */
  isHeldOff: boolean;
  /** Without a heading, the standard error that each radian of swing adds. */
  swingM: number;
}

/**
 * What was believed of the anchor's place at times past. A filter learns a drag as it learns all else, so she is
 * judged by whichever belief is now the strictest: one from just before a drag knows most and has learned none of it.
 */
export class Hindsight {
  private readonly beliefs: Belief[] = [];
  private strictest: Belief;

  /** Each of `held` is one belief's guesses. The last must have some. */
  constructor(held: Guess[][], moment: Moment) {
    for (const guesses of held) if (guesses.length > 0) this.add(guesses, moment);
    this.strictest = this.beliefs.at(-1) as Belief;
  }

  keep(guesses: Guess[], moment: Moment): void {
    const { timeS } = moment;
    const heldAtS = this.beliefs.map(({ held }) => held.timeS);
    if (timeS - (heldAtS.at(-1) as number) < everyS) return;
    const crowded = heldAtS.findIndex((atS, at) => {
      const [beforeS, afterS] = [heldAtS[at - 1], heldAtS[at + 1]];
      return beforeS !== undefined && afterS !== undefined && afterS - beforeS < spacing * (timeS - atS);
    });
    if (crowded > 0) this.beliefs.splice(crowded, 1);
    this.add(guesses, moment);
  }

  /** Finds the strictest. */
  review(trial: Trial): void {
    const { timeS } = trial.now;
    const due = this.beliefs.filter(({ dueS }) => timeS >= dueS);
    for (const belief of due) belief.overM = judged(belief, trial);
    this.strictest = this.beliefs.reduce((a, b) => (b.overM > a.overM ? b : a));
    for (const belief of due)
      belief.dueS =
        timeS + Math.min(rest.mostS, (this.strictest.overM - belief.overM - rest.fromM) / rest.mps);
  }

  /** How far she is beyond the limit. */
  overM(trial: Trial): number {
    return judged(this.strictest, trial);
  }

  /** Those of the strictest belief, the likeliest first. */
  get guesses(): Guess[] {
    return this.strictest.guesses;
  }

  private add(guesses: Guess[], held: Moment): void {
    this.beliefs.push({
      held,
      guesses: guesses.map(copyOf),
      overM: Number.NEGATIVE_INFINITY,
      dueS: held.timeS,
    });
  }
}

/** What has been added to the variance of a belief's place since it was held. */
function staleM2({ held, guesses }: Belief, { now, swingM }: Trial): number {
  const centre = placeOf(guesses[0] as Guess);
  const swungDeg = swingM && bearingOf(less(now.at, centre)) - bearingOf(less(held.at, centre));
  return (
    Math.min(staling.mostM, staling.mps * (now.pulledS - held.pulledS)) ** 2 +
    (swingM * 2 * Math.sin(radians(swungDeg / 2))) ** 2 +
    (now.ploughedM2 - held.ploughedM2)
  );
}

/**
 * By the guess that is kindest to her. A short arc of swing also fits a place to leeward, toward which she
 * would drag unseen, so a guess that she is too near is no excuse for being too far from another.
 */
function judged(belief: Belief, trial: Trial): number {
  const { range, passingM } = trial;
  const { heldBightM } = belief.held;
  const addedM2 = staleM2(belief, trial);
  const yieldedM = trial.now.yieldedM - belief.held.yieldedM;
  const shortM2 = (nearErrors.bight * range.bightM) ** 2 + (nearErrors.unseen * range.unseenM) ** 2;
  const straight = probeOf(range, ['lasting']);
  const laid = heldBightM > 1 && probeOf({ ...range, bightM: heldBightM }, ['lasting', 'bight']);
  let [farthestM, kindestM] = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (const guess of belief.guesses) {
    const left = 1 - costOf(guess) / (mostCountedCost + 2);
    const marginFor = (doubtM: number): number =>
      Math.sqrt(
        left * passingM ** 2 + (1 - placeDiscount * (1 - left)) * placeErrors ** 2 * (doubtM ** 2 + addedM2),
      );
    const { missM, doubtM } = missOf(guess, straight);
    let marginM = marginFor(doubtM);
    const nearM = trial.isHeldOff ? -missM - Math.sqrt(marginM ** 2 + shortM2) : Number.NEGATIVE_INFINITY;
    // Whatever bight there was is there still, unless a greater pull has since drawn it out.
    if (laid && yieldedM < marginM) {
      const asLaid = missOf(guess, laid);
      // A bight that is plainly there is not counted on: she has room to fall back, however she does it.
      const creditedM = Math.min(asLaid.missM - missM, 2 * (doubtM - asLaid.doubtM));
      marginM = Math.min(marginM, marginFor(asLaid.doubtM) + yieldedM - Math.max(0, creditedM));
    }
    const farM = missM - marginM;
    farthestM = Math.max(farthestM, farM);
    kindestM = Math.min(kindestM, Math.max(farM, nearM));
  }
  return Math.min(farthestM, kindestM);
}
