// Whether a winch stalled at a level of tension, or was only stopped there, or was loaded from outside.

import { Cause } from '../judges/outcome.js';
import { isBeyond, lastUnder, restingLevels, stallAt } from './approach.js';
import { blurM, secondsIn, type Trace, turnedIn } from './instruments.js';
import type { Level } from './loads.js';
import { fastestIn, type Move, movesIn } from './moves.js';
import { flawIn } from './screen.js';
import { at, indexAt, type Span, seek } from './series.js';

export interface Pull extends Level {
  /**
   * `stalled`: the winch raised the tension to here, and the drum then stood. `hauling`: it hauled this load
   * at speed. `outside`: the drum had no part in it. `unsure`: stalled or outside, which the counter cannot tell.
   */
  state: 'stalled' | 'hauling' | 'outside' | 'unsure';
  /** The drum stood by the end of it. */
  stood: boolean;
}

/** By the drum: whether it went on turning slowly for longer than a motor takes to stop. */
function drumSlowed(trace: Trace, heave: Move, level: Level): boolean | undefined {
  const loaded =
    seek(heave.to, heave.from, (index) => at(trace.steadyKn, index) < 0.2 * level.value) ?? heave.from;
  const heavedM = -turnedIn(trace, { from: loaded, to: heave.to });
  if (blurM(trace) > 0.03 * heavedM) return undefined;
  const stride = Math.max(1, Math.round(0.5 / trace.intervalS));
  const briskMps = 0.6 * fastestIn(trace, heave, -1);
  const isBrisk = (to: number): boolean => {
    const span = { from: Math.max(0, to - stride), to };
    return -turnedIn(trace, span) >= briskMps * secondsIn(trace, span);
  };
  const brisk = seek(heave.to, heave.from + 1, isBrisk) ?? heave.from;
  if (heave.to - brisk > 1 && secondsIn(trace, { from: brisk, to: heave.to }) > 1.2) return true;
  return brisk - loaded >= 3 ? false : undefined;
}

/** By the tension, where the counter cannot show it: whether the last of its rise was slower than the middle. */
function riseSlowed(trace: Trace, level: Level): boolean | undefined {
  const { steadyKn, timeS } = trace;
  const crossing = (share: number): { index: number; timeS: number } | undefined => {
    const kn = share * level.value;
    const index = lastUnder(trace, level, share);
    if (at(steadyKn, index) >= kn || index === level.from) return undefined;
    const part = (kn - at(steadyKn, index)) / (at(steadyKn, index + 1) - at(steadyKn, index));
    return { index, timeS: at(timeS, index) + part * secondsIn(trace, { from: index, to: index + 1 }) };
  };
  const [low, middle, high] = [crossing(0.35), crossing(0.7), crossing(0.95)];
  if (!low || !middle || !high || high.index - low.index < 3) return undefined;
  const slower = (high.timeS - middle.timeS) / 0.25 / ((middle.timeS - low.timeS) / 0.35);
  // A transmitter's filter also rounds the top of a rise, but not for as long.
  if (slower > 1.8 && high.timeS - middle.timeS > 3) return true;
  return slower < 1.2 ? false : undefined;
}

/** A motor slows as it nears its stall, and one that its driver stops does not. Undefined if the log cannot tell. */
export function slowedInto(trace: Trace, moves: Move[], loading: Span, level: Level): boolean | undefined {
  const heaves = movesIn(moves, { from: loading.from - 1, to: level.to }).filter(({ way }) => way < 0);
  const heave = heaves.findLast(({ distanceM }) => distanceM > 0.05);
  const [byDrum, byRise] = [heave && drumSlowed(trace, heave, level), riseSlowed(trace, level)];
  return byDrum === false && byRise ? undefined : (byDrum ?? byRise);
}

/** Whether the drum stood, or all but, in the later half of a level. */
function stoodIn(trace: Trace, level: Level, fastestMps: number): boolean {
  const { counterStepM } = trace.instruments;
  const late = { from: Math.floor((level.from + level.to) / 2), to: level.to };
  const lateM = Math.abs(turnedIn(trace, late));
  const isSlow = lateM <= 0.15 * fastestMps * secondsIn(trace, late) + blurM(trace) - counterStepM;
  return isSlow || Math.max(lateM, Math.abs(turnedIn(trace, level))) < 1.5 * counterStepM;
}

/** A load that the winch hauled at speed, in a level or just beside it, does not stall it. */
function isHauledAtSpeed(trace: Trace, level: Level, loading: Span, fastestMps: number): boolean {
  const isFar = (index: number): boolean =>
    Math.max(
      secondsIn(trace, { from: index, to: level.from }),
      secondsIn(trace, { from: level.to, to: index }),
    ) > 300;
  const differs = (index: number): boolean =>
    Math.abs(at(trace.steadyKn, index) / level.value - 1) > 0.03 || isFar(index);
  const from = Math.min(level.from, (seek(level.from, loading.from, differs) ?? loading.from - 1) + 1);
  const to = Math.max(level.to, (seek(level.to, loading.to, differs) ?? loading.to + 1) - 1);
  const { counterStepM } = trace.instruments;
  const isHauled = (span: Span, leastM: number): boolean =>
    -turnedIn(trace, span) > leastM && fastestIn(trace, span, -1) > 0.6 * fastestMps;
  return isHauled(level, 0.3 + counterStepM) || isHauled({ from, to }, 0.6 + 2 * counterStepM);
}

/** Each level of a loading, with what the winch had to do with it. */
export function pullsIn(trace: Trace, moves: Move[], loading: Span): Pull[] {
  const { timeS, instruments } = trace;
  const lead = { from: Math.max(0, indexAt(timeS, at(timeS, loading.from) - 5) - 1), to: loading.to };
  const heaves = movesIn(moves, lead).filter(({ way }) => way < 0);
  const fastestMps = Math.max(0, ...heaves.map((heave) => fastestIn(trace, heave, -1)));
  // A stiff line reaches any tension within one count of a coarse counter.
  const isBlind = !trace.hasPayout || moves.length === 0 || blurM(trace) > 0.04;
  let since = lead.from;
  let isFirst = true;
  // The tension at which a winch pays out may be much the same as that at which it stalled.
  const edges = movesIn(moves, loading)
    .filter(({ way, distanceM }) => way > 0 && distanceM > 0.1 + blurM(trace))
    .flatMap((move) => [Math.max(loading.from, move.from), Math.min(loading.to, move.to)]);
  const parts = [loading.from, ...edges].map((from, place) => ({ from, to: edges[place] ?? loading.to }));
  return parts
    .flatMap((each) => restingLevels(trace, heaves, each))
    .map((level) => {
      const stood = stoodIn(trace, level, fastestMps);
      const heavedM = -turnedIn(trace, { from: since, to: level.to });
      const isSetBack = flawIn(trace, { from: since, to: level.to }) === Cause.PayoutJumped;
      const wasHeaved = heavedM > blurM(trace) - instruments.counterStepM / 2 + 0.002;
      const last = heaves.findLast(({ from }) => from < level.to);
      const heave = last && { from: heaves[0]?.from ?? last.from, to: last.to };
      const isHauled = isHauledAtSpeed(trace, level, loading, fastestMps);
      const stateOf = (): Pull['state'] => {
        if (isSetBack || Math.max(turnedIn(trace, level), -heavedM) > 0.1 + blurM(trace)) return 'outside';
        // A moment's rest on the way down is no stall.
        if (secondsIn(trace, level) < 3 && at(trace.steadyKn, since) > 1.1 * level.value) return 'outside';
        if (!stood && turnedIn(trace, level) > 0) return 'outside';
        if (!stood || isHauled) return 'hauling';
        if (wasHeaved) return heave && isBeyond(trace, heave, level) ? 'unsure' : 'stalled';
        if (!isBlind) return 'outside';
        return isFirst || !trace.hasPayout ? 'stalled' : 'unsure';
      };
      const state = stateOf();
      const measured = state === 'stalled' ? stallAt(trace, level, wasHeaved ? heave : undefined) : level;
      since = level.to;
      if (state === 'stalled' || state === 'unsure') isFirst = false;
      return { ...measured, state, stood };
    });
}
