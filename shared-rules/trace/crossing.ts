// When the chain passed a mark, to better than one count or one sample.

import { sameM } from './counter.js';
import { secondsIn, type Trace } from './instruments.js';
import { at, Line, seek, sure } from './series.js';

export interface Crossing {
  timeS: number;
  /** The true time is within this of it. */
  reachS: number;
}

/** A count falls when the chain is midway between the two readings, some time between the two samples. */
function byCounts(trace: Trace, index: number, markM: number): Crossing | undefined {
  const { drumM, timeS, instruments, all } = trace;
  const counts = (each: number): boolean =>
    each > 0 && at(drumM, each) < at(drumM, each - 1) - instruments.counterStepM / 2;
  const count = (each: number): { timeS: number; atM: number; reachS: number } => ({
    timeS: (at(timeS, each - 1) + at(timeS, each)) / 2,
    atM: (at(drumM, each - 1) + at(drumM, each)) / 2,
    reachS: secondsIn(trace, { from: each - 1, to: each }) / 2,
  });
  const near = (from: number, way: number): number | undefined =>
    seek(from, Math.max(0, Math.min(all.to, from + way * Math.ceil(120 / trace.intervalS))), counts);
  if (!counts(index)) return undefined;
  const one = count(index);
  if (Math.abs(one.atM - markM) < sameM) return one;
  const toward = markM > one.atM ? -1 : 1;
  const sides = [near(index + toward, toward), near(index - toward, -toward)].map((each) =>
    each === undefined || each === index ? undefined : count(each),
  );
  const [beyond, behind] = sides.map((other) => other && (other.timeS - one.timeS) / (one.atM - other.atM));
  // Chain that rested between two counts tells nothing of when it was midway. Its pace on the other side does.
  const isSteady = beyond !== undefined && beyond > 0 && beyond < 2 * (behind ?? Infinity);
  const next = sides[0];
  if (!isSteady && next && toward === 1) {
    // It may have rested short of the mark, or past it.
    const reachS = (next.timeS - one.timeS) / 2;
    return { timeS: one.timeS + reachS, reachS: reachS + one.reachS };
  }
  const sPerM = isSteady ? beyond : behind;
  if (sPerM === undefined || !(sPerM > 0)) return undefined;
  const offS = sPerM * (one.atM - markM);
  return { timeS: one.timeS + offS, reachS: one.reachS + (isSteady ? 0.1 : 1) * Math.abs(offS) };
}

/** The chain passes the mark, inward, between sample `index` and the one before. */
export function crossingAt(trace: Trace, index: number, markM: number): Crossing {
  const { drumM, timeS, instruments, all } = trace;
  const { counterStepM, payoutNoiseM } = instruments;
  const interval = { from: index - 1, to: index };
  const [seconds, fellM] = [secondsIn(trace, interval), at(drumM, index - 1) - at(drumM, index)];
  const share = fellM > 0 ? Math.max(0, Math.min(1, (at(drumM, index - 1) - markM) / fellM)) : 0;
  const interpolatedS = at(timeS, index - 1) + share * seconds;
  // The speed just after the mark, over enough chain to measure it.
  const spanM = Math.max(3 * counterStepM, 20 * payoutNoiseM, 0.2);
  const onward = seek(index, all.to, (each) => at(drumM, each) <= markM - spanM);
  const back = seek(index - 1, 0, (each) => at(drumM, each) >= markM + spanM);
  const speeds = [
    onward && (at(drumM, index - 1) - at(drumM, onward)) / secondsIn(trace, { from: index - 1, to: onward }),
    back !== undefined && (at(drumM, back) - at(drumM, index)) / secondsIn(trace, { from: back, to: index }),
  ];
  const speedMps = Math.max(1e-3, ...speeds.map((speed) => speed || 0));
  const noiseS = (sure * trace.drumNoiseM) / speedMps;
  const counted = counterStepM > speedMps * trace.intervalS ? byCounts(trace, index, markM) : undefined;
  if (counted) return { ...counted, reachS: counted.reachS + noiseS };
  // A change of speed within the interval bends the line between its two samples.
  const line = new Line();
  const [first, last] = [Math.max(0, index - 2), Math.min(all.to, index + 1)];
  for (let each = first; each <= last; each++) line.add(at(timeS, each), at(drumM, each));
  const bendS = Math.min(seconds, (4 * share * (1 - share) * Math.sqrt(line.misfit)) / speedMps);
  return { timeS: interpolatedS, reachS: counterStepM / 2 / speedMps + noiseS + (bendS > 1e-4 ? bendS : 0) };
}
