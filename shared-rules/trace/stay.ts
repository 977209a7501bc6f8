// Whether chain that has been stopped on the brake stayed there, and what of its later movement is the driver's.

import { Cause } from '../judges/outcome.js';
import type { DropSpec } from '../judges/spec.js';
import { sameM } from './counter.js';
import { blurM, secondsIn, type Trace, turnedIn } from './instruments.js';
import { driftOf, type Move, movesIn, movesOf, overlap } from './moves.js';
import { flawIn, unbroken } from './screen.js';
import { at, indexAt, type Span, seek, sure } from './series.js';

/** Chain that moves more slowly than this is creeping. A driver who eases it out is quicker. */
export const creepingMps = 0.04;
/** A windlass walks chain back at this speed or more. */
const walkingMps = 0.125;
/** Easing a link on to the stopper takes less chain than this, and less time. */
const easedM = 0.5;
const easingS = 10;

/** The moves that begin within a span, as far as its end: creep may run on into the next fall. */
function movesBetween(trace: Trace, moves: Move[], span: Span, slipM: number): Move[] {
  // A fine counter has shown that the chain stood, so no later movement is the tail of the fall.
  if (trace.instruments.counterStepM <= slipM)
    return unbroken(trace, span).flatMap((each) => movesOf(trace, each));
  return movesIn(moves, span)
    .filter((move) => move.from >= span.from && !flawIn(trace, move))
    .map((move) => ({
      ...move,
      ...overlap(move, span),
      distanceM: Math.abs(turnedIn(trace, overlap(move, span))),
    }));
}

/** Whether the chain shows no sign of going out in a span. A counter that is set back hides none. */
function isStill(trace: Trace, span: Span, slipM: number): boolean {
  const outM = unbroken(trace, span).reduce((total, each) => {
    const { driftM, errorM } = driftOf(trace, each);
    const unseenM =
      turnedIn(trace, { from: Math.max(span.from, each.from - 1), to: each.from }) - blurM(trace);
    return total + Math.max(0, driftM - sure * errorM) + Math.max(0, unseenM);
  }, 0);
  return outM <= slipM / 4 + trace.instruments.counterStepM + sameM;
}

/**
 * The first move, of those after the chain has stayed, that is the driver's: heaving, or easing out briskly.
 * Creep is slow, and a brake that lets go in jerks does so again and again.
 */
function handlingIn(trace: Trace, spec: DropSpec, moves: Move[], span: Span): Move | undefined {
  const { counterStepM } = trace.instruments;
  const plain = movesBetween(trace, moves, span, spec.slipM).filter(
    ({ distanceM }) => distanceM > Math.max(spec.slipM / 2 + 12 * trace.drumNoiseM, 1.5 * counterStepM),
  );
  const jerks = plain.filter(({ way, distanceM }) => way > 0 && distanceM < easedM);
  return plain.find((move) => {
    if (move.way < 0 || jerks.length > 2) return !jerks.includes(move);
    return move.distanceM - counterStepM >= creepingMps * secondsIn(trace, move);
  });
}

/** Easing that is too small or too slow to show as brisk. All that went out in the span went within seconds. */
function easingIn(trace: Trace, spec: DropSpec, span: Span): Move | undefined {
  const { timeS, instruments } = trace;
  const totalM = turnedIn(trace, span);
  if (totalM <= spec.slipM / 2 || totalM > easedM + blurM(trace)) return undefined;
  const edgeM = 0.2 * totalM;
  const from = seek(span.to, span.from, (to) => turnedIn(trace, { ...span, to }) <= edgeM) ?? span.from;
  const to = seek(from, span.to, (from) => turnedIn(trace, { ...span, from }) <= edgeM) ?? span.to;
  const isBrief =
    secondsIn(trace, { from, to }) <
    easingS / 2 + 2 * trace.intervalS + (instruments.counterStepM > spec.slipM ? easingS : 0);
  // Its tails lie either side.
  const tailS = secondsIn(trace, { from, to }) / 2;
  const before = { ...span, to: Math.max(span.from, indexAt(timeS, at(timeS, from) - tailS)) };
  const after = { ...span, from: Math.min(span.to, indexAt(timeS, at(timeS, to) + tailS) + 1) };
  const isAlone = to < trace.all.to && [before, after].every((side) => isStill(trace, side, spec.slipM));
  return isBrief && isAlone && !flawIn(trace, { from, to })
    ? { from: before.to, to, way: 1, distanceM: totalM, paceS: 0 }
    : undefined;
}

/** Chain that rested for a second and a half, and then went out by more than the tolerance. */
export function movedAgainIn(trace: Trace, spec: DropSpec, span: Span): boolean {
  const { timeS, instruments } = trace;
  if (instruments.counterStepM > spec.slipM) return false;
  const restM = Math.max(0.01, blurM(trace));
  const hasRested = (to: number): boolean => {
    const from = indexAt(timeS, at(timeS, to) - 1.5);
    return from >= span.from && Math.abs(turnedIn(trace, { from, to })) <= restM;
  };
  const rested = seek(span.from, span.to, hasRested);
  return rested !== undefined && turnedIn(trace, { from: rested, to: span.to }) > spec.slipM + restM;
}

/** Whether chain that went out after a stop, too briskly for creep, may still be the brake's doing. */
function mayBeSlip(trace: Trace, spec: DropSpec, move: Move, stop: Span, isLast: boolean): boolean {
  if (move.way < 0 || move.distanceM <= spec.slipM) return false;
  // Between two drops, a driver moves the chain only to begin the next.
  if (!isLast) return secondsIn(trace, { from: move.from, to: stop.to }) > easingS + trace.intervalS;
  const isSoon = secondsIn(trace, { from: stop.from, to: move.from }) < easingS;
  const seconds = secondsIn(trace, move) - 2 * trace.intervalS;
  return isSoon || (seconds > easingS && move.distanceM < walkingMps * seconds);
}

export interface Stay {
  /** `Passed` here means only that nothing went out; the counter may be too coarse to show that. */
  cause: Cause;
  watched: Span;
  /** The most that the chain can have gone out. */
  mostM: number;
}

/** Watches the chain from `rest`. It has stayed for the time by `stayed`, and the next fall or heave is at `end`. */
export function stayOf(
  trace: Trace,
  spec: DropSpec,
  moves: Move[],
  { rest, stayed, end, isLast }: { rest: number; stayed: number; end: number; isLast: boolean },
): Stay {
  const { timeS, instruments } = trace;
  const brisk = handlingIn(trace, spec, moves, { from: stayed, to: end });
  const eased = isLast
    ? easingIn(trace, spec, { from: stayed, to: Math.max(stayed, brisk?.from ?? end) })
    : undefined;
  const handled = eased ?? brisk;
  const until = Math.max(rest, handled?.from ?? end);
  // The next fall begins slowly, and a coarse counter shows it late.
  const before = (seconds: number): number => Math.max(stayed, indexAt(timeS, at(timeS, until) - seconds));
  // A driver may take longer over easing the brake, so chain that stood until then has stayed.
  const isLetGo = !isLast && isStill(trace, { from: rest, to: before(easingS) }, spec.slipM);
  const last = until === trace.all.to ? until : before(isLetGo ? easingS : 2);
  // Once the chain has stayed, a break in the evidence only ends the watch, unless the chain was on the move.
  const broken = seek(stayed, Math.max(stayed, last), (index) => index > stayed && trace.flaws[index] !== 0);
  const isHarmless = broken !== undefined && isStill(trace, { from: rest, to: last }, spec.slipM);
  const watched = { from: rest, to: isHarmless ? broken - 1 : last };
  const { driftM, errorM } = driftOf(trace, watched);
  const mostM = driftM + instruments.counterStepM + 2 * errorM;
  if (driftM - instruments.counterStepM - sure * errorM > spec.slipM + sameM)
    return { cause: Cause.Crept, watched, mostM };
  const isInDoubt = handled && mayBeSlip(trace, spec, handled, { from: rest, to: end }, isLast);
  return { cause: isInDoubt ? Cause.MovedAgain : Cause.Passed, watched, mostM };
}
