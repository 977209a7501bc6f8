// A motor closes on its stall so slowly that part of the way may look level, and the stall itself like a ramp.

import { blurM, secondsIn, type Trace, turnedIn } from './instruments.js';
import { type Level, levelsIn } from './loads.js';
import type { Move } from './moves.js';
import { sameS } from './screen.js';
import { at, indexAt, type Line, lineThrough, mean, median, part, type Span, seek, sure } from './series.js';

/** Noise makes a level of a ramp for less time than this. */
const plainS = 5;
/** A filter may keep the tension behind the drum for this long. */
const lagS = 3;

/**
 * The last sample before a level with under this share of it. No winch takes five minutes to reach its stall,
 * so with none in that time it is the sample at which that time began.
 */
export function lastUnder({ timeS, steadyKn }: Trace, level: Level, share: number): number {
  const first = indexAt(timeS, at(timeS, level.from) - 300);
  return seek(level.from, first, (index) => at(steadyKn, index) < share * level.value) ?? first;
}

/** How long the tension took to rise to a level from half of it. */
function riseS(trace: Trace, level: Level): number {
  const from = lastUnder(trace, level, 0.5);
  return secondsIn(trace, { from, to: level.from });
}

/** Whether a longer and slightly higher level follows so soon that the winch may have made that too. */
function leadsTo(trace: Trace, level: Level, next: Level): boolean {
  const levelS = secondsIn(trace, level);
  return (
    next.value > level.value &&
    level.value > 0.85 * next.value &&
    levelS < secondsIn(trace, next) &&
    secondsIn(trace, { from: level.to, to: next.from }) <
      (levelS < plainS ? 2.5 : 1.5) * riseS(trace, level) &&
    turnedIn(trace, { from: level.from, to: next.to }) <= blurM(trace) - trace.instruments.counterStepM / 2
  );
}

/** Whether a level is only on the way to the next. Undefined if the trace cannot tell. */
function isApproach(trace: Trace, level: Level, next: Level): boolean | undefined {
  if (!leadsTo(trace, level, next)) return false;
  const heavedM = -turnedIn(trace, { from: level.from, to: next.to });
  if (heavedM > trace.instruments.counterStepM / 2 + 9 * trace.drumNoiseM + 0.002) return true;
  const levelS = secondsIn(trace, level);
  if (levelS < plainS) return secondsIn(trace, next) > 3 * levelS || undefined;
  const line = lineThrough(trace.timeS, trace.tensionKn, level);
  const reach = sure * line.slopeError(trace.noiseKn(level.value));
  const betweenS = Math.max(plainS, secondsIn(trace, { from: level.to, to: next.from }));
  // An approach only gets flatter, so it is no flatter than the rise that follows it.
  if (line.slope + reach < (next.value - level.value) / betweenS / 4) return false;
  return line.slope > reach || undefined;
}

/** The levels of a span at which a winch may have stalled. */
export function restingLevels(trace: Trace, heaves: Move[], span: Span): Level[] {
  const levels = levelsIn(trace, span);
  const stop = heaves.findLast(({ to }) => to > span.from && to < span.to)?.to;
  if (stop !== undefined && !levels.some(({ to }) => to > stop))
    levels.push(...levelsIn(trace, { ...span, from: stop }));
  const kept: Level[] = [];
  for (const level of levels.toReversed()) {
    const next = kept.at(-1);
    const isPassed = next !== undefined && isApproach(trace, level, next);
    if (next && isPassed === undefined) kept[kept.length - 1] = { ...next, least: level.least };
    else if (!isPassed) kept.push(level);
  }
  return kept.reverse();
}

/** The sample two counts before the end of a heave. */
function twoCountsBack(trace: Trace, heave: Span): number | undefined {
  const leastM = Math.max(0.01, 1.5 * trace.instruments.counterStepM);
  return seek(heave.to, heave.from, (from) => -turnedIn(trace, { from, to: heave.to }) > leastM);
}

/** Whether a level lies beyond what the winch can have made after its last count: much later, or much higher. */
export function isBeyond(trace: Trace, heave: Span, level: Level): boolean {
  const { steadyKn, timeS } = trace;
  const back = twoCountsBack(trace, heave);
  if (back === undefined || heave.to >= level.from) return false;
  const paceS = secondsIn(trace, { from: back, to: heave.to });
  const reached = seek(heave.to, level.from, (index) => at(steadyKn, index) >= 0.98 * level.value);
  const waitedS = secondsIn(trace, { from: heave.to, to: reached ?? level.from });
  if (waitedS > 10 + 2 * trace.intervalS + 5 * paceS) return true;
  const settled = Math.min(level.from, indexAt(timeS, at(timeS, heave.to) + 2 * lagS) + 1);
  const lastKn = median(part(steadyKn, { from: (heave.to + settled + 1) >> 1, to: settled }));
  const from = seek(back, heave.from, (index) => at(steadyKn, index) < 0.7 * lastKn);
  if (from === undefined || at(steadyKn, from) < 0.2 * lastKn) return false;
  const knPerM = (lastKn - at(steadyKn, from)) / -turnedIn(trace, { from, to: heave.to });
  return level.least - lastKn > 3 * knPerM * blurM(trace) + 0.03 * lastKn;
}

/** When the winch must have reached its stall: by the pace of its last counts, or else of the tension's rise. */
function stalledByS(trace: Trace, heave: Span | undefined, level: Level): number {
  const under = (share: number): number => lastUnder(trace, level, share);
  const back = heave && twoCountsBack(trace, heave);
  const last =
    !heave || back === undefined ? { from: under(0.3), to: under(0.65) + 1 } : { from: back, to: heave.to };
  const times = back === undefined ? 5 : 1.5;
  return at(trace.timeS, last.to) + Math.max(lagS, times * secondsIn(trace, last));
}

/** If the drum had stood for a while before a level, the stall may be as low as the tension was then. */
function leastStallKn(trace: Trace, heave: Span | undefined, level: Level): number {
  const { timeS } = trace;
  const from = indexAt(timeS, stalledByS(trace, heave, level) - sameS) + 1;
  if (from >= level.from || secondsIn(trace, { from, to: level.from }) < 2) return level.least;
  const stood = { from, to: Math.min(level.from, indexAt(timeS, at(timeS, from) + lagS)) };
  return Math.min(level.least, mean(part(trace.tensionKn, stood)));
}

/** A level that is briefer than the rise to it may be only part of that rise, if the tension then goes on up. */
function mostStallKn(trace: Trace, level: Level, line: Line): number {
  const { timeS, steadyKn } = trace;
  const [levelS, roseS] = [secondsIn(trace, level), riseS(trace, level)];
  const steepest = line.slope + sure * line.slopeError(trace.noiseKn(level.value));
  const isPlain = levelS >= Math.min(roseS, plainS) || (levelS >= 2 && steepest * roseS < 0.01 * level.value);
  if (isPlain && level.to - level.from >= 3) return level.most;
  const onS = (levelS < roseS / 4 ? 6 : 2) * Math.max(roseS, trace.intervalS);
  const end = indexAt(timeS, at(timeS, level.to) + onS);
  const wentOut = seek(level.to, end, (to) => turnedIn(trace, { from: level.to, to }) > blurM(trace));
  return Math.max(level.most, median(part(steadyKn, { from: level.to, to: wentOut ?? end })));
}

/** A brief level may be one crest of a hunting valve. The mean of the load that it is part of; Infinity for a long one. */
function aboutCrestKn(trace: Trace, level: Level): number {
  const { timeS, steadyKn } = trace;
  if (secondsIn(trace, level) >= plainS) return Infinity;
  const [from, to] = [level.from, level.to].map((edge, side) => {
    const way = side ? 1 : -1;
    const reach = indexAt(timeS, at(timeS, edge) + way * plainS);
    const low = seek(edge, reach, (index) => at(steadyKn, index) < 0.88 * level.value);
    return low === undefined ? reach : edge;
  }) as [number, number];
  return mean(part(trace.tensionKn, { from, to }));
}

/** A stall, with all that it can have been. `heave` is undefined if the counter did not show it coming. */
export function stallAt(trace: Trace, level: Level, heave: Span | undefined): Level {
  const line = lineThrough(trace.timeS, trace.tensionKn, level);
  // A level that slopes is no one figure: the motor was still closing on it, or was fading.
  const slope = Math.abs(line.slope) - line.slopeError(trace.noiseKn(level.value));
  const slopeKn = level.least < level.most ? (Math.max(0, slope) * secondsIn(trace, level)) / 2 : 0;
  return {
    ...level,
    least: Math.min(level.least - slopeKn, leastStallKn(trace, heave, level), aboutCrestKn(trace, level)),
    most: Math.max(level.most + slopeKn, mostStallKn(trace, level, line)),
  };
}
