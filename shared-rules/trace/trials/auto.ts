// An automatic winch heaves in until it stalls, and is then overhauled.

import { Cause } from '../../judges/outcome.js';
import type { AutoRenderSpec } from '../../judges/spec.js';
import { against, type Finding, type Found, finding, type Gear } from '../finding.js';
import { blurM, secondsIn, type Trace, turnedIn } from '../instruments.js';
import { highest, keptUp, type Level, loadingsOf, type Measure } from '../loads.js';
import { type Move, movesIn, overlap } from '../moves.js';
import { flawIn, unbroken } from '../screen.js';
import { at, greatestIn, indexAt, type Span, seek, sure } from '../series.js';
import { type Pull, pullsIn } from '../stall.js';

/** Paying out at under this share of the hauling tension is veering. */
const veeringShare = 0.85;
/** The most that a measuring wheel sees a line stretch under the hauling tension. */
const stretchM = 0.5;

/** Each figure may be at either end of its range. An error of the zero is the same in both. */
function ratioOf(render: Measure, haul: Measure, zeroKn: number): Measure {
  const [renderKn, haulKn] = [render.value - zeroKn, haul.value - zeroKn];
  const value = renderKn / haulKn;
  const reach = (renderOffKn: number, haulOffKn: number): number =>
    value * (renderOffKn / renderKn + haulOffKn / haulKn);
  return {
    value,
    least: value - reach(render.value - render.least, haul.most - haul.value),
    most: value + reach(render.most - render.value, haul.value - haul.least),
  };
}

function ratioAgainst(trace: Trace, render: Level, haul: Level, min: number, max: number): Cause {
  const asRead = against(ratioOf(render, haul, 0), min, max);
  const apartS =
    (secondsIn(trace, { from: haul.from, to: render.from }) +
      secondsIn(trace, { from: haul.to, to: render.to })) /
    2;
  const driftKn = (trace.zeroDriftKn * apartS) / secondsIn(trace, trace.all);
  const undrifted = {
    value: render.value - driftKn,
    least: render.least - driftKn,
    most: render.most - driftKn,
  };
  const agree = trace.instruments.zeroKn.every((zeroKn) =>
    [render, undrifted].every((each) => against(ratioOf(each, haul, zeroKn), min, max) === asRead),
  );
  return agree ? asRead : Cause.ZeroInDoubt;
}

/** If more went out than a line stretches while the load was still rising to a level, the load when that began. */
function firstGaveKn(trace: Trace, move: Move, level: Level, haul: Level): number {
  const { steadyKn } = trace;
  const rise = {
    from: move.from,
    to: seek(move.from, level.to, (index) => at(steadyKn, index) >= 0.97 * level.least) ?? move.from,
  };
  const roseKn = at(steadyKn, rise.to) - at(steadyKn, rise.from);
  const mostM = 0.1 + 2 * blurM(trace) + (stretchM * roseKn) / haul.value;
  return roseKn > 0 && turnedIn(trace, rise) > mostM
    ? Math.max(haul.value, at(steadyKn, rise.from))
    : Infinity;
}

/** The level at which the winch paid out or, if the load never settled, all that it passed through. */
function renderingOf(trace: Trace, move: Move, levels: Level[], haul: Level): Level | undefined {
  const { steadyKn, timeS } = trace;
  const turning = levels.filter((level) => {
    const shared = overlap(level, move);
    return (
      shared.to > shared.from && turnedIn(trace, shared) > Math.min(0.3 * move.distanceM, 0.1 + blurM(trace))
    );
  });
  const heavy = turning.filter(({ value }) => value >= veeringShare * haul.value);
  // A moment's rest on the way up is not the level.
  const level = heavy.find((each) => secondsIn(trace, each) >= 3) ?? heavy[0];
  if (level) return { ...level, least: Math.min(level.least, firstGaveKn(trace, move, level, haul)) };
  if (turning.length > 0) return undefined;
  const startKn = at(steadyKn, indexAt(timeS, at(timeS, move.from) - move.paceS));
  const topKn = greatestIn(steadyKn, move);
  const middle = Math.ceil((move.from + move.to) / 2);
  // Paying out as the load falls away is veering too.
  if (at(steadyKn, middle) < Math.max(veeringShare * haul.value, 0.9 * startKn)) return undefined;
  const reachKn = sure * trace.steadyNoiseKn(topKn);
  return {
    ...move,
    value: at(steadyKn, middle),
    least: Math.min(startKn, at(steadyKn, middle)) - reachKn,
    most: topKn + reachKn,
  };
}

function judgeHaul(
  trace: Trace,
  spec: AutoRenderSpec,
  haul: Pull,
  after: Span,
  moves: Move[],
  levels: Level[],
): Finding {
  const outward = movesIn(moves, after).filter(
    ({ way, distanceM }) =>
      way > 0 && distanceM > 2 * spec.slipM + blurM(trace) - trace.instruments.counterStepM / 2,
  );
  for (const move of outward) {
    const seen = renderingOf(trace, move, levels, haul);
    if (!seen) continue;
    // One count may be stretch, or the edge of a count, and the winch may have held whatever came after it.
    const isOneCount = move.distanceM < 1.5 * trace.instruments.counterStepM;
    const later = isOneCount
      ? keptUp(trace, { from: move.to, to: Math.max(move.to, after.to) }, 3, 0)
      : undefined;
    const render = { ...seen, most: Math.max(seen.most, later?.value ?? 0) };
    const span = { from: haul.from, to: Math.max(haul.to, render.to) };
    const flaw = flawIn(trace, span);
    if (flaw) return finding(trace, span, flaw, 1, undefined, haul.value);
    // One level with one count in it shows no stall apart from the rendering.
    if (isOneCount && seen.from <= haul.from) return finding(trace, span, Cause.NoStall, 1);
    const cause = ratioAgainst(trace, render, haul, spec.minRatio, spec.maxRatio);
    return finding(trace, span, cause, 1, ratioOf(render, haul, 0), haul.value);
  }
  const standing = { from: haul.from, to: Math.max(haul.to, outward[0]?.from ?? after.to) };
  const held = highest(unbroken(trace, standing).map((each) => keptUp(trace, each, 1, 0)));
  const isOver = held && ratioAgainst(trace, held, haul, 0, spec.maxRatio) === Cause.TooHigh;
  // It may have rendered unseen, and then an earlier attempt must not decide in its place.
  const wasOverhauled = held !== undefined && held.least > spec.minRatio * haul.most;
  if (wasOverhauled && !isOver && trace.instruments.counterStepM > spec.slipM)
    return finding(trace, standing, Cause.CounterTooCoarse, 1, undefined, haul.value);
  if (!held || !isOver)
    return finding(trace, standing, flawIn(trace, standing) || Cause.Unfinished, 0.5, undefined, haul.value);
  const cause =
    blurM(trace) > 2 * spec.slipM && outward.length > 0 ? Cause.CounterTooCoarse : Cause.NeverRendered;
  return finding(trace, standing, cause, 1, ratioOf(held, haul, 0), haul.value);
}

export function findAutoRenders(trace: Trace, spec: AutoRenderSpec, _gear: Gear, moves: Move[]): Found {
  const loadings = loadingsOf(trace, spec.loadedKn + trace.instruments.zeroKn[1], 4 * spec.loadedKn);
  const levels = loadings.flatMap((loading) => pullsIn(trace, moves, loading));
  const own = levels.filter(({ state }) => state === 'stalled' || state === 'hauling');
  const greatestKn = highest(own)?.value ?? 0;
  // A line that is set up lightly and then veered is no trial.
  const hauls = own.filter(({ value }) => value >= 0.7 * greatestKn);
  const heavy = loadings.filter(
    (loading) => greatestIn(trace.steadyKn, loading) >= veeringShare * greatestKn,
  );
  const heaved = heavy.filter((loading) => movesIn(moves, loading).some(({ way }) => way < 0));
  const attempts = hauls.map((haul, place) => {
    const again = heaved.find(({ from }) => from > haul.to)?.from ?? trace.all.to;
    const after = { from: haul.from, to: Math.min(again, hauls[place + 1]?.from ?? trace.all.to) };
    const near = levels.slice(levels.indexOf(haul), levels.indexOf(haul) + 50);
    return judgeHaul(trace, spec, haul, after, moves, near);
  });
  // A later trial whose stall cannot be found must not leave an earlier one to decide.
  const lastS = attempts.at(-1)?.toS ?? -Infinity;
  const unread = heavy.filter(
    (loading) => at(trace.timeS, loading.from) >= lastS && movesIn(moves, loading).length > 0,
  );
  return {
    attempts: [...attempts, ...unread.map((loading) => finding(trace, loading, Cause.NoStall, 1))],
    otherwise: flawIn(trace, trace.all) || Cause.NotStarted,
    stalls: hauls.filter(({ stood }) => stood),
    givesWayKn: greatestKn > 0 ? veeringShare * greatestKn : undefined,
  };
}
