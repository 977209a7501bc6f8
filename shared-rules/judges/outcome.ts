export type Verdict = 'pass' | 'fail' | 'invalid';

/**
 * Why an attempt ended as it did. Codes are stored and signed, so a meaning never changes. Codes from
 * 1 to 19 are fails, and those from 20 are invalid. A const enum costs the firmware no look-up.
 */
// biome-ignore lint/suspicious/noConstEnum: inlined into the firmware
export const enum Cause {
  Passed = 0,

  TooSlow = 1,
  TimeRanOut = 2,
  Slipped = 3,
  TooLow = 4,
  TooHigh = 5,
  NeverRendered = 6,
  Crept = 7,
  RanAway = 8,
  RanTooFar = 9,

  NoSamples = 20,
  NoTension = 21,
  NoPayout = 22,
  Gap = 23,
  SensorFault = 24,
  Restart = 25,
  Unreferenced = 26,
  Uncalibrated = 27,
  PayoutJumped = 28,

  /** Nothing that could be this trial has begun. */
  NotStarted = 30,
  StartedShallow = 31,
  Unfinished = 32,
  OnBottom = 33,
  Fouled = 34,
  LoadNotReached = 35,
  HeldTooBriefly = 36,
  /** The drum turned, but at a load above the one in question. */
  GaveAboveLoad = 37,
  LoadDipped = 38,
  StillRising = 39,
  /** The drum crept during the hold and on past the tolerance, at a load above the one in question. */
  CreptAboveLoad = 40,

  // Only the judge of the whole trace gives these.
  /** The log's rate, noise or counter leaves the figure on both sides of a limit. */
  TooCloseToTell = 50,
  ZeroInDoubt = 51,
  CounterTooCoarse = 52,
  PayoutReversed = 53,
  TensionReversed = 54,
  ImpossibleTension = 55,
  ImpossiblePayout = 56,
  ImpossibleSpeed = 57,
  /** The load was kept up, but not while chain came in. */
  NotHeaving = 58,
  LoadTooLight = 59,
  NoStall = 60,
  /** The drum turned at a load that line is veered at. */
  TurnedLightly = 61,
  /** A drum that should have been braked seemed to heave. */
  CameInUnderLoad = 62,
  WitnessContradicted = 63,
  /** A later, lesser pull may be a stall or may be a line being set up. */
  StallInDoubt = 64,
  /** The load fell away to nothing as the drum turned. */
  MayBeReleased = 65,
  /** A noisy tension stood at exactly one figure: a frozen or overloaded cell. */
  TensionStuck = 66,
  /** The tension shows chain moving while the counter stood, or the counter caught up in one leap. */
  CounterStuck = 67,
  /** The tension does not go with the payout as this chain's weight would. */
  WeightMismatch = 68,
  ColumnsSwapped = 69,
  /** Line went out as the load rose, and none came back as it fell. */
  StretchInDoubt = 70,
  /** The chain all but stopped under the load. */
  HeavingInDoubt = 71,
  /** The payout changes slowly and steadily with no load on the line. */
  CounterDrifts = 72,
  /** The chain came to rest, and went out a little more: the brake, or its driver. */
  MovedAgain = 73,
}

/** One attempt, or the whole trial as its deciding attempt. Plain JSON: what is unknown is null. */
export interface Attempt {
  verdict: Verdict;
  cause: Cause;
  /** By the spec's type: kN at the load cell; `hoist` seconds; `auto` a ratio; `drop` metres. */
  figure: number | null;
  /**
   * By the spec's type: `hoist` metres hoisted; `brake` and `pull` the longest time at the load, in
   * seconds; `render` the greatest tension held; `auto` the hauling tension; `drop` the number of stops.
   */
  detail: number | null;
  /** The measured stretch, on the clock of the samples. */
  fromS: number | null;
  toS: number | null;
  /** The least and the most that `figure` can be, by the log's resolution. A node gives none. */
  range?: [least: number, most: number];
}

export interface Outcome extends Attempt {
  /** How many attempts were seen. */
  attempts: number;
  /** Which of them decides, from 1; 0 if there was none. */
  deciding: number;
}

export interface Progress {
  /** `measuring`: an attempt is under way. `decided`: one has run its course, and the trial may be stopped. */
  phase: 'waiting' | 'measuring' | 'decided';
  /** How much of the attempt is done, from 0 to 1. */
  share: number;
  /** The outcome if the trial were stopped now, but for the last second, which is still being screened. */
  outcome: Outcome;
}

export interface Judge {
  /** Takes the next sample. A quantity that was not measured is NaN; `quality` has the bits of `Quality`. */
  push(timeS: number, tensionKn: number, payoutM: number, quality: number): void;
  /** Changes nothing, but costs as much as a few samples: ask about once a second. */
  progress(): Progress;
  /** Ends the trial. Later samples are ignored, and later calls give the same outcome. */
  result(): Outcome;
}
