import {
  bestPlace,
  doubtM,
  isUnplaced,
  isVague,
  learn,
  learnStoredMarks,
  type Place,
  type PlacedBy,
  pointFromWake,
  ringAbout,
  trustedGuesses,
} from './anchor-place.js';
import { GroundChain } from './ground-chain.js';
import { placeOf } from './guess.js';
import { Hindsight, type Trial } from './hindsight.js';
import type { Lead } from './lead.js';
import { Lessons } from './lessons.js';
import { type Experience, emptyExperience, headingErrorRad, Margin } from './margin.js';
import { Overreach } from './overreach.js';
import {
  acrossDeck,
  along,
  between,
  type LatLon,
  lengthOf,
  less,
  moved,
  type Offset,
  offsetOf,
} from './plane.js';
import { type Lying, rangeOf } from './ranging.js';
import type { Reach } from './reach.js';
import type { Tackle } from './tackle.js';

const broughtUpErrorM = 7;
/** The anchor that trails after her follows this slowly, so that noise does not move it. */
const trailS = 8;
const longestGapS = 30;
/** Learning and reviewing cost more than all the rest, and are done this often. */
const roundS = 10;
/** Without a heading only her farthest in this many rounds is learned: the moment when she is head to her chain. */
const sheerRounds = 12;
/** And what was learned on one bearing is doubted on another, by this share of the antenna's distance from the hawse for each radian. */
const swingShare = 0.1;
/** She is brought up when the anchor has moved less than this for this long. */
const broughtUp = { withinM: 6, forS: 600 };

/** Where the ship is. */
export interface Sight {
  antenna: LatLon;
  headingDeg: number | null;
  /** Of the fix. */
  errorM: number;
}

/** How the cable lies. */
export interface Riding {
  reach: Reach;
  lengthM: number;
  /** The anchor is expected to move, and is followed without an alarm. */
  isExcused: boolean;
  isUpAndDown: boolean;
  /** She has yet to fall back on chain that was just veered, so her range says nothing of the anchor's place. */
  isWorked: boolean;
  lead: Lead;
}

/** What outlives a restart. */
export interface DragState {
  place?: Place;
  draggedFrom?: LatLon;
  isDragging: boolean;
  experience?: Experience;
}

/** The hawse, or else the antenna and how far from it the hawse may be. */
export function hawseAt(
  { lead, leverM }: Tackle,
  { antenna, headingDeg }: Omit<Sight, 'errorM'>,
): { at: LatLon; slackM: number } {
  if (!lead || headingDeg === null) return { at: antenna, slackM: leverM };
  return { at: moved(antenna, acrossDeck(lead.antenna, lead.hawse, headingDeg)), slackM: 0 };
}

/** Watches one anchor on the bottom. It drags when no place that it could be in lets the hawse be where it is. */
export class DragDetector {
  marginM: number | null = null;

  private readonly margin: Margin;
  private readonly ground = new GroundChain();
  private hindsight: Hindsight | undefined;
  private overreach = new Overreach();
  private lastS = Number.NEGATIVE_INFINITY;
  private lessons = new Lessons(roundS);
  private learnedAtS: number | undefined;
  private dueS = 0;
  private pulledS = 0;
  private still: { at: Offset; forS: number } | undefined;

  constructor(
    private readonly tackle: Tackle,
    fixErrorM: number,
    readonly state: DragState,
  ) {
    state.experience ??= emptyExperience();
    this.margin = new Margin(tackle, state.experience);
    if (state.place) learnStoredMarks(state.place, fixErrorM);
  }

  get position(): LatLon | null {
    const { place } = this.state;
    return place ? moved(place.origin, bestPlace(place)) : null;
  }

  get doubtM(): number | null {
    return this.state.place ? doubtM(this.state.place) : null;
  }

  /** The anchor has just reached the bottom, under the hawse. */
  letGo(sight: Sight): void {
    const { lead, leverM } = this.tackle;
    const { at, slackM } = hawseAt(this.tackle, sight);
    const { errorM, headingDeg } = sight;
    const place = this.put(at, 'let-go', Math.hypot(errorM, slackM / 2));
    place.ploughedM2 = 0;
    if (!lead) return;
    if (headingDeg !== null) {
      place.compass = { headingDeg, errorM: headingErrorRad * leverM };
    } else if (isVague(place)) {
      place.guesses = ringAbout(place.first, slackM, errorM);
      place.isUnpointed = true;
    }
  }

  /** An officer's word ends a drag: if she still drags, it is raised again. */
  correct(position: LatLon, doubtM = 0): void {
    this.put(position, 'officer', Math.hypot(broughtUpErrorM, doubtM / 2));
    this.state.isDragging = false;
  }

  /** Takes a believed fix. */
  take(sight: Sight, riding: Riding, timeS: number): void {
    const { reach, lengthM } = riding;
    const { at, slackM } = hawseAt(this.tackle, sight);
    const stepS = timeS - this.lastS > longestGapS ? 0 : timeS - this.lastS;
    this.lastS = timeS;
    if (stepS === 0) this.overreach = new Overreach();
    const allowedM = reach.mostM + slackM;
    const place = this.state.place ?? this.placeAhead(at, sight.headingDeg, allowedM);
    const hawse = offsetOf(at, place.origin);
    if (riding.isUpAndDown && !place.guesses) this.trail(place, hawse, reach.tautM + slackM, stepS);
    this.margin.feel(reach.curve, stepS);
    this.ground.take(hawse, lengthM, reach, stepS);
    const lying: Lying = {
      at: hawse,
      slackM,
      fixM: sight.errorM,
      headingDeg: sight.headingDeg,
      lengthM,
      lead: riding.lead,
      isHeldOff: reach.isPulling && this.margin.isPullSteady,
      unstraightM: Math.max(this.ground.unstraightM, reach.maybeSlackM),
      sagM: reach.sagM,
    };
    const trial = this.trialOf(place, lying, reach, timeS);
    this.hindsight ??= new Hindsight([place.strictest ?? [], trustedGuesses(place)], {
      ...trial.now,
      ploughedM2: place.ploughedM2 ?? 0,
    });
    const overM = this.hindsight.overM(trial);
    this.marginM = Math.max(0, lengthOf(less(hawse, bestPlace(place))) - overM - allowedM);
    const isBeyond = this.overreach.take(overM, stepS);
    if (this.state.isDragging) {
      this.follow(place, hawse, allowedM, stepS);
    } else if (isBeyond) {
      this.breakOut(place, this.hindsight.guesses.map(placeOf), hawse, allowedM, riding.isExcused);
    } else {
      // Fixes on a slack chain are of use only until she first pulls.
      if (stepS > 0 && !riding.isWorked && (reach.isPulling || isUnplaced(place)))
        this.lessons.add(rangeOf(this.tackle, lying, reach.likely), reach.isPulling, stepS);
      if (timeS >= this.dueS) this.endRound(place, this.hindsight, lying, trial);
    }
  }

  private put(origin: LatLon, by: PlacedBy, errorM: number): Place {
    const place: Place = { origin, by, first: { east: 0, north: 0 }, errorM };
    this.state.place = place;
    this.overreach = new Overreach();
    this.lessons = new Lessons(roundS);
    [this.hindsight, this.still] = [undefined, undefined];
    return place;
  }

  /** Nobody saw it land. */
  private placeAhead(hawse: LatLon, headingDeg: number | null, allowedM: number): Place {
    const ahead = headingDeg === null ? hawse : moved(hawse, along(headingDeg, allowedM));
    return this.put(ahead, 'swing', Math.max(25, (headingDeg === null ? 0.5 : 0.75) * allowedM));
  }

  private trialOf(place: Place, lying: Lying, reach: Reach, timeS: number): Trial {
    const range = rangeOf(this.tackle, lying, reach.judged);
    return {
      now: {
        timeS,
        at: lying.at,
        heldBightM: reach.isPulling && reach.maybeSlackM === 0 ? range.bightM : 0,
        pulledS: this.pulledS,
        yieldedM: this.ground.yieldedM,
        ploughedM2: place.ploughedM2 === undefined ? 0 : Math.max(place.ploughedM2, this.margin.ploughedM2),
      },
      range,
      passingM: this.margin.passingM(lying.fixM, lying.lengthM, lying.slackM === 0),
      isHeldOff: lying.isHeldOff,
      swingM: swingShare * lying.slackM,
    };
  }

  private endRound(
    place: Place,
    hindsight: Hindsight,
    { slackM, headingDeg, lead }: Lying,
    trial: Trial,
  ): void {
    const { timeS, at, ploughedM2 } = trial.now;
    this.dueS = timeS + roundS;
    if (slackM > 0) pointFromWake(place, at);
    else delete place.isUnpointed;
    const lesson = this.lessons.close(slackM > 0 ? sheerRounds : 1);
    if (lesson) {
      const afterS = timeS - (this.learnedAtS ?? timeS);
      const missM = learn(place, { ...lesson, headingDeg, lead, afterS, ploughedM2 });
      this.pulledS += lesson.seconds;
      this.learnedAtS = timeS;
      if (!place.isLoose) {
        this.margin.noteMiss(missM, lesson.seconds);
        hindsight.keep(trustedGuesses(place), trial.now);
      }
    }
    hindsight.review(trial);
    place.strictest = hindsight.guesses;
  }

  private breakOut(
    place: Place,
    places: Offset[],
    hawse: Offset,
    allowedM: number,
    isExcused: boolean,
  ): void {
    const from = places.find((at) => lengthOf(less(hawse, at)) > allowedM) ?? places[0] ?? place.first;
    const now = between(hawse, from, allowedM / lengthOf(less(hawse, from)));
    const errorM = Math.max(broughtUpErrorM, doubtM(place) / 2);
    if (!isExcused) this.state.draggedFrom ??= moved(place.origin, from);
    this.state.isDragging = !isExcused;
    this.put(moved(place.origin, now), isExcused ? place.by : 'brought-up', errorM);
  }

  /** The anchor comes along behind her, at the chain's reach. */
  private trail(place: Place, hawse: Offset, allowedM: number, stepS: number): void {
    const distanceM = lengthOf(less(hawse, place.first));
    if (distanceM <= allowedM) return;
    place.first = between(place.first, hawse, (1 - allowedM / distanceM) * Math.min(1, stepS / trailS));
    [this.hindsight, place.strictest] = [undefined, undefined];
  }

  private follow(place: Place, hawse: Offset, allowedM: number, stepS: number): void {
    this.trail(place, hawse, allowedM, stepS);
    if (!this.still || lengthOf(less(place.first, this.still.at)) > broughtUp.withinM)
      this.still = { at: place.first, forS: 0 };
    this.still.forS += stepS;
    if (this.still.forS < broughtUp.forS) return;
    this.state.isDragging = false;
    this.put(moved(place.origin, place.first), place.by, place.errorM);
  }
}
