import type { PartingLevels } from './levels.js';
import type { LoadHistory } from './load-history.js';
import type { RecentSamples } from './recent-samples.js';

/** A load that has gone much as a parting's does. */
export interface Fall {
  /** Of the last sample before it. */
  atS: number;
  fromKn: number;
  leftKn: number;
  /** The share of it that went in its steepest second, and that did not go in its steepest two. */
  inOneS: number;
  blur: number;
  /** The steepest second of the rise before it, against its own. */
  rise: number;
  /** Until it had the shape of a parting. */
  tookS: number;
  /** Whether the drum gave as much meanwhile as would have eased the line. */
  wasKicked?: boolean;
}

/** Before the fall. */
const riseWithinS = 3;
const fellWithinS = 2;
/** A break has taken its shape by then. */
const longestS = 6.5;

/** Describes the samples since this one, which was the last before a break if there was one. */
export function fallAfter(age: number, recent: RecentSamples): Fall {
  const leftKn = recent.latelyKn;
  const lostKn = (at: number, overS: number): number =>
    recent.loadAt(recent.before(at, overS)) - recent.loadAt(at);
  let [fromKn, topKn, inOneKn, riseKn, steepest] = [0, 0, 0, 0, age];
  const topAge = recent.before(age, fellWithinS);
  for (let at = recent.before(age, riseWithinS); at >= 0; at--) {
    riseKn = Math.max(riseKn, -lostKn(at, 1));
    if (at <= topAge) topKn = Math.max(topKn, recent.loadAt(at));
    if (at > age) continue;
    fromKn = Math.max(fromKn, recent.heldKn(at));
    inOneKn = Math.max(inOneKn, lostKn(at, 1));
    if (lostKn(at, 2) > lostKn(steepest, 2)) steepest = at;
  }
  return {
    atS: recent.timeAt(age),
    fromKn,
    leftKn,
    inOneS: inOneKn / (topKn - leftKn),
    blur: Math.max(0, 1 - lostKn(steepest, 2) / (topKn - leftKn)),
    rise: riseKn / inOneKn,
    tookS: recent.timeAt(0) - recent.timeAt(age),
  };
}

/** Of the fall: the least that the swell has been taking off, and the most that its troughs have left on. */
const swell = { leastFall: 0.4, mostTrough: 0.45 };
const mostWaveSigns = 0.45;

/** Whether a line's fall may only be the back of a larger wave, which is rounded and came as it went. */
export function mayBeWave(
  { fromKn, leftKn, blur, rise, tookS }: Fall,
  history: LoadHistory,
  { warningKn }: PartingLevels,
): boolean {
  if (fromKn > warningKn) return false;
  if (tookS > longestS) return true;
  if (blur + rise / 2 <= mostWaveSigns) return false;
  const { usualFallKn, usualLowKn } = history;
  if (Number.isNaN(usualLowKn)) return true;
  const fallKn = fromKn - leftKn;
  return usualFallKn > swell.leastFall * fallKn && usualLowKn < leftKn + swell.mostTrough * fallKn;
}

const overUsual = { fall: 2, noise: 6, steps: 2.5 };
/** Of the strength: a display's step is taken to be no coarser, until it shows a finer one. */
const coarsestStep = 0.012;
const mostSmallBlur = 0.35;

/** Whether a fall too small to tell by its size is yet unlike the swell, the noise and the display's steps. */
export function standsOut(fall: Fall, history: LoadHistory, { strengthKn }: PartingLevels): boolean {
  const leastKn = Math.max(
    overUsual.fall * history.usualFallKn,
    overUsual.noise * history.noiseKn,
    overUsual.steps * Math.min(history.stepKn, coarsestStep * strengthKn),
  );
  return fall.fromKn - fall.leftKn >= leastKn && fall.blur <= mostSmallBlur;
}
