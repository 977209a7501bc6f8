// The anchor is let go and the brake put on, once or more. The chain must stop, and stay.

import { Cause } from '../../judges/outcome.js';
import type { DropSpec } from '../../judges/spec.js';
import { sameM } from '../counter.js';
import { against, type Finding, type Found, finding, type Gear } from '../finding.js';
import { isSlack, movedUncounted } from '../hanging.js';
import { blurM, secondsIn, type Trace, turnedIn } from '../instruments.js';
import type { Measure } from '../loads.js';
import { fastestIn, jumpsAt, type Move, movesIn, overlap } from '../moves.js';
import { flawIn, sameS } from '../screen.js';
import { at, indexAt, median, type Span, seek } from '../series.js';
import { movedAgainIn, stayOf } from '../stay.js';
import { isFullScale } from '../stuck.js';

/** A falling anchor is faster than any windlass walks back, and falls a metre or more. */
export const fallingMps = 0.5;
const fallM = 1;
/** Chain that still moves this long after its fall has not been stopped. */
const slowingS = 10;
/** From rest, no chain averages this over one interval. */
const leapMps = 10;
/** Heaving in this much ends an attempt. */
const heaveM = 2;

interface Stop {
  cause: Cause;
  to: number;
  runOut?: Measure;
}

/** The stretches in which the chain ran at a falling speed. */
function fallsIn(trace: Trace, moves: Move[]): Span[] {
  const { timeS } = trace;
  const { counterStepM } = trace.instruments;
  const windowS = Math.max(1, (2 * blurM(trace)) / fallingMps / 2);
  const falls: Span[] = [];
  for (const move of moves.filter(({ way, distanceM }) => way > 0 && distanceM >= fallM)) {
    for (let to = move.from + 1; to <= move.to; to++) {
      const from = Math.min(to - 1, indexAt(timeS, at(timeS, to) - windowS + sameS));
      // A fall of a few seconds is spread over the whole interval of a slow log.
      const seconds = Math.min(secondsIn(trace, { from, to }), Math.max(4, windowS));
      const isFast =
        turnedIn(trace, { from, to }) - counterStepM >= fallingMps * seconds &&
        turnedIn(trace, { from: to - 1, to }) > 0;
      const last = falls.at(-1);
      if (isFast && last && from <= last.to) last.to = to;
      else if (isFast) falls.push({ from, to });
    }
  }
  // Over several intervals, the speed is known.
  const isWalked = (fall: Span): boolean =>
    fall.to - fall.from > 3 &&
    turnedIn(trace, fall) + counterStepM < (fallingMps / 1.5) * secondsIn(trace, fall);
  return falls.filter((fall) => turnedIn(trace, fall) >= fallM && !isWalked(fall));
}

/**
 * Nothing records when the brake goes on. Run-out is counted from the last moment at which the chain ran at
 * nine tenths of its greatest speed, which is known to within one interval.
 */
function runOutOf(trace: Trace, fall: Span, rest: number): Measure {
  const stride = Math.max(1, Math.round(0.5 / trace.intervalS));
  const spanTo = (to: number): Span => ({ from: Math.max(0, to - stride), to });
  const speed = (to: number): number =>
    to > 0 ? turnedIn(trace, spanTo(to)) / secondsIn(trace, spanTo(to)) : 0;
  let peakMps = 0;
  for (let to = fall.from + 1; to <= fall.to; to++) peakMps = Math.max(peakMps, speed(to));
  const braked = seek(fall.to, fall.from, (to) => speed(to) >= 0.9 * peakMps) ?? fall.to;
  const value = turnedIn(trace, { from: braked, to: rest });
  const wasSteady = Math.abs(speed(braked) - speed(braked - stride)) < 0.02 * peakMps;
  const nextM = turnedIn(trace, { from: braked, to: Math.min(rest, braked + stride) });
  const blur = blurM(trace);
  return {
    value,
    least: value - nextM - blur,
    most: value + blur + (wasSteady ? 0 : turnedIn(trace, spanTo(braked))),
  };
}

/** From the end of one fall to the start of the next, or of heaving in. */
function judgeStop(
  trace: Trace,
  spec: DropSpec,
  gear: Gear,
  fall: Span,
  end: number,
  moves: Move[],
  isLast: boolean,
): Stop {
  const { timeS, drumM, instruments } = trace;
  const blur = blurM(trace);
  if (spec.endM > 0 && at(drumM, fall.to) >= spec.endM) return { cause: Cause.RanAway, to: fall.to };
  const after = (index: number, seconds: number): number =>
    indexAt(timeS, at(timeS, index) + seconds - sameS) + 1;
  // Two equal readings may be one that was logged twice.
  const stayS = Math.max(spec.stayS, 1.5 * trace.intervalS);
  const staysFor = (seconds: number) => (from: number) =>
    after(from, seconds) <= end &&
    turnedIn(trace, { from, to: after(from, seconds) }) <=
      spec.slipM + blur - instruments.counterStepM + sameM;
  const latest = Math.min(end, after(fall.to, slowingS));
  const slowed = seek(fall.to, latest, staysFor(stayS));
  const hasBottom = (index: number): boolean =>
    isSlack(trace, spec, Math.min(end, after(index, 2))) ||
    (spec.bottomM > 0 && at(drumM, index) >= spec.bottomM);
  if (slowed === undefined) {
    const goesOn =
      after(latest, stayS) <= end || turnedIn(trace, { from: latest, to: end }) > spec.slipM + blur;
    const mayHaveStayed = seek(fall.to, latest, staysFor(spec.stayS)) !== undefined;
    if (!goesOn || mayHaveStayed) return { cause: Cause.Unfinished, to: end };
    return {
      cause: hasBottom(latest) ? Cause.OnBottom : Cause.Crept,
      to: Math.min(end, after(latest, stayS)),
    };
  }
  // The last of the run-out may lie within the tolerance.
  const rest = Math.min(end, after(slowed, 1));
  if (hasBottom(rest)) return { cause: Cause.OnBottom, to: rest };
  const stayed = after(slowed, stayS);
  const { cause, watched, mostM } = stayOf(trace, spec, moves, { rest, stayed, end, isLast });
  const runOut = runOutOf(trace, fall, rest);
  if (cause) return { cause, to: watched.to, runOut };
  if (movedAgainIn(trace, spec, { from: fall.to, to: rest }))
    return { cause: Cause.MovedAgain, to: watched.to, runOut };
  const leaps = (index: number): boolean =>
    at(drumM, index) > at(drumM, index - 1) && !trace.flaws[index] && jumpsAt(trace, index, leapMps);
  const next = Math.min(trace.all.to, after(end, 2));
  if (
    seek(rest, next, leaps) !== undefined ||
    movedUncounted(trace, spec, watched, [], 1) ||
    isFullScale(trace.payoutM, rest)
  )
    return { cause: Cause.CounterStuck, to: watched.to };
  const isShown = mostM <= spec.slipM + sameM || gear.markUnmoved;
  return { cause: isShown ? Cause.Passed : Cause.CounterTooCoarse, to: watched.to, runOut };
}

function judgeLowering(
  trace: Trace,
  spec: DropSpec,
  gear: Gear,
  falls: Span[],
  end: number,
  moves: Move[],
): Finding {
  const stops = falls.map((fall, place) => {
    const stop = judgeStop(
      trace,
      spec,
      gear,
      fall,
      falls[place + 1]?.from ?? end,
      moves,
      fall === falls.at(-1),
    );
    return { ...stop, flaw: flawIn(trace, { from: fall.from, to: stop.to }) };
  });
  const span = { from: (falls[0] as Span).from, to: (stops.at(-1) as Stop).to };
  const stayed = stops.filter(({ cause }) => cause === Cause.Passed).length;
  const runOuts = stops.flatMap(({ runOut }) => runOut ?? []);
  const worst = (key: keyof Measure): number => Math.max(0, ...runOuts.map((each) => each[key]));
  const runOut =
    runOuts.length > 0 ? { value: worst('value'), least: worst('least'), most: worst('most') } : undefined;
  const distance = runOut && spec.runOutM > 0 ? against(runOut, -1, spec.runOutM) : Cause.Passed;
  const any = (cause: Cause): Cause => (stops.some((stop) => stop.cause === cause) ? cause : Cause.Passed);
  const failed = stops.find(({ cause, flaw }) => !flaw && (cause === Cause.Crept || cause === Cause.RanAway));
  // A stop that the next fall cut short shows nothing either way, but the last must be seen through.
  const isOpen = stops.at(-1)?.cause === Cause.Unfinished;
  const cause =
    failed?.cause ||
    stops.find(({ flaw }) => flaw)?.flaw ||
    any(Cause.OnBottom) ||
    any(Cause.CounterStuck) ||
    any(Cause.MovedAgain) ||
    (distance === Cause.TooHigh ? Cause.RanTooFar : distance) ||
    any(Cause.CounterTooCoarse) ||
    (isOpen ? Cause.Unfinished : Cause.Passed);
  const found = finding(trace, span, cause, cause === Cause.Unfinished && !stayed ? 0.5 : 1, runOut, stayed);
  return gear.markUnmoved ? { ...found, proviso: 'witness' } : found;
}

export function findDrops(trace: Trace, spec: DropSpec, gear: Gear, moves: Move[]): Found {
  const isSetBack = (move: Move): boolean =>
    flawIn(trace, move) === Cause.PayoutJumped && secondsIn(trace, move) < slowingS;
  const heaves = moves.filter((move) => move.way < 0 && move.distanceM >= heaveM && !isSetBack(move));
  const attempts = [...heaves, undefined].flatMap((heave, place) => {
    const lowering = { from: heaves[place - 1]?.to ?? 0, to: heave?.from ?? trace.all.to };
    const falls = fallsIn(trace, movesIn(moves, lowering)).map((fall) => overlap(fall, lowering));
    return falls.length > 0 ? [judgeLowering(trace, spec, gear, falls, lowering.to, moves)] : [];
  });
  const fellInward = heaves.some((heave) => fastestIn(trace, heave, -1) > 2 * fallingMps);
  const isReversed = fellInward && (attempts.length === 0 || median(trace.drumM) < 0);
  return isReversed
    ? { attempts: [], otherwise: Cause.PayoutReversed }
    : { attempts, otherwise: Cause.NotStarted };
}
