// A brake is loaded until the drum turns.

import { Cause } from '../../judges/outcome.js';
import type { BandSpec } from '../../judges/spec.js';
import { type Finding, type Found, finding, partly, tensionAgainst } from '../finding.js';
import { blurM, type Trace, turnedIn } from '../instruments.js';
import { highest, keptUp, levelsIn } from '../loads.js';
import { jumpsAt } from '../moves.js';
import { flawIn, unbroken } from '../screen.js';
import { at, type Span } from '../series.js';
import { brakeLoadings, breakawayOf, mayBeReleased, turnsIn, wasEased } from '../slip.js';

/** Shares of the least render load: what handling may reach, and under which a turning drum condemns nothing. */
const handlingShare = 0.6;
const lightShare = 0.35;

/** The drum never turned. That fails a brake only if the load was too high and the counter would have shown it. */
function neverTurned(trace: Trace, spec: BandSpec, span: Span): Finding {
  const sustained = unbroken(trace, span).map((each) => keptUp(trace, each, 1, 0));
  const held = highest([...levelsIn(trace, span), ...sustained]);
  const heldKn = held?.value ?? 0;
  if (!held || tensionAgainst(trace, held, 0, spec.maxKn) !== Cause.TooHigh) {
    // It may have rendered unseen, and then an earlier attempt must not decide in its place.
    if (trace.instruments.counterStepM > spec.slipM)
      return finding(trace, span, Cause.CounterTooCoarse, 1, undefined, heldKn);
    return finding(
      trace,
      span,
      flawIn(trace, span) || Cause.LoadNotReached,
      partly(heldKn / spec.maxKn),
      undefined,
      heldKn,
    );
  }
  const isStill = Math.abs(turnedIn(trace, span)) < spec.slipM || blurM(trace) < spec.slipM;
  return finding(trace, span, isStill ? Cause.NeverRendered : Cause.CounterTooCoarse, 1, held, heldKn);
}

function judgeLoading(trace: Trace, spec: BandSpec, loading: Span): Finding {
  const turns = turnsIn(trace, loading, spec.slipM);
  const turn = turns.find(({ way }) => way > 0);
  const heaved = turns.findLast(({ way, to }) => way < 0 && to < (turn?.to ?? Infinity));
  const isHeavy = heaved && at(trace.steadyKn, heaved.to) >= handlingShare * spec.minKn;
  if (isHeavy) return finding(trace, loading, Cause.CameInUnderLoad, 1);
  if (!turn) return neverTurned(trace, spec, loading);
  const breakaway = breakawayOf(trace, loading, turn);
  const span = { from: loading.from, to: turn.to };
  const flaw = flawIn(trace, { from: breakaway.onset.from, to: turn.to });
  if (flaw) return finding(trace, span, flaw, 1);
  if (wasEased(trace, turn, breakaway))
    return neverTurned(trace, spec, { from: loading.from, to: breakaway.onset.from });
  if (breakaway.value < lightShare * spec.minKn)
    return finding(trace, span, Cause.TurnedLightly, 0.02, breakaway);
  if (mayBeReleased(trace, loading, breakaway))
    return finding(trace, span, Cause.MayBeReleased, 1, breakaway);
  const cause = tensionAgainst(trace, breakaway, spec.minKn, spec.maxKn);
  // Line that really leaps out throws the load off. A counter that catches up hides where the drum began to turn.
  const keptLoad = at(trace.tensionKn, turn.to) > 0.95 * at(trace.tensionKn, turn.to - 1);
  if (cause === Cause.Passed && keptLoad && jumpsAt(trace, turn.to, 0.3))
    return finding(trace, span, Cause.CounterStuck, 1);
  // One sample condemns nothing: the one before it must have been over the limit too.
  const isLone =
    cause === Cause.TooHigh && trace.intervalS > 0.9 && breakaway.value - breakaway.stepKn < spec.maxKn;
  const measure = isLone ? { ...breakaway, least: breakaway.value - breakaway.stepKn } : breakaway;
  return finding(trace, span, isLone ? Cause.TooCloseToTell : cause, 1, measure, breakaway.value);
}

export function findRenders(trace: Trace, spec: BandSpec): Found {
  const { leastKn, loadings } = brakeLoadings(trace, handlingShare * spec.minKn, spec.maxKn);
  return {
    attempts: loadings.map((loading) => judgeLoading(trace, spec, loading)),
    otherwise: Cause.NotStarted,
    givesWayKn: Math.max(leastKn, lightShare * spec.minKn),
  };
}
