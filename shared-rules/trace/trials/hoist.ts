// Chain is timed between two marks, with the anchor hanging free.

import { Cause } from '../../judges/outcome.js';
import type { HoistSpec } from '../../judges/spec.js';
import { sameM } from '../counter.js';
import { crossingAt } from '../crossing.js';
import type { Finding, Found, Gear } from '../finding.js';
import { metreWeighs, movedUncounted, notHanging } from '../hanging.js';
import { blurM, type Trace, turnedIn } from '../instruments.js';
import { jumpsAt, type Move, movesIn, overlap } from '../moves.js';
import { flawIn, sameS } from '../screen.js';
import { at, extremeIn, indexAt, lineThrough, median, type Span, seek } from '../series.js';

/** No windlass hoists faster than the first, or takes longer than the second times what is allowed. */
const fastestMps = 1;
const slowestTimes = 20;
/** Chain that is heaved less than this past the first mark is being set to it. */
const settingM = 1;
/** A pocket of the gypsy holds two links, which are no longer than this. */
const pocketM = 1.3;

interface Hoist extends Span {
  trace: Trace;
  spec: HoistSpec;
  /** For each sample, what spoils a stretch that holds it. */
  spoilers: Uint8Array;
}

/** Chain that jumps on the gypsy runs back by a pocket. How far it did so at this sample; 0 for any other change. */
function jumpedPocketM(trace: Trace, index: number): number {
  const outM = at(trace.payoutM, index) - at(trace.payoutM, index - 1);
  return outM > 0 && outM <= pocketM + trace.instruments.counterStepM && jumpsAt(trace, index, 0) ? outM : 0;
}

/** Each runs from the chain's deepest until it is lowered past the first mark again. */
function hoistsIn(trace: Trace, spec: HoistSpec): Span[] {
  const { drumM } = trace;
  const backM = 2 + blurM(trace);
  const hoists: Span[] = [];
  let [from, lowest] = [0, 0];
  for (let index = 0; index <= drumM.length; index++) {
    const metres = at(drumM, index);
    const isDeep = metres >= spec.fromM - sameM;
    const isAgain = isDeep && (metres > at(drumM, lowest) + backM || at(drumM, from) < spec.fromM - sameM);
    if (index === drumM.length || isAgain) {
      if (at(drumM, from) >= spec.fromM - sameM) hoists.push({ from, to: Math.max(from, index - 1) });
      [from, lowest] = [index, index];
    } else if (metres >= at(drumM, from)) [from, lowest] = [index, index];
    else if (metres < at(drumM, lowest)) lowest = index;
  }
  return hoists;
}

/** Times the chain from `fromM` over the length of the trial. Undefined if it never left that mark. */
function timeFrom(hoist: Hoist, fromM: number): Finding | undefined {
  const { trace, spec, spoilers } = hoist;
  const { drumM, timeS } = trace;
  const lengthM = spec.fromM - spec.toM;
  // One reading puts the chain past a mark only if the next beyond it is near that mark too.
  const nearM = 0.5 + blurM(trace);
  const isPast = (index: number, markM: number, way: 1 | -1): boolean =>
    way * (markM - at(drumM, index)) >= -sameM && !(way * (at(drumM, index + way) - markM) > nearM);
  const end = seek(hoist.from, hoist.to, (index) => isPast(index, fromM - lengthM, 1));
  const still = seek(end ?? hoist.to, hoist.from, (index) =>
    index === hoist.from ? at(drumM, index) >= fromM - sameM : isPast(index, fromM, -1),
  );
  if (still === undefined || still === hoist.to) return undefined;
  const start = crossingAt(trace, still + 1, fromM);
  const due = Math.min(hoist.to, indexAt(timeS, start.timeS + start.reachS + spec.allowedS - 2 * sameS) + 1);
  const last = end ?? due;
  const spoiler = spoilers
    .subarray(still + 1 - hoist.from, last + 1 - hoist.from)
    .find((cause) => cause !== 0);
  const isAground = spec.bottomM > 0 && spec.bottomM <= fromM + sameM;
  const spoilt: Cause = isAground
    ? Cause.OnBottom
    : flawIn(trace, { from: still, to: last }) || (spoiler ?? Cause.Passed);
  const fromS = start.timeS;
  // An anchor that waits just above the mark started shallow, however long it waits.
  const under = seek(
    still,
    last,
    (index) => at(drumM, index) < fromM - settingM - trace.instruments.counterStepM,
  );
  if (under === undefined) return undefined;
  const lingeredS = at(timeS, under) - fromS - (3 * spec.allowedS * (fromM - at(drumM, under))) / lengthM;
  const slow = (cause: Cause): Cause =>
    lingeredS > 10 && end !== undefined && at(timeS, end) - fromS - lingeredS <= 1.1 * spec.allowedS
      ? Cause.StartedShallow
      : cause;
  // If it was the counter that jumped, the hoist was that much further than it seems.
  let jumpedM = 0;
  for (let index = still + 1; index <= last; index++) jumpedM += jumpedPocketM(trace, index);
  if (end === undefined) {
    const [elapsedS, hoistedM] = [at(timeS, due) - fromS, fromM - at(drumM, due)];
    const isOverdue =
      elapsedS >= spec.allowedS + start.reachS - 2 * sameS && hoistedM + jumpedM < lengthM - blurM(trace);
    const share = isOverdue && hoistedM > lengthM / 2 ? 1 : isOverdue ? 0.99 : (0.98 * hoistedM) / lengthM;
    const cause = spoilt || (isOverdue ? Cause.TimeRanOut : Cause.Unfinished);
    return { cause, share, figure: elapsedS, detail: hoistedM, fromS, toS: at(timeS, due) };
  }
  const finish = crossingAt(trace, end, fromM - lengthM);
  const [elapsedS, reachS] = [finish.timeS - fromS, start.reachS + finish.reachS];
  const isPossible = lengthM <= fastestMps * elapsedS && elapsedS <= slowestTimes * spec.allowedS;
  const leastS = (elapsedS - reachS) / (1 + jumpedM / lengthM);
  const timely =
    elapsedS + reachS <= spec.allowedS + sameS
      ? Cause.Passed
      : leastS > spec.allowedS + sameS
        ? slow(Cause.TooSlow)
        : Cause.TooCloseToTell;
  // A wrong unit also makes the tension look wrong for the depth, so it is named first.
  const isFlawed = spoilt > 0 && spoilt < Cause.NotStarted;
  const cause = isPossible || isFlawed ? spoilt || timely : Cause.ImpossibleSpeed;
  return {
    cause,
    share: 1,
    figure: elapsedS,
    detail: lengthM,
    fromS,
    toS: finish.timeS,
    range: [leastS, elapsedS + reachS],
  };
}

/** Any two shots will do where the rule says so. The marks of the plan come first, and then each metre deeper. */
function judgeHoist(hoist: Hoist, startsDeeper: boolean): Finding | undefined {
  const { trace, spec } = hoist;
  const byMarks = timeFrom(hoist, spec.fromM);
  if (!startsDeeper || byMarks?.cause === Cause.Passed) return byMarks;
  const deepestM = at(trace.drumM, hoist.from) - 4 * trace.drumNoiseM - trace.instruments.counterStepM / 2;
  const reachedM = at(trace.drumM, extremeIn(trace.drumM, hoist, -1)) + 4 * trace.drumNoiseM;
  const firstM = Math.max(spec.fromM, reachedM + spec.fromM - spec.toM);
  const count = Math.min(60, Math.ceil(deepestM - firstM));
  const starts = Array.from(
    { length: Math.max(0, count + 1) },
    (_, place) => firstM + (count && (place * (deepestM - firstM)) / count),
  );
  const deeper = firstM > deepestM + sameM ? [] : starts.flatMap((fromM) => timeFrom(hoist, fromM) ?? []);
  const timed = [...(byMarks?.range ? [byMarks] : []), ...deeper.filter(({ range }) => range)];
  const quickest = (cause: Cause): Finding | undefined =>
    timed
      .filter((each) => each.cause === cause)
      .sort((one, other) => (one.figure ?? 0) - (other.figure ?? 0))[0];
  // The shallowest stretch has the least weight on it. If it is spoilt but looks quick, a slow one condemns nothing.
  const [shallowest] = timed;
  const mayPass =
    shallowest && shallowest.cause >= Cause.NoSamples && (shallowest.figure ?? 0) <= spec.allowedS;
  const best =
    quickest(Cause.Passed) ??
    quickest(Cause.TooCloseToTell) ??
    (mayPass ? shallowest : quickest(Cause.TooSlow));
  return best ?? shallowest ?? byMarks ?? timeFrom(hoist, deepestM - blurM(trace));
}

/** Chain weighs more the more of it hangs. A counter that rises as the weight falls runs backwards. */
function runsBackwards(trace: Trace, spec: HoistSpec, moves: Move[]): boolean {
  if (median(trace.drumM) < -settingM) return true;
  const longest = moves.reduce<Move | undefined>(
    (best, move) => (move.distanceM > (best?.distanceM ?? 0) ? move : best),
    undefined,
  );
  if (!longest || longest.way < 0 || longest.distanceM < 0.8 * (spec.fromM - spec.toM) || !trace.hasTension)
    return false;
  return lineThrough(trace.drumM, trace.steadyKn, longest).slope < -spec.chainKnPerM / 3;
}

/** A verdict stands only if the weight of the chain bears out the counter. */
function borneOut({ trace, spec }: Hoist, found: Finding, moves: Move[]): Finding {
  const span = { from: indexAt(trace.timeS, found.fromS), to: indexAt(trace.timeS, found.toS) };
  const isSlow = found.cause === Cause.TooSlow || found.cause === Cause.TimeRanOut;
  // Friction lets go at a stop, so too great a weight is looked for within one heave.
  const [heave] = movesIn(moves, span)
    .map((move) => overlap(move, span))
    .sort((one, other) => turnedIn(trace, one) - turnedIn(trace, other));
  const isLonger = isSlow && heave && turnedIn(trace, heave) < -20 && metreWeighs(trace, spec, heave) > 0;
  if (isLonger || (found.cause === Cause.Passed && metreWeighs(trace, spec, span) < 0))
    return { ...found, cause: Cause.WeightMismatch };
  return isSlow && movedUncounted(trace, spec, span, moves, -1)
    ? { ...found, cause: Cause.CounterStuck }
    : found;
}

export function findHoists(trace: Trace, spec: HoistSpec, gear: Gear, moves: Move[]): Found {
  if (runsBackwards(trace, spec, moves)) return { attempts: [], otherwise: Cause.PayoutReversed };
  const hoists = hoistsIn(trace, spec);
  const attempts = hoists.flatMap((span) => {
    const hoist = { ...span, trace, spec, spoilers: notHanging(trace, spec, gear.waterlineM, span, moves) };
    for (let index = span.from + 1; index <= span.to; index++) {
      if (jumpsAt(trace, index, 0) && !jumpedPocketM(trace, index))
        hoist.spoilers[index - span.from] ||= Cause.PayoutJumped;
    }
    const found = judgeHoist(hoist, gear.startsDeeper);
    return found ? borneOut(hoist, found, moves) : [];
  });
  return { attempts, otherwise: hoists.length > 0 ? Cause.NotStarted : Cause.StartedShallow };
}
