// A windlass pulls a load for a time. It counts only while chain comes in.

import { Cause } from '../../judges/outcome.js';
import type { HoldSpec } from '../../judges/spec.js';
import { type Finding, type Found, finding, type Gear, partly, tensionAgainst } from '../finding.js';
import { blurM, secondsIn, type Trace, turnedIn } from '../instruments.js';
import { highest, keptUp, type Level, levelsIn, loadingsOf, swingKn, timeAtLoadS } from '../loads.js';
import { fastestIn, type Move, movesIn, overlap } from '../moves.js';
import { flawIn, sameS, unbroken } from '../screen.js';
import { at, extremeIn, greatestIn, indexAt, median, part, type Span, seek } from '../series.js';

/** No windlass is geared as low as this, so one that heaves more slowly is at its stall. */
const stallingMps = 0.008;
/** A motor has fallen short once it has been under the load for this long. Less may be surge. */
const shortfallS = 10;

interface Attempt {
  trace: Trace;
  spec: HoldSpec;
  loading: Span;
  heaves: Move[];
  /** The parts of the loading in which no chain ran out. */
  parts: Span[];
  swing: number;
}

function speedIn(trace: Trace, span: Span): number {
  const end = extremeIn(trace.drumM, span, -1);
  return -turnedIn(trace, { from: span.from, to: end }) / secondsIn(trace, span);
}

/** The chain was coming in for part of a count before the first one showed. */
function heavingIn({ trace, loading, heaves }: Attempt): Span[] {
  if (!trace.hasPayout) return unbroken(trace, loading);
  const { timeS } = trace;
  return heaves.flatMap((heave) => {
    const from = Math.min(heave.from, indexAt(timeS, at(timeS, heave.from) - heave.paceS) + 1);
    const span = overlap({ from, to: heave.to }, loading);
    return span.from < span.to ? unbroken(trace, span) : [];
  });
}

function lastThirdOf({ from, to }: Span): Span {
  return { from: to - Math.floor((to - from) / 3), to };
}

/** Whether the motor hauled a load at speed, beyond any crawl that it ended in. */
function hauledAtSpeed({ trace, loading, heaves }: Attempt, kept: Level): boolean {
  const isUp = (index: number): boolean => at(trace.steadyKn, index) >= 0.95 * kept.least;
  const loaded = { from: seek(loading.from, kept.to, isUp) ?? kept.from, to: kept.to };
  const crawlMps = Math.min(stallingMps, speedIn(trace, lastThirdOf(kept)));
  const fastestMps = Math.max(0, ...heaves.map((heave) => fastestIn(trace, heave, -1)));
  return (
    -turnedIn(trace, loaded) - crawlMps * secondsIn(trace, loaded) > 0.5 + blurM(trace) &&
    fastestIn(trace, loaded, -1) > Math.max(2 * stallingMps, 0.5 * fastestMps)
  );
}

/** The motor was at its stall, under the load, for the whole time. Only that shows it to be weak. */
function stalledShort(attempt: Attempt, kept: Level | undefined): Level | undefined {
  const { trace, spec, heaves } = attempt;
  if (!kept || heaves.length === 0 || kept.value < 0.5 * spec.loadKn) return undefined;
  // Chain that ends up standing under the full load may hang on the brake of a motor that has tripped.
  if (median(part(trace.steadyKn, lastThirdOf(kept))) >= spec.loadKn) return undefined;
  const fastestMps = Math.max(...heaves.map((heave) => fastestIn(trace, heave, -1)));
  const isSlow = speedIn(trace, kept) < Math.max(stallingMps, 0.1 * fastestMps);
  // A motor that has hauled this load at speed, and then stands, has tripped or been stopped.
  return isSlow && !hauledAtSpeed(attempt, kept) ? kept : undefined;
}

/** The motor had the load, and then slowed under less. A lighter load would have let it run faster. */
function sagged(attempt: Attempt): Level | undefined {
  const { trace, spec, loading, swing } = attempt;
  const levels = levelsIn(trace, loading).filter((level) => secondsIn(trace, level) >= shortfallS);
  const full = levels.find((level) => level.least >= spec.loadKn && speedIn(trace, level) > 0);
  const within = full && attempt.parts.find(({ from, to }) => from <= full.to && to > full.to);
  if (!full || !within) return undefined;
  const hasSlowed = (level: Level): boolean => {
    const blurMps = blurM(trace) / secondsIn(trace, level) + blurM(trace) / secondsIn(trace, full);
    return speedIn(trace, level) > 0 && speedIn(trace, level) + blurMps < 0.9 * speedIn(trace, full);
  };
  const short = levels.some(
    (level) => level.from > full.to && level.from < within.to && level.most < spec.loadKn && hasSlowed(level),
  );
  return short ? keptUp(trace, { from: full.from, to: within.to }, spec.holdS, swing) : undefined;
}

/** Chain that came in under the load, and then at a twentieth of that pace, has stopped: the counter drifts. */
function dwindled({ trace, spec, loading }: Attempt, pulled: Level): boolean {
  const { timeS, steadyKn } = trace;
  let from = seek(loading.from, pulled.to, (index) => at(steadyKn, index) >= spec.loadKn) ?? pulled.from;
  let fastestMps = 0;
  for (;;) {
    const to = indexAt(timeS, at(timeS, from) + 15) + 1;
    if (to > pulled.to) return false;
    const [heavedM, seconds] = [-turnedIn(trace, { from, to }), secondsIn(trace, { from, to })];
    const mostMps = (heavedM + blurM(trace)) / seconds;
    if (from >= pulled.from && mostMps < Math.min(stallingMps, fastestMps / 20)) return true;
    fastestMps = Math.max(fastestMps, (heavedM - blurM(trace)) / seconds);
    from = to;
  }
}

/** Why a loading shows neither a pass nor a fail. */
function undecided(attempt: Attempt, pulled: Level | undefined, atLoadS: number): Finding {
  const { trace, spec, loading, swing } = attempt;
  const cut = (cause: Cause, share = partly(atLoadS / spec.holdS)): Finding =>
    finding(trace, loading, cause, share, pulled, atLoadS);
  const doubt = pulled && tensionAgainst(trace, pulled, spec.loadKn);
  if (doubt === Cause.ZeroInDoubt || doubt === Cause.TooCloseToTell) return cut(doubt, 1);
  const loadedS = timeAtLoadS(trace, loading, spec.loadKn, swing);
  const ranItsTime = loadedS >= spec.holdS - sameS;
  const flaw = flawIn(trace, {
    from: Math.max(0, loading.from - 1),
    to: Math.min(trace.all.to, loading.to + 1),
  });
  if (flaw) return cut(flaw, ranItsTime ? 1 : undefined);
  if (ranItsTime)
    return cut(turnedIn(trace, loading) > spec.slipM ? Cause.GaveAboveLoad : Cause.NotHeaving, 0.95);
  const isAtLoad = (index: number): boolean => at(trace.troughKn, index) + swing >= spec.loadKn * (1 - 1e-9);
  const [from, to] = [seek(loading.from, loading.to, isAtLoad), seek(loading.to, loading.from, isAtLoad)];
  if (from === undefined || to === undefined)
    return cut(secondsIn(trace, loading) >= spec.holdS ? Cause.LoadTooLight : Cause.LoadNotReached, 0.01);
  return cut(secondsIn(trace, { from, to }) >= spec.holdS ? Cause.LoadDipped : Cause.HeldTooBriefly);
}

interface Judged extends Finding {
  stall?: Span;
  /** A load well under the limit, which was hauled at speed. */
  isLight?: boolean;
}

/** The counter has come down to its zero, where the anchor is in the hawse pipe. */
function isHome({ drumM }: Trace, { from }: Span): boolean {
  return Math.abs(at(drumM, from)) < 1.5 && greatestIn(drumM, { from: 0, to: from }) > 10;
}

function judgeLoading(attempt: Attempt): Judged {
  const { trace, spec, loading, swing } = attempt;
  const heaving = heavingIn(attempt);
  const atLoadS = Math.max(0, ...heaving.map((each) => timeAtLoadS(trace, each, spec.loadKn, swing)));
  const pulled = highest(heaving.map((each) => keptUp(trace, each, spec.holdS, swing)));
  if (pulled && tensionAgainst(trace, pulled, spec.loadKn) === Cause.Passed) {
    if (dwindled(attempt, pulled)) return finding(trace, pulled, Cause.HeavingInDoubt, 1);
    const found = finding(trace, pulled, Cause.Passed, 1, pulled, atLoadS);
    return trace.hasPayout ? found : { ...found, proviso: 'no-payout' };
  }
  const kept = highest(attempt.parts.map((each) => keptUp(trace, each, spec.holdS, swing)));
  const stall = stalledShort(attempt, kept);
  const short = stall ?? sagged(attempt);
  const cause = short && tensionAgainst(trace, short, spec.loadKn);
  if (!short || cause === undefined || cause === Cause.Passed) {
    const found = undecided(attempt, pulled, atLoadS);
    // A load near the limit, or a slow pull, that lasts the whole time is an attempt and not handling.
    const share = speedIn(trace, kept ?? loading) < 0.05 ? 0.4 : 0.8;
    const usualKn = secondsIn(trace, loading) >= spec.holdS ? median(part(trace.steadyKn, loading)) : 0;
    const isLight =
      kept !== undefined &&
      usualKn < 0.9 * spec.loadKn &&
      found.cause === Cause.LoadTooLight &&
      hauledAtSpeed(attempt, kept);
    return Math.max(usualKn, kept?.value ?? 0) >= share * spec.loadKn
      ? { ...found, share: 1, isLight }
      : found;
  }
  return { ...finding(trace, short, cause, 1, short, atLoadS), stall };
}

export function findPulls(trace: Trace, spec: HoldSpec, _gear: Gear, moves: Move[]): Found {
  const judged = loadingsOf(trace, 0.4 * spec.loadKn, spec.loadKn).map((loading) => {
    const lead = {
      from: Math.max(0, indexAt(trace.timeS, at(trace.timeS, loading.from) - 5) - 1),
      to: loading.to,
    };
    const heaves = movesIn(moves, lead).filter(({ way }) => way < 0);
    const runs = movesIn(moves, loading).filter(({ way, distanceM }) => way > 0 && distanceM > spec.slipM);
    const parts = [...runs, undefined]
      .map((run, place) => ({ from: runs[place - 1]?.to ?? loading.from, to: run?.from ?? loading.to }))
      .flatMap((each) => (each.from < each.to ? unbroken(trace, each) : []));
    return judgeLoading({ trace, spec, loading, heaves, parts, swing: swingKn(trace, loading) });
  });
  const passed = judged.findIndex(({ cause }) => cause === Cause.Passed);
  const asHandling = ({ stall, isLight, ...found }: Judged, place: number): Finding => {
    const isAfterPass = passed >= 0 && place > passed;
    if ((stall && isHome(trace, stall)) || (isAfterPass && isLight))
      return { ...found, cause: Cause.LoadTooLight, share: 0.01 };
    // An anchor that is heaved home and left taut looks like a low stall, which after a pass shows nothing.
    const mayBeHome = isAfterPass && found.cause === Cause.TooLow && (found.figure ?? 0) < 0.7 * spec.loadKn;
    return mayBeHome ? { ...found, cause: Cause.LoadTooLight } : found;
  };
  return {
    attempts: judged.map(asHandling),
    otherwise: Cause.NotStarted,
    stalls: judged.flatMap(({ stall }) => stall ?? []),
  };
}
