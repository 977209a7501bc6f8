// Whether the tension is that of an anchor hanging free.

import { Cause } from '../judges/outcome.js';
import type { Hanging, HoistSpec } from '../judges/spec.js';
import { secondsIn, type Trace } from './instruments.js';
import { type Move, movesIn, overlap } from './moves.js';
import { at, lineThrough, median, part, type Span, seek, sure } from './series.js';
import { weighedIn } from './stuck.js';

/** A swell or a start unloads the chain, or snatches it, for less time than this. */
const wrongS = 5;

/** Even the crests of the tension are less than the chain and a quarter of the anchor weigh. */
export function isSlack(trace: Trace, { restKn, chainKnPerM }: Hanging, index: number): boolean {
  const zeroKn = trace.instruments.zeroKn[0];
  return (
    trace.hasTension && at(trace.crestKn, index) - zeroKn < restKn + chainKnPerM * at(trace.drumM, index)
  );
}

/**
 * Friction in the hawse pipe multiplies the weight by an unknown factor, which can hide a missing anchor. But
 * the factor is the same all the way up. The shallow end gives it, and the anchor was on the bottom wherever
 * the deep end lacks more than half of the anchor's weight by that factor. The first sample after that.
 */
function liftedAt(trace: Trace, spec: HoistSpec, waterlineM: number, heaving: number[]): number {
  const { steadyKn, drumM } = trace;
  const anchorKn = 4 * (spec.restKn + spec.chainKnPerM * waterlineM);
  const weightKn = (index: number): number =>
    anchorKn + (spec.chainKnPerM / 0.95) * Math.max(0, at(drumM, index) - waterlineM);
  // A tension that never changes is a nominal figure, and a rope's weight is unknown.
  const isNominal = heaving.every((index) => steadyKn[index] === steadyKn[heaving[0] as number]);
  if (isNominal || spec.chainKnPerM === 0 || anchorKn <= 0) return 0;
  const block = Math.max(5, Math.round(15 / trace.intervalS));
  const shallow = heaving
    .filter((index) => at(drumM, index) >= spec.toM - 5)
    .slice(-Math.max(block, Math.floor(heaving.length / 5)));
  const factor = median(shallow.map((index) => at(steadyKn, index) / weightKn(index)));
  const lacks = (index: number): number => (weightKn(index) - at(steadyKn, index) / factor) / anchorKn;
  let lifted = 0;
  for (let start = 0; start + block <= heaving.length; start += Math.ceil(block / 3)) {
    const indices = heaving.slice(start, start + block);
    if (median(indices.map(lacks)) > 0.55) lifted = (indices[block >> 1] as number) + 1;
    else if (
      start > 3 * block &&
      at(drumM, indices[0] as number) < at(drumM, lifted || (heaving[0] as number)) - 5
    )
      break;
  }
  if (!lifted) return 0;
  // Breaking the anchor out takes more than its weight, and comes within a few metres of that.
  const clear = seek(lifted, trace.all.to, (index) => at(drumM, index) < at(drumM, lifted) - 5) ?? lifted;
  const isBreakingOut = (index: number): boolean =>
    [index, index - 1].every((each) => at(steadyKn, each) > 1.25 * factor * weightKn(each));
  return seek(clear, lifted, isBreakingOut) ?? lifted;
}

/**
 * Friction adds to what each metre weighs, but not by three quarters. A metre that surely weighs under half of
 * what it should (−1) is a shorter unit, and one that weighs more than friction explains (1) a longer one.
 */
export function metreWeighs(trace: Trace, { chainKnPerM }: Hanging, span: Span): -1 | 0 | 1 {
  const { drumM, tensionKn } = trace;
  const isNominal = part(tensionKn, span).every((kn) => kn === tensionKn[span.from]);
  if (isNominal || chainKnPerM === 0) return 0;
  const line = lineThrough(drumM, tensionKn, span);
  const reachKnPerM = sure * line.slopeError(Math.sqrt(line.misfit / (span.to - span.from)));
  if (line.slope + reachKnPerM < chainKnPerM / 2) return -1;
  return line.slope - reachKnPerM > (1.75 * chainKnPerM) / 0.95 ? 1 : 0;
}

/** The weight of this much chain is more than friction or a tide would change in a pause. */
const missedM = 4;

/** Whether the weight shows chain going that way, within a span, while the counter stood. */
export function movedUncounted(trace: Trace, spec: Hanging, span: Span, moves: Move[], way: 1 | -1): boolean {
  const within = movesIn(moves, span);
  return [...within, undefined].some((move, place) => {
    const pause = { from: within[place - 1]?.to ?? span.from, to: move?.from ?? span.to };
    return pause.from < pause.to && way * weighedIn(trace, pause, spec.chainKnPerM) > missedM;
  });
}

/** For each sample of a hoist, why the anchor was not hanging free then; 0 where it was. */
export function notHanging(
  trace: Trace,
  spec: HoistSpec,
  waterlineM: number,
  hoist: Span,
  moves: Move[],
): Uint8Array {
  const causes = new Uint8Array(hoist.to - hoist.from + 1);
  const mark = (from: number, to: number, cause: Cause): void => {
    causes.fill(cause, from - hoist.from, to - hoist.from + 1);
  };
  if (!trace.hasTension) return causes;
  const heaving = movesIn(moves, hoist).flatMap((move) => {
    const { from, to } = overlap(move, hoist);
    return move.way < 0 ? Array.from({ length: to - from }, (_, offset) => from + offset + 1) : [];
  });
  const lifted = liftedAt(trace, spec, waterlineM, heaving);
  if (lifted) mark(hoist.from, lifted, Cause.OnBottom);
  let [from, wrong] = [hoist.from, Cause.Passed];
  for (let to = hoist.from; to <= hoist.to + 1; to++) {
    const deeperKn = 2.5 * spec.chainKnPerM * Math.max(0, at(trace.drumM, to) - spec.fromM);
    const isFoul = at(trace.steadyKn, to) > spec.foulKn + deeperKn;
    const now =
      to > hoist.to
        ? Cause.Passed
        : isFoul
          ? Cause.Fouled
          : isSlack(trace, spec, to)
            ? Cause.OnBottom
            : Cause.Passed;
    if (now === wrong) continue;
    if (wrong && secondsIn(trace, { from, to: to - 1 }) >= wrongS) mark(from, to - 1, wrong);
    [from, wrong] = [to, now];
  }
  return causes;
}
