// A winch heaves against a fixed point until it stalls.

import { Cause } from '../../judges/outcome.js';
import type { BandSpec } from '../../judges/spec.js';
import { exactly, type Finding, type Found, finding, type Gear, tensionAgainst } from '../finding.js';
import { blurM, secondsIn, type Trace, turnedIn } from '../instruments.js';
import { highest, keptUp, type Level, loadingsOf, swingKn } from '../loads.js';
import type { Move } from '../moves.js';
import { flawIn } from '../screen.js';
import { at, extremeIn, part, quantile, type Span, seek } from '../series.js';
import { pullsIn, slowedInto } from '../stall.js';

/** Beside a greater pull, one under this share of the least hauling tension is always handling. */
const settingUpShare = 0.62;

interface Haul {
  found: Finding;
  /** The greatest level that the winch is seen to have made, though it may be no stall. */
  own?: Level;
  isStall?: boolean;
  slowed?: boolean;
}

/** A flaw near the top of a pull may hide a greater one. A flaw low on the way up hides nothing. */
function flawNearTop(trace: Trace, loading: Span, topKn: number): Cause {
  for (let index = Math.max(1, loading.from); index <= Math.min(trace.all.to, loading.to + 1); index++) {
    const isHigh = Math.max(at(trace.steadyKn, index - 1), at(trace.steadyKn, index)) >= 0.9 * topKn;
    if (isHigh && trace.flaws[index]) return flawIn(trace, { from: index - 1, to: index });
  }
  return Cause.Passed;
}

/** Whether the drum stood for several seconds under much the greatest of a load. */
function stoodAtTop(trace: Trace, loading: Span): boolean {
  const topKn = 0.9 * quantile(part(trace.steadyKn, loading), 0.8);
  const isTop = (index: number): boolean => at(trace.steadyKn, index) >= topKn;
  const [from = 0, to = 0] = [seek(loading.from, loading.to, isTop), seek(loading.to, loading.from, isTop)];
  const late = { from: (from + to) >> 1, to: Math.max(from, to - 1) };
  return (
    secondsIn(trace, late) >= 3 &&
    Math.abs(turnedIn(trace, late)) <= 0.02 * secondsIn(trace, late) + blurM(trace)
  );
}

/** A motor fades as it heats, so its stall may have begun higher than where it looks level. */
function fadedFromKn(trace: Trace, loading: Span, level: Level): number {
  const from =
    seek(loading.from, level.from, (index) => at(trace.steadyKn, index) >= level.value) ?? level.from;
  const forS = Math.max(5, 4 * trace.intervalS);
  const swing = swingKn(trace, loading);
  const keptKn = keptUp(trace, { from, to: level.from }, forS, swing)?.value ?? 0;
  // Much more than the level is a surge.
  return keptKn < 1.25 * level.value ? keptKn : 0;
}

function judgeLoading(trace: Trace, spec: BandSpec, moves: Move[], loading: Span): Haul {
  const pulls = pullsIn(trace, moves, loading);
  const own = highest(pulls.filter(({ state }) => state === 'stalled' || state === 'hauling'));
  const peak = extremeIn(trace.steadyKn, loading);
  const peakKn = at(trace.steadyKn, peak);
  const flaw = flawNearTop(trace, loading, own?.value ?? peakKn);
  const slowed = own && slowedInto(trace, moves, loading, own);
  // A pull that found no level still shows, if the drum made it, that the winch has this much.
  const isHeaved = turnedIn(trace, { from: Math.max(0, loading.from - 1), to: peak }) < 0;
  const reached = isHeaved ? { ...loading, ...exactly(peakKn - 4 * trace.steadyNoiseKn(peakKn)) } : undefined;
  if (flaw)
    return {
      found: finding(trace, loading, flaw, peakKn < spec.minKn / 2 ? 0.1 : 1),
      own: own ?? reached,
      slowed,
    };
  const rose = { from: own?.to ?? loading.from, to: peak };
  const hauledOn = !trace.hasPayout || turnedIn(trace, rose) < 0;
  const passedIt =
    own && peak > own.to && hauledOn && peakKn > 1.1 * own.most + 5 * trace.steadyNoiseKn(peakKn);
  if (!own || passedIt) {
    const wentOut = turnedIn(trace, { from: Math.max(0, loading.from - 1), to: peak }) > 0.1;
    const atEnd = loading.to === trace.all.to && at(trace.steadyKn, loading.to) >= 0.9 * peakKn;
    const cause = wentOut ? Cause.PayoutReversed : atEnd ? Cause.StillRising : Cause.NoStall;
    // It may have stalled unseen, and then an earlier attempt must not decide in its place.
    const share =
      isHeaved && peakKn >= settingUpShare * spec.minKn && stoodAtTop(trace, loading) ? 1 : undefined;
    return {
      found: finding(trace, loading, cause, share ?? 0.1 + 0.4 * Math.min(1, peakKn / spec.maxKn)),
      own: reached,
    };
  }
  const most = Math.max(
    own.most,
    fadedFromKn(trace, loading, own),
    ...pulls.filter(({ state }) => state === 'unsure').map((pull) => pull.most),
  );
  const cause = tensionAgainst(trace, { ...own, most }, spec.minKn, spec.maxKn);
  // A winch that hauls more than it may is too strong, wherever it would have stalled.
  if (own.state === 'hauling' && cause !== Cause.TooHigh)
    return {
      found: finding(
        trace,
        own,
        Cause.NoStall,
        0.1 + 0.4 * Math.min(1, peakKn / spec.maxKn),
        undefined,
        own.value,
      ),
      own,
    };
  // A tonne is 9.8 kN, and no winch in service has lost four fifths of its pull.
  const isTooLow = cause === Cause.TooLow && own.value < spec.minKn / 5;
  // A pull as light as handling condemns nothing if the trial itself may lie in a gap.
  const hidden = own.value < settingUpShare * spec.minKn ? flawIn(trace, trace.all) : Cause.Passed;
  const found = finding(trace, own, isTooLow ? Cause.ImpossibleTension : hidden || cause, 1, {
    ...own,
    most,
  });
  return {
    found: trace.hasPayout ? found : { ...found, proviso: 'no-payout' },
    own,
    slowed,
    isStall: true,
  };
}

/**
 * Setting a line up also ends with the drum standing under load. So a pull that is less than the winch has
 * shown is an attempt only if it ended as a stall does, or as that greater one did.
 */
function asAttempt(
  { found, own, slowed, isStall }: Haul,
  greatest: Haul | undefined,
  spec: BandSpec,
  trace: Trace,
): Finding[] {
  if (own && isStall && own.value < settingUpShare * spec.minKn && trace.topKn > 1.5 * own.value) return [];
  if (!own || !isStall || !greatest?.own || own.most >= 0.97 * greatest.own.least) return [found];
  if (own.value < settingUpShare * spec.minKn || (slowed === false && greatest.slowed)) return [];
  const isAlike = slowed === false && greatest.slowed === false;
  // A stall is let off again, and a line that has been set up is left so.
  const isLeft = own.to >= trace.all.to - 2 || secondsIn(trace, own) > 90;
  return ((slowed || isAlike) && !isLeft) || found.cause === greatest.found.cause
    ? [found]
    : [{ ...found, cause: Cause.StallInDoubt }];
}

export function findHauls(trace: Trace, spec: BandSpec, _gear: Gear, moves: Move[]): Found {
  const leastKn = Math.max(spec.loadedKn + trace.instruments.zeroKn[1], 0.15 * trace.topKn);
  const hauls = loadingsOf(trace, leastKn, spec.maxKn).map((loading) =>
    judgeLoading(trace, spec, moves, loading),
  );
  const greatestPull = highest(hauls.map(({ own }) => own));
  const greatest = hauls.find(({ own }) => own === greatestPull);
  const tried = hauls.map((haul) => ({ ...haul, attempts: asAttempt(haul, greatest, spec, trace) }));
  return {
    attempts: tried.flatMap(({ attempts }) => attempts),
    otherwise: Cause.NotStarted,
    stalls: tried.flatMap(({ own, isStall, attempts }) => (isStall && attempts.length > 0 && own) || []),
  };
}
