import { radians } from '../quantities/units.js';
import { mostCountedCost } from './anchor-place.js';
import { copyOf, costOf, type Guess, missOf, placeOf, type Range } from './guess.js';
import { bearingOf, less, type Offset } from './plane.js';

/** The anchor's place is drawn once and not afresh all night, so fewer standard errors cover it. */
const placeErrors = 2.6;
/** A guess that fits badly has used up its benefit of the doubt: all of that for noise, and this share of that for the place. */
const placeDiscount = 0.6;
/** Shortfalls have long tails. */
const nearErrors = { bight: 4, unseen: 6 };
const everyS = 30;
/** Beliefs are kept about this share of their age apart. */
const spacing = 0.5;
/** An old belief has had to stand for other bearings, loads and tides than those it was learned in. */
const staling = { mps: 0.001, mostM: 5 };

/** How things stood when a belief was held. */
export interface Moment {
  timeS: number;
  at: Offset;
  /** The standard error of a bight that had ceased to move, or 0. */
  settledBightM: number;
  yieldedM: number;
}

interface Belief extends Moment {
  guesses: Guess[];
  /** Those that she was last found to contradict. */
  doubted: Guess[];
}

/** What a fix is judged by. */
export interface Trial extends Moment {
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
    if (timeS - (this.beliefs.at(-1) as Belief).timeS < everyS) return;
    const crowded = this.beliefs.findIndex((belief, at, all) => {
      const [before, after] = [all[at - 1], all[at + 1]];
      return before && after && after.timeS - before.timeS < spacing * (timeS - belief.timeS);
    });
    if (crowded > 0) this.beliefs.splice(crowded, 1);
    this.add(guesses, moment);
  }

  /**
   * Finds the strictest. A ship that yaws as she drags contradicts one guess at one end of her sheer and another
   * at the other, so a guess that fails twice running is struck out.
   */
  review(trial: Trial): void {
    let mostM = Number.NEGATIVE_INFINITY;
    for (const belief of this.beliefs) {
      const { overM, failed } = judged(belief, trial);
      if (failed.length < belief.guesses.length)
        belief.guesses = belief.guesses.filter(
          (guess) => !(failed.includes(guess) && belief.doubted.includes(guess)),
        );
      belief.doubted = failed;
      if (overM > mostM) [this.strictest, mostM] = [belief, overM];
    }
  }

  /** How far she is beyond the limit. */
  overM(trial: Trial): number {
    return judged(this.strictest, trial).overM;
  }

  /** Those of the strictest belief, the likeliest first. */
  get guesses(): Guess[] {
    return this.strictest.guesses;
  }

  private add(guesses: Guess[], { timeS, at, settledBightM, yieldedM }: Moment): void {
    this.beliefs.push({ timeS, at, settledBightM, yieldedM, guesses: guesses.map(copyOf), doubted: [] });
  }
}

/**
 * By the guess that is kindest to her. A short arc of swing also fits a place to leeward, toward which she
 * would drag unseen, so a guess that she is too near is no excuse for being too far from another.
 */
function judged(belief: Belief, trial: Trial): { overM: number; failed: Guess[] } {
  const { range, passingM } = trial;
  const centre = placeOf(belief.guesses[0] as Guess);
  const swungDeg = trial.swingM && bearingOf(less(trial.at, centre)) - bearingOf(less(belief.at, centre));
  const staleM2 =
    Math.min(staling.mostM, staling.mps * (trial.timeS - belief.timeS)) ** 2 +
    (trial.swingM * 2 * Math.sin(radians(swungDeg / 2))) ** 2;
  const yieldedM = trial.yieldedM - belief.yieldedM;
  const shortM2 = (nearErrors.bight * range.bightM) ** 2 + (nearErrors.unseen * range.unseenM) ** 2;
  const failed: Guess[] = [];
  let [farthestM, kindestM] = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (const guess of belief.guesses) {
    const left = 1 - costOf(guess) / (mostCountedCost + 2);
    const marginFor = (doubtM: number): number =>
      Math.sqrt(
        left * passingM ** 2 + (1 - placeDiscount * (1 - left)) * placeErrors ** 2 * (doubtM ** 2 + staleM2),
      );
    const { missM, doubtM } = missOf(guess, range, ['lasting']);
    let marginM = marginFor(doubtM);
    const nearM = trial.isHeldOff ? -missM - Math.sqrt(marginM ** 2 + shortM2) : Number.NEGATIVE_INFINITY;
    // Whatever bight there was is there still, unless she has since drawn it out.
    if (belief.settledBightM > 1 && trial.settledBightM > 0 && yieldedM < marginM) {
      const asLaid = missOf(guess, { ...range, bightM: belief.settledBightM }, ['lasting', 'bight']);
      // A bight that is plainly there is not counted on: she has room to fall back, however she does it.
      const creditedM = Math.min(asLaid.missM - missM, 2 * (doubtM - asLaid.doubtM));
      marginM = Math.min(marginM, marginFor(asLaid.doubtM) + yieldedM - Math.max(0, creditedM));
    }
    const farM = missM - marginM;
    farthestM = Math.max(farthestM, farM);
    kindestM = Math.min(kindestM, Math.max(farM, nearM));
    if (farM > 0 || nearM > 0) failed.push(guess);
  }
  return { overM: Math.min(farthestM, kindestM), failed };
}
