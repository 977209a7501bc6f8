// Step 3, for the payout: when the drum turned, which way, and how fast.

import { Cause } from '../judges/outcome.js';
import { secondsIn, type Trace, turnedIn } from './instruments.js';
import { at, indexAt, lineThrough, type Span, seek } from './series.js';

/** The drum turning one way without a stop. */
export interface Move extends Span {
  /** 1 out, −1 in. */
  way: 1 | -1;
  distanceM: number;
  /** The time between its first two signs of movement. It may have begun this much before `from`. */
  paceS: number;
}

/** A sample at which the drum is seen to have turned further, and the last at which it had not begun to. */
interface Advance extends Span {
  way: 1 | -1;
}

function advancesOf({ drumM, drumNoiseM, instruments, topKn }: Trace, span: Span): Advance[] {
  const { counterStepM, stretchMPerKn } = instruments;
  const stretchM = stretchMPerKn && counterStepM + 0.1 * stretchMPerKn * topKn;
  const onwardM = Math.max(0.002, counterStepM / 2, 9 * drumNoiseM, stretchM);
  const advances: Advance[] = [];
  let last: Advance = { from: span.from, to: span.from, way: 1 };
  for (let index = span.from + 1; index <= span.to; index++) {
    const baseM = at(drumM, last.to);
    const way = at(drumM, index) > baseM ? 1 : -1;
    const movedM = way * (at(drumM, index) - baseM);
    if (movedM <= onwardM) continue;
    if (movedM < 1.5 * counterStepM && way !== last.way) {
      // One count back and then forward again is a counter that flickers between two readings.
      const next = seek(
        index,
        span.to,
        (each) => Math.abs(at(drumM, each) - at(drumM, index)) > counterStepM / 2,
      );
      if (next !== undefined && way * (at(drumM, next) - at(drumM, index)) < 0) {
        index = next - 1;
        continue;
      }
    }
    const from =
      seek(index - 1, last.to, (each) => way * (at(drumM, each) - baseM) <= onwardM / 3) ?? last.to;
    last = { from, to: index, way };
    advances.push(last);
  }
  return advances;
}

/** Advances are one move until there is a pause much longer than those beside it, however slow they are. */
export function movesOf(trace: Trace, span = trace.all): Move[] {
  const advances = advancesOf(trace, span);
  const pauseBefore = (place: number): number => {
    const [before, advance] = [advances[place - 1], advances[place]];
    return before && advance?.way === before.way ? secondsIn(trace, { from: before.to, to: advance.to }) : 0;
  };
  const briefS = Math.max(1.5, 1.6 * trace.intervalS, trace.drumNoiseM > 0 ? 5 : 0);
  const moves: Move[] = [];
  for (const [place, advance] of advances.entries()) {
    const move = moves.at(-1);
    const [pauseS, wasS, nextS] = [pauseBefore(place), pauseBefore(place - 1), pauseBefore(place + 1)];
    const usualS = Math.max(move?.paceS ? wasS : 0, nextS <= 3 * pauseS ? nextS : 0);
    const isUnseen = trace.flaws[advance.to] && advance.to - (move?.to ?? 0) === 1;
    if (move?.way === advance.way && (pauseS <= Math.max(briefS, 3 * usualS) || isUnseen)) {
      move.to = advance.to;
      if (move.paceS) continue;
      // A trace of movement that was left over from the move before is not the start of this one.
      const first = (advances[place - 1] as Advance).to;
      move.from = Math.max(
        move.from,
        Math.min(first - 1, indexAt(trace.timeS, at(trace.timeS, first) - 2 * pauseS)),
      );
      move.paceS = pauseS;
    } else moves.push({ ...advance, distanceM: 0, paceS: 0 });
  }
  for (const move of moves) move.distanceM = Math.abs(turnedIn(trace, move));
  return moves;
}

/** The moves that share some time with a span. */
export function movesIn(moves: Move[], { from, to }: Span): Move[] {
  let [low, high] = [0, moves.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((moves[middle] as Move).to > from) high = middle;
    else low = middle + 1;
  }
  while (high < moves.length && (moves[high] as Move).from < to) high++;
  return moves.slice(low, high);
}

export function overlap(one: Span, other: Span): Span {
  return { from: Math.max(one.from, other.from), to: Math.min(one.to, other.to) };
}

/** A payout that is read only now and then goes by leaps, each much like the one before or after it. */
function isOneOfMany({ payoutM, timeS, all }: Trace, index: number): boolean {
  const change = (each: number): number => at(payoutM, each) - at(payoutM, each - 1);
  return [-1, 1].some((way) => {
    const end = Math.max(1, indexAt(timeS, at(timeS, index) + way * 10));
    if (way * (end - index) < 2 || index + way > all.to || change(index + way) !== 0) return false;
    const other = seek(index + way, end, (each) => change(each) !== 0);
    return other !== undefined && change(other) / change(index) > 0.4 && change(other) / change(index) < 2.5;
  });
}

/**
 * A drum keeps its pace. Whether the payout changed, at this sample, far faster than just before and after
 * and than `leastMps`, which is the counter's doing.
 */
export function jumpsAt(trace: Trace, index: number, leastMps: number): boolean {
  const { payoutM, instruments, intervalS, all } = trace;
  const blur = 0.25 + 1.5 * instruments.counterStepM + 8 * instruments.payoutNoiseM;
  const changeM = Math.abs(at(payoutM, index) - at(payoutM, index - 1));
  if (changeM <= blur) return false;
  if (isOneOfMany(trace, index)) return false;
  const reach = Math.max(2, Math.ceil(2 / intervalS));
  const pace = (from: number): number => {
    const span = { from: Math.max(0, from), to: Math.min(all.to, from + reach) };
    return span.from < span.to
      ? Math.abs(at(payoutM, span.to) - at(payoutM, span.from)) / secondsIn(trace, span)
      : 0;
  };
  const paceMps = Math.max(leastMps, 1.5 * pace(index - 1 - reach), 1.5 * pace(index));
  return changeM > blur + paceMps * secondsIn(trace, { from: index - 1, to: index });
}

/** Line can run out at any speed, but no machine snatches it in. A counter that is set back is a flaw. */
export function markSetBacks(trace: Trace): void {
  const { payoutM, flaws } = trace;
  for (let index = 1; index < payoutM.length; index++) {
    if (at(payoutM, index) < at(payoutM, index - 1) && jumpsAt(trace, index, 0.6))
      flaws[index] ||= Cause.PayoutJumped;
  }
}

/** The drum's steady drift over a span, outward, and the standard error of that. */
export function driftOf(trace: Trace, span: Span): { driftM: number; errorM: number } {
  const { timeS, payoutM, steadyKn, instruments } = trace;
  if (instruments.payoutNoiseM === 0) return { driftM: turnedIn(trace, span), errorM: 0 };
  const line = lineThrough(timeS, payoutM, span);
  const slope = line.slope - instruments.stretchMPerKn * lineThrough(timeS, steadyKn, span).slope;
  const seconds = secondsIn(trace, span);
  return { driftM: slope * seconds, errorM: line.slopeError(instruments.payoutNoiseM) * seconds };
}

/** The greatest speed that is sure, over a second or more and enough counts to measure it. */
export function fastestIn(trace: Trace, span: Span, way: 1 | -1): number {
  const { counterStepM } = trace.instruments;
  const leastM = Math.max(1.5 * counterStepM, 12 * trace.drumNoiseM, 0.01);
  let [from, fastestMps] = [span.from, 0];
  for (let to = from + 1; to <= span.to; to++) {
    const [movedM, seconds] = [way * turnedIn(trace, { from, to }), secondsIn(trace, { from, to })];
    if (movedM <= 0) from = to;
    if (movedM < leastM || seconds < 0.999) continue;
    // Counts at both ends of a time measure it exactly. One that begins from rest may have been about to come.
    const isFromRest =
      at(trace.drumM, from) === trace.drumM[from - 1] && at(trace.drumM, from + 1) !== at(trace.drumM, from);
    fastestMps = Math.max(fastestMps, (movedM - (isFromRest ? counterStepM : 0)) / seconds);
    from = to;
  }
  return fastestMps;
}
