// What both trials of a brake ask: when did the drum turn, and at what load?

import { sameM } from './counter.js';
import { blurM, secondsIn, type Trace, turnedIn } from './instruments.js';
import { type Level, levelsIn, loadingsOf, type Measure, swingKn } from './loads.js';
import {
  at,
  extremeIn,
  greatestIn,
  indexAt,
  type Line,
  mean,
  median,
  part,
  type Span,
  seek,
  sure,
  trendBefore,
} from './series.js';

/** The drum has surely turned by more than the tolerance, between these two samples. */
export interface Turn extends Span {
  way: 1 | -1;
}

export interface Breakaway extends Measure {
  /** It began to turn between these two samples. */
  onset: Span;
  /** How much the load rose from one sample to the next. */
  stepKn: number;
}

/**
 * A winch heaves and veers at up to a third of its line's strength, so a drum that turns under
 * `handlingKn` says nothing of the brake, unless the log has no greater load.
 */
export function brakeLoadings(
  trace: Trace,
  handlingKn: number,
  fullKn: number,
): { leastKn: number; loadings: Span[] } {
  const leastKn = Math.max(handlingKn / 5, Math.min(handlingKn, 0.6 * trace.topKn));
  return { leastKn, loadings: loadingsOf(trace, leastKn, fullKn) };
}

/** Slip can throw the load off before the drum has turned far, so the watch goes on for two seconds more. */
export function turnsIn(trace: Trace, loading: Span, slipM: number): Turn[] {
  const end = Math.max(loading.to + 1, indexAt(trace.timeS, at(trace.timeS, loading.to) + 2));
  const beyondM = slipM + blurM(trace) + sameM;
  const turns: Turn[] = [];
  for (let [from, to] = [loading.from, loading.from]; to <= Math.min(end, trace.all.to); to++) {
    const turnedM = turnedIn(trace, { from, to });
    if (Math.abs(turnedM) <= beyondM) continue;
    turns.push({ from, to, way: turnedM > 0 ? 1 : -1 });
    from = to;
  }
  return turns;
}

/** From the last sample at which the drum was surely still, to the first at which it is seen to have moved. */
function onsetOf(trace: Trace, turn: Turn): Span {
  const { timeS, drumM, all } = trace;
  const { counterStepM } = trace.instruments;
  const hiddenM = blurM(trace);
  const turnedM = turnedIn(trace, turn);
  // One count says nothing of the pace.
  const halfM = Math.max(0.45 * turnedM, 1.5 * counterStepM);
  const halfway =
    seek(turn.to, turn.from, (index) => at(drumM, turn.to) - at(drumM, index) >= halfM) ?? turn.from;
  // Take-up earlier in the loading is no part of this movement.
  const lookBackS = Math.max(3, 5 * secondsIn(trace, { from: halfway, to: turn.to }));
  const base = Math.max(turn.from, indexAt(timeS, at(timeS, turn.to) - lookBackS));
  const seenM = at(drumM, base) + Math.max(0.002, hiddenM - counterStepM / 2);
  const seen = Math.min(turn.to, (seek(turn.to, base, (index) => at(drumM, index) <= seenM) ?? base) + 1);
  const onward = { from: seen, to: Math.min(all.to, Math.max(turn.to, seen + 1)) };
  const speedMps = turnedIn(trace, onward) / secondsIn(trace, onward);
  const unseenS = speedMps > 0 ? (1.5 * hiddenM) / speedMps : 0;
  const still = indexAt(timeS, at(timeS, seen - 1) - unseenS + trace.intervalS / 4);
  // What seemed to move before the load peaked, and before the drum had surely turned, may be noise or stretch.
  const peak = extremeIn(trace.tensionKn, { from: seen - 1, to: turn.to });
  // Nor does one count show more than that the drum lay at its edge.
  const counted =
    seek(seen, turn.to, (index) => at(drumM, index) - at(drumM, base) > 1.5 * counterStepM) ?? seen;
  const peakKn = at(trace.tensionKn, peak);
  const hasPeaked = peakKn - at(trace.tensionKn, turn.to) > 5 * trace.noiseKn(peakKn);
  return {
    from: Math.min(seen - 1, Math.max(turn.from, still)),
    to: Math.max(counted, hasPeaked ? peak + 1 : 0),
  };
}

/** The last sample of the onset before the tension falls, for good, under the ramp that led to it. */
function endOfRamp({ timeS, tensionKn }: Trace, ramp: Line, onset: Span, noiseKn: number): number {
  let [end, total, best] = [onset.from, 0, 0];
  for (let index = onset.from + 1; index < onset.to; index++) {
    const seconds = at(timeS, index);
    total +=
      at(tensionKn, index) - ramp.valueAt(seconds) + 1.5 * noiseKn + ramp.errorAt(seconds, noiseKn) + 1e-9;
    if (total >= best) [end, best] = [index, total];
  }
  return end;
}

/** The top of a slow ramp looks level in noise. A true level lasts while that ramp would have risen clear of it. */
function isAtRest(trace: Trace, level: Level | undefined, index: number): boolean {
  if (!level || secondsIn(trace, { from: level.to, to: index }) > Math.max(1, 2.5 * trace.intervalS))
    return false;
  const low = seek(level.from, 0, (each) => at(trace.steadyKn, each) < 0.8 * level.value);
  if (low === undefined) return true;
  const slope = (level.value - at(trace.steadyKn, low)) / secondsIn(trace, { from: low, to: level.from });
  const last = at(trace.steadyKn, index) - level.most;
  return (
    slope * secondsIn(trace, level) > 12 * trace.steadyNoiseKn(level.value) &&
    last <= sure * trace.steadyNoiseKn(level.value)
  );
}

/** Where a rising load met the brake's limit, some time in `onset`. */
function topOfRamp(trace: Trace, loading: Span, onset: Span): Measure & { stepKn: number } {
  const { timeS, tensionKn, steadyKn } = trace;
  const noiseKn = trace.noiseKn(at(steadyKn, onset.from));
  const rise = { from: Math.max(0, Math.min(loading.from - 1, onset.from - 2)), to: onset.from };
  const ramp = trendBefore(timeS, tensionKn, rise, noiseKn, 0.5);
  const bound = (index: number, way: number): number =>
    ramp.valueAt(at(timeS, index)) + way * sure * ramp.errorAt(at(timeS, index), noiseKn);
  const end = endOfRamp(trace, ramp, onset, noiseKn);
  const stepKn = Math.max(0, ramp.slope * secondsIn(trace, { from: end, to: end + 1 }));
  const lagKn = Math.max(0, ramp.slope) * trace.instruments.lagS;
  // The load cannot have gone more than one step beyond the greatest reading.
  const seenKn =
    greatestIn(tensionKn, { from: onset.from, to: Math.max(onset.from, onset.to - 1) }) + sure * noiseKn;
  const most = Math.min(Math.max(bound(end, 1), bound(end + 1, 1)), seenKn + stepKn) + 1.3 * lagKn;
  const value = Math.min(ramp.valueAt(at(timeS, end)), seenKn);
  // A load that goes on rising while the drum turns says nothing of where it began to.
  const horizon = Math.min(trace.all.to, Math.max(onset.to + 3, indexAt(timeS, at(timeS, onset.to) + 3)));
  const goesOn = median(part(steadyKn, { from: onset.to, to: horizon })) > most;
  const least = Math.max(bound(onset.from, -1), goesOn ? 0 : bound(end, -1) - 2 * noiseKn);
  const slippingKn = goesOn ? Math.min(most, at(steadyKn, onset.to)) : 0;
  return { value: Math.max(value + lagKn, slippingKn), least: Math.min(least, value), most, stepKn };
}

/**
 * A load that was rising may have gone on to a peak that no sample caught. This is the most that it can have
 * been, or 0 if the drum stood for a while after the rise had ended.
 */
function unseenPeakKn(trace: Trace, loading: Span, onset: Span): number {
  const { timeS, tensionKn, steadyKn, intervalS } = trace;
  const still = { from: Math.min(loading.from, onset.from), to: Math.max(onset.from, onset.to - 1) };
  const topKn = greatestIn(tensionKn, still);
  const noiseKn = trace.noiseKn(topKn);
  const corner = seek(still.from, still.to, (index) => at(tensionKn, index) >= topKn - 2 * noiseKn) as number;
  if (corner < 2 || secondsIn(trace, { from: corner, to: onset.from }) > 3 + 2 * intervalS) return 0;
  // A jack's last stroke is steeper than its ramp, and shows only in the few readings about the top.
  const top = extremeIn(tensionKn, still);
  const half = Math.floor(0.2 / intervalS);
  const about = part(tensionKn, { from: Math.max(0, top - half), to: top + half });
  const readKn = mean(about) - noiseKn / Math.sqrt(about.length);
  const foot = seek(corner - 2, 0, (index) => at(steadyKn, index) < topKn - 12 * noiseKn) ?? 0;
  const rate = (to: number): number =>
    (at(tensionKn, to) - at(tensionKn, foot)) / secondsIn(trace, { from: foot, to });
  // The greatest reading may itself have come after the peak, so the one before it is carried on too.
  const onFrom = (index: number): number =>
    index > foot ? at(tensionKn, index) + rate(index) * (at(timeS, index + 1) - at(timeS, index)) : 0;
  const reachedKn = Math.max(onFrom(corner - 1), onFrom(corner));
  // Where the steps are lost in noise, the greatest reading is mostly noise too.
  return reachedKn - at(tensionKn, corner) > noiseKn ? reachedKn + noiseKn : readKn;
}

/** If the load leapt to the first reading with the drum turning, it peaked between: sliding takes up to a tenth less. */
function leaptPeakKn({ tensionKn, noiseKn }: Trace, onset: Span): number {
  const turningKn = at(tensionKn, onset.to);
  const leapKn = turningKn - at(tensionKn, onset.to - 1);
  return leapKn > 4 * noiseKn(turningKn) ? turningKn + Math.min(leapKn, 0.1 * turningKn) : 0;
}

/** The greatest load that the brake bore in this loading, up to a turn of the drum. */
export function breakawayOf(trace: Trace, loading: Span, turn: Turn): Breakaway {
  const { timeS, tensionKn, steadyKn } = trace;
  const onset = onsetOf(trace, turn);
  // A median would clip the sharp peak that a brake makes as it breaks away.
  const peak = extremeIn(tensionKn, { from: Math.min(loading.from, onset.from), to: onset.from });
  const peakKn = at(tensionKn, peak);
  const noiseKn = trace.noiseKn(peakKn);
  // A swell's crests are loads that the brake really bore.
  const waveKn = Math.max(0, swingKn(trace, loading) - 2.5 * trace.steadyNoiseKn(peakKn));
  // A counter may show nothing until after the load has peaked and fallen.
  const hasFallen = peakKn - at(steadyKn, onset.from) > 5 * noiseKn + 2 * waveKn;
  const from = hasFallen ? indexAt(timeS, at(timeS, peak) - 0.5 + trace.intervalS / 2) : onset.from;
  const before = levelsIn(trace, { from: Math.min(loading.from, from), to: from });
  const [next] = onset.to < loading.to ? levelsIn(trace, { from: onset.to, to: loading.to }) : [];
  const sliding = next && (next.from < turn.to || turnedIn(trace, next) > blurM(trace)) ? next : undefined;
  // Without noise, a reading that the later ones repeat exactly is the top of its ramp.
  const isFlat = noiseKn === 0 && sliding !== undefined && Math.abs(sliding.value - peakKn) < 1e-9 * peakKn;
  const ramp =
    isFlat || isAtRest(trace, before.at(-1), from)
      ? undefined
      : topOfRamp(trace, loading, { from, to: onset.to });
  const seenKn = greatestIn(tensionKn, { from: peak, to: Math.max(peak, onset.to - 1) }) - sure * noiseKn;
  const borne: Measure[] = [
    ...before.map((level) => ({ ...level, most: level.most + waveKn })),
    ...(ramp ? [ramp] : []),
    // A level that comes only later, while it slides, may be more than it broke away at.
    ...(sliding ? [sliding.from <= turn.to ? sliding : { value: 0, least: 0, most: sliding.most }] : []),
    {
      value: seenKn,
      least: 0,
      most: Math.max(
        seenKn,
        ...(isFlat ? [] : [unseenPeakKn(trace, loading, onset), leaptPeakKn(trace, onset)]),
      ),
    },
  ];
  // A rising load met the limit at one moment, when it need not have been on the line that is fitted to it.
  const momentKn = ramp ? 1.5 * trace.steadyNoiseKn(peakKn) : 0;
  const greatest = (key: keyof Measure): number => borne.reduce((most, each) => Math.max(most, each[key]), 0);
  return {
    value: greatest('value'),
    least: greatest('least') - momentKn,
    most: greatest('most') + momentKn,
    onset,
    stepKn: ramp?.stepKn ?? 0,
  };
}

/** A brake slips at the greatest load that it has had, so a drum that turns after the load was eased was let go. */
export function wasEased(trace: Trace, turn: Turn, { onset, value }: Breakaway): boolean {
  const before = { from: indexAt(trace.timeS, at(trace.timeS, onset.from) - 1), to: turn.to };
  const borneKn = greatestIn(trace.steadyKn, { from: Math.min(turn.from, before.from), to: turn.to });
  return greatestIn(trace.crestKn, before) < 0.85 * Math.min(value, borneKn);
}

/** A brake that slips still drags. If a steady load fell away to nothing as the drum turned, it may have been let go. */
export function mayBeReleased(trace: Trace, loading: Span, { onset, value, stepKn }: Breakaway): boolean {
  const { timeS, steadyKn } = trace;
  const wasRising = stepKn > 0 && at(steadyKn, indexAt(timeS, at(timeS, onset.from) - 5)) < 0.95 * value;
  const end = Math.min(trace.all.to, indexAt(timeS, at(timeS, loading.to) + 15) + 1);
  const slack = seek(onset.to, Math.max(end, onset.to), (index) => at(steadyKn, index) < 0.25 * value);
  if (wasRising || slack === undefined) return false;
  // A brake that dragged for a while had slipped, whatever was done to it then.
  const dragged = (seek(onset.to, slack, (index) => at(steadyKn, index) < 0.8 * value) ?? slack) - 1;
  const drag = { from: onset.to, to: Math.max(onset.to, dragged) };
  if (secondsIn(trace, drag) >= 5 && turnedIn(trace, drag) > blurM(trace)) return false;
  const dragging = seek(slack, onset.from, (index) => at(steadyKn, index) >= 0.6 * value) ?? onset.from;
  return (
    turnedIn(trace, { from: dragging, to: slack }) > 0.3 * turnedIn(trace, { from: onset.from, to: slack })
  );
}
