import type { PartingLevels } from './levels.js';
import { type LoadHistory, mostNoise } from './load-history.js';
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
  /** Still to go after those two seconds, beyond what a filter of 1 s holds back. */
  lingeredKn: number;
  /** How many readings a second it was seen in. */
  rateHz: number;
  /** Until it had the shape of a parting. */
  tookS: number;
}

/** What a filter of 1 s has still to lose, as a share of what it lost in the last second. */
export const stillToLose = 0.6;

/** Shares of the strength. */
const dangerousShare = 0.3;
const surging = { from: 0.012, fully: 0.03 };
/** She fetches up on what has been veered. */
const fetchesUpWithinS = 240;
/** Before the fall. */
const riseWithinS = 3;
const fellWithinS = 2;
/** Of the blur and half of what is left. */
const mostBlurred = { belowTroughs: 0.58, otherwise: 0.52 };
/** Of a step behind a filter of 1 s. One reading a second may miss its steepest part. */
const mostFilterBlur = { slow: 0.27, fast: 0.2 };
/** A snatch that a whole chain bears has a rounded top, or is like those before it. */
const snatch = { leastRise: 0.6, ofNoise: 4, usualShare: 0.6 };
/** Only noise makes a filter seem slower than it is. */
const mostLingered = { ofFall: 0.05, ofNoise: 5 };
/** A break has taken its shape by then. */
const longestS = 6.5;
/** A break is never slower than the snatch that caused it. */
const mostRise = 1.2;
const sharp = { leastInOneS: 0.93, mostLeft: 0.45 };
/** Of the load. A catenary keeps more than this for the first seconds, however fast she comes ahead. */
const leastLeft = 0.09;
/** A sag ends about as low as those before it. */
const belowTroughs = { ofFall: 0.1, ofStrength: 0.02 };
const mostSigns = 0.97;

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
    lingeredKn: recent.loadAt(steepest) - leftKn - stillToLose * lostKn(steepest, 1),
    rateHz: 1 / recent.stepS,
    tookS: recent.timeAt(0) - recent.timeAt(age),
  };
}

/**
 * Whether a chain may only have sagged as she surged ahead. A catenary is a spring: it gives up its load
 * about as fast as it took it, ever more slowly, keeps much of it, and does the same at the next gust.
 * No one of these signs is sure at one sample a second, so they are added up.
 */
export function mayBeSag(
  fall: Fall,
  history: LoadHistory,
  { strengthKn, warningKn }: PartingLevels,
): boolean {
  if (fall.fromKn > Math.min(warningKn, dangerousShare * strengthKn)) return false;
  const { inOneS, blur, rise } = fall;
  const left = fall.leftKn / fall.fromKn;
  const fallKn = fall.fromKn - fall.leftKn;
  const isUsual = rise > snatch.leastRise && history.usualFallKn > snatch.usualShare * fallKn;
  if (isUsual && left >= leastLeft) return true;
  if (inOneS > sharp.leastInOneS && left < sharp.mostLeft) return false;
  if (fall.tookS > longestS) return true;
  if (left < leastLeft) return false;
  const noiseKn = Math.min(history.noiseKn * Math.sqrt(fall.rateHz), mostNoise * strengthKn);
  if (fall.lingeredKn > mostLingered.ofFall * fallKn + mostLingered.ofNoise * noiseKn) return true;
  const filterBlur =
    mostFilterBlur[fall.rateHz < 1.5 ? 'slow' : 'fast'] + (snatch.ofNoise * noiseKn) / fallKn;
  if (rise > snatch.leastRise && blur > filterBlur) return true;
  const belowKn = history.usualLowKn - fall.leftKn - belowTroughs.ofFall * fallKn;
  if (belowKn > belowTroughs.ofStrength * strengthKn) return blur + left / 2 > mostBlurred.belowTroughs;
  if (blur + left / 2 > mostBlurred.otherwise || rise > mostRise) return true;
  const wasVeered = fall.atS - history.veeredAtS < fetchesUpWithinS;
  const usualFall = wasVeered ? surging.fully : history.usualFallKn / strengthKn;
  if (usualFall < surging.from) return false;
  return blur + left + (Math.min(1, rise) + Math.min(1, usualFall / surging.fully)) / 2 > mostSigns;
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
