// A brake holds a load for a time, and the drum does not turn.

import { Cause } from '../../judges/outcome.js';
import type { HoldSpec } from '../../judges/spec.js';
import { sameM } from '../counter.js';
import { letsGoInJerks, slackDriftMps } from '../counter-doubts.js';
import { type Finding, type Found, finding, type Gear, partly, tensionAgainst } from '../finding.js';
import { blurM, secondsIn, type Trace, turnedIn } from '../instruments.js';
import { highest, keptUp, type Level, levelsIn, swingKn, timeAtLoadS } from '../loads.js';
import { driftOf, type Move, movesIn } from '../moves.js';
import { flawIn, sameS, unbroken } from '../screen.js';
import { at, indexAt, type Span, seek, sure } from '../series.js';
import {
  type Breakaway,
  brakeLoadings,
  breakawayOf,
  mayBeReleased,
  type Turn,
  turnsIn,
  wasEased,
} from '../slip.js';
import { creepingMps } from '../stay.js';

/** Shares of the load to be held: what handling may reach, and under which a turning drum condemns nothing. */
const handlingShare = 0.45;
const lightShare = 0.25;

interface Attempt {
  trace: Trace;
  spec: HoldSpec;
  gear: Gear;
  loading: Span;
  moves: Move[];
  swing: number;
}

/** The time about a hold for which the load was much the same, up to any release of the brake. */
function plateauOf({ trace, loading, spec, swing }: Attempt, hold: Level): Span {
  const { steadyKn, timeS } = trace;
  const reachKn = 0.05 * hold.value + 1.5 * swing + 4 * trace.steadyNoiseKn(hold.value);
  const differs = (index: number): boolean => Math.abs(at(steadyKn, index) - hold.value) > reachKn;
  const driftM = Math.abs(driftOf(trace, hold).driftM);
  const quickM = blurM(trace) + spec.slipM / 4 + (5 * driftM * Math.max(1, trace.intervalS)) / spec.holdS;
  const runs = (to: number): boolean =>
    to > hold.to &&
    Math.abs(turnedIn(trace, { from: Math.min(to - 1, indexAt(timeS, at(timeS, to) - 1)), to })) > quickM;
  const release = seek(hold.to, loading.to, runs);
  const last = release === undefined ? loading.to : Math.max(hold.to, indexAt(timeS, at(timeS, release) - 2));
  return {
    from: Math.min(hold.from, (seek(hold.from, loading.from, differs) ?? loading.from - 1) + 1),
    to: Math.max(hold.to, (seek(hold.to, last, differs) ?? last + 1) - 1),
  };
}

/** Whether the drum is shown to have stood through a hold. */
function stillness(attempt: Attempt, hold: Level, toleranceM: number): Cause {
  const { trace, spec, gear } = attempt;
  if (!trace.hasPayout) return Cause.Passed;
  const { counterStepM } = trace.instruments;
  const plateau = plateauOf(attempt, hold);
  const inHold = driftOf(trace, hold);
  // Creep that is seen in the hold counts for as long as it goes on under that load.
  const goesOn =
    inHold.errorM > 0 || Math.abs(inHold.driftM) > spec.slipM / 10 || counterStepM > spec.slipM / 10;
  const whole = driftOf(trace, plateau);
  const { driftM, errorM } = goesOn ? whole : inHold;
  if (Math.abs(driftM) - counterStepM - sure * errorM > toleranceM + sameM)
    return driftM > 0 ? Cause.CreptAboveLoad : Cause.CameInUnderLoad;
  if (gear.markUnmoved) return Cause.Passed;
  if (Math.abs(slackDriftMps(trace, attempt.loading)) * spec.holdS > spec.slipM / 2)
    return Cause.CounterDrifts;
  if (attempt.moves.length === 0 && letsGoInJerks(trace, hold)) return Cause.CounterStuck;
  return Math.abs(driftM) + counterStepM + 2 * errorM <= spec.slipM + sameM
    ? Cause.Passed
    : Cause.CounterTooCoarse;
}

/** Whether the drum is shown to have stood on the way up to a hold: a brake may slip, and then grip. */
function stoodBefore({ trace, spec, gear, loading }: Attempt, from: number, hold: Level): Cause {
  if (gear.markUnmoved) return Cause.Passed;
  const { payoutM, steadyKn, instruments } = trace;
  const unsureM = blurM(trace) - instruments.counterStepM;
  if (turnedIn(trace, { from, to: hold.to }) - unsureM > spec.slipM + sameM)
    return instruments.counterStepM > spec.slipM / 2 ? Cause.CounterTooCoarse : Cause.StretchInDoubt;
  const stretchM = instruments.stretchMPerKn * hold.value;
  const under = (share: number, start: number, end: number): number | undefined =>
    seek(start, end, (index) => at(steadyKn, index) < share * hold.value);
  const off = under(0.15, loading.to, trace.all.to);
  if (off === undefined || stretchM <= spec.slipM) return Cause.Passed;
  const cameBackM = at(payoutM, hold.to) - at(payoutM, off);
  if (Math.abs(cameBackM) < 0.05 * stretchM && stretchM > 2 * spec.slipM) return Cause.StretchInDoubt;
  // A line stiffens with its load. What goes out faster near the top, and stays out, is the drum's.
  const [low = 0, middle = 0, high = 0] = [0.15, 0.6, 0.98].map((share) => under(share, hold.from, 0));
  const slope = (from: number, to: number): number =>
    (at(payoutM, to) - at(payoutM, from)) / (at(steadyKn, to) - at(steadyKn, from));
  const extraM = (slope(middle, high) - slope(low, middle)) * (at(steadyKn, high) - at(steadyKn, middle));
  const stayedOutM =
    at(payoutM, off) - at(payoutM, low) - instruments.stretchMPerKn * (at(steadyKn, off) - at(steadyKn, low));
  const unsureOfM = 2 * instruments.counterStepM + 4 * instruments.payoutNoiseM;
  return cameBackM > 0 && Math.min(extraM, stayedOutM) > spec.slipM + unsureOfM / 2
    ? Cause.StretchInDoubt
    : Cause.Passed;
}

/** Why a loading in which the drum never turned is no pass. */
function unfinished({ trace, spec, loading, swing }: Attempt, span: Span, held: Level | undefined): Finding {
  const atLoadS = Math.max(
    ...unbroken(trace, span).map((each) => timeAtLoadS(trace, each, spec.loadKn, swing)),
  );
  const isAtLoad = (index: number): boolean => at(trace.steadyKn, index) >= spec.loadKn * (1 - 1e-9);
  const [from, to] = [seek(span.from, span.to, isAtLoad), seek(span.to, span.from, isAtLoad)];
  const cut = (cause: Cause, share = partly(atLoadS / spec.holdS)): Finding =>
    finding(trace, loading, cause, share, held, atLoadS);
  if (
    Math.abs(turnedIn(trace, { from: span.from, to: Math.min(trace.all.to, span.to + 1) })) >
      spec.slipM + sameM &&
    blurM(trace) > spec.slipM
  )
    return cut(Cause.CounterTooCoarse, 1);
  const doubt = held && tensionAgainst(trace, held, spec.loadKn);
  if (doubt === Cause.ZeroInDoubt || doubt === Cause.TooCloseToTell) return cut(doubt, 1);
  if (from === undefined || to === undefined) return cut(flawIn(trace, span) || Cause.LoadNotReached);
  const around = { from: Math.max(0, from - 1), to: Math.min(trace.all.to, to + 1) };
  const flaw = flawIn(trace, around);
  if (flaw) return cut(flaw, secondsIn(trace, around) >= spec.holdS ? 1 : undefined);
  const ranItsTime = secondsIn(trace, { from, to }) >= spec.holdS - sameS;
  return ranItsTime ? cut(Cause.LoadDipped, 1) : cut(Cause.HeldTooBriefly);
}

/** The load under which the drum crept for a whole hold time, if that and every load before it is surely too little. */
function creepAfter({ trace, spec, loading }: Attempt, { onset, value }: Breakaway): Level | undefined {
  const level = levelsIn(trace, { from: onset.from, to: Math.max(onset.from, loading.to) }).find(
    (each) => secondsIn(trace, each) >= spec.holdS,
  );
  if (!level || tensionAgainst(trace, level, spec.loadKn) !== Cause.TooLow) return undefined;
  const turnedM = turnedIn(trace, level);
  const isCreep =
    turnedM > spec.slipM + blurM(trace) && turnedM < (creepingMps / 2) * secondsIn(trace, level);
  // Creep has no peak of breaking away, so none can have been missed.
  return isCreep && value < 1.005 * level.most + 2 * trace.noiseKn(value) ? level : undefined;
}

/** The brake gave: a fail at or under the load, and no verdict above it. Undefined if it was released. */
function slipped(attempt: Attempt, turn: Turn): Finding | undefined {
  const { trace, spec, gear, loading } = attempt;
  const breakaway = breakawayOf(trace, loading, turn);
  const span = { from: loading.from, to: turn.to };
  const flaw = flawIn(trace, { from: breakaway.onset.from, to: turn.to });
  if (flaw) return finding(trace, span, flaw, 1);
  if (wasEased(trace, turn, breakaway)) return undefined;
  if (breakaway.value < lightShare * spec.loadKn)
    return finding(trace, span, Cause.TurnedLightly, 0.02, breakaway);
  if (mayBeReleased(trace, loading, breakaway))
    return finding(trace, span, Cause.MayBeReleased, 1, breakaway);
  if (gear.markUnmoved) return finding(trace, span, Cause.WitnessContradicted, 1);
  // A brake must hold at the load itself, so slip exactly on it fails.
  const cause = tensionAgainst(trace, breakaway, spec.loadKn * (1 + 3e-9));
  if (cause === Cause.Passed) return finding(trace, span, Cause.GaveAboveLoad, 1);
  const creep = cause === Cause.TooCloseToTell ? creepAfter(attempt, breakaway) : undefined;
  if (creep) return finding(trace, span, flawIn(trace, span) || Cause.Slipped, 1, creep);
  return finding(
    trace,
    span,
    cause === Cause.TooLow ? flawIn(trace, span) || Cause.Slipped : cause,
    1,
    breakaway,
  );
}

function judgeLoading(attempt: Attempt): Finding {
  const { trace, spec, gear, loading, swing, moves } = attempt;
  const turns = turnsIn(trace, loading, spec.slipM);
  let gave: Finding | undefined;
  let from = loading.from;
  for (const turn of [...turns, undefined]) {
    const move = turn && movesIn(moves, { from: turn.to - 1, to: turn.to }).at(-1);
    // A drum that starts at this pace would have shown long before, so it is no creep of the hold.
    const isQuick = move?.paceS && move.paceS < spec.holdS / 10;
    const stoodS =
      isQuick && move.from > from ? timeAtLoadS(trace, { from, to: move.from }, spec.loadKn, swing) : 0;
    const start = stoodS >= spec.holdS ? move?.from : undefined;
    const still = { from, to: Math.min(loading.to, start ?? (turn ? turn.to - 1 : loading.to)) };
    const parts = still.from <= still.to ? unbroken(trace, still) : [];
    const held = highest(parts.map((each) => keptUp(trace, each, spec.holdS, swing)));
    if (held && tensionAgainst(trace, held, spec.loadKn) === Cause.Passed) {
      // A brake that has given must really stop, or steady creep would pass at the second try.
      const cause =
        stillness(
          { ...attempt, loading: { from, to: start ?? loading.to } },
          held,
          gave ? spec.slipM / 4 : spec.slipM,
        ) || (gave ? Cause.Passed : stoodBefore(attempt, from, held));
      const atLoadS = Math.max(...parts.map((each) => timeAtLoadS(trace, each, spec.loadKn, swing)));
      const found = finding(trace, held, cause, 1, held, atLoadS);
      const creeps = turn?.way === 1 && cause === Cause.CreptAboveLoad ? slipped(attempt, turn) : undefined;
      if (creeps?.cause === Cause.Slipped) return creeps;
      if (gear.markUnmoved) return { ...found, proviso: 'witness' };
      return moves.length === 0 && !trace.instruments.payoutNoiseM && !trace.instruments.stretchMPerKn
        ? { ...found, proviso: 'counter-never-moved' }
        : found;
    }
    if (!turn) return gave ?? unfinished(attempt, loading, held);
    if (turn.way < 0) {
      // Line that comes in under a load which no winch can haul is a counter that runs backwards.
      const isHeavy = at(trace.steadyKn, turn.to) >= handlingShare * spec.loadKn;
      if (isHeavy) return finding(trace, loading, Cause.CameInUnderLoad, 1);
    } else if (!gave) {
      gave = slipped(attempt, turn);
      if (!gave) return unfinished(attempt, still, held);
      if (gave.cause !== Cause.GaveAboveLoad && gave.cause !== Cause.TurnedLightly) return gave;
    }
    // A hold counts from when the drum has stopped again.
    from = Math.max(turn.to, move?.to ?? 0);
  }
  return unfinished(attempt, loading, undefined);
}

export function findBrakeHolds(trace: Trace, spec: HoldSpec, gear: Gear, moves: Move[]): Found {
  const { leastKn, loadings } = brakeLoadings(trace, handlingShare * spec.loadKn, spec.loadKn);
  return {
    attempts: loadings.map((loading) =>
      judgeLoading({ trace, spec, gear, loading, moves, swing: swingKn(trace, loading) }),
    ),
    otherwise: Cause.NotStarted,
    givesWayKn: Math.max(leastKn, lightShare * spec.loadKn),
  };
}
