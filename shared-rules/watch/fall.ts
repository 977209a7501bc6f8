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
}

/** Shares of the strength. */
const dangerousShare = 0.36;
const surging = { from: 0.012, fully: 0.03 };
/** She fetches up on what has been veered. */
const veered = { leastM: 1, withinS: 80 };
/** Before the fall. */
const riseWithinS = 3;
const fellWithinS = 2;
/** Of the blur and half of what is left. Behind a filter of 1 s, a step's blur is up to a quarter. */
const mostBlurred = { belowTroughs: 0.58, otherwise: 0.52 };
const mostRise = 1.2;
const sharp = { leastInOneS: 0.93, mostLeft: 0.45 };
const leastLeft = 0.09;
/** A sag ends about as low as those before it. */
const belowTroughs = { ofFall: 0.1, ofStrength: 0.02 };
const mostSigns = 0.97;

/** Describes the samples since this one, which was the last before a break if there was one. */
export function fallAfter(age: number, recent: RecentSamples): Fall {
  const leftKn = recent.latelyKn;
  const lostKn = (at: number, overS: number): number =>
    recent.loadAt(recent.before(at, overS)) - recent.loadAt(at);
  let [fromKn, topKn, inOneKn, inTwoKn, riseKn] = [0, 0, 0, 0, 0];
  const topAge = recent.before(age, fellWithinS);
  for (let at = recent.before(age, riseWithinS); at >= 0; at--) {
    riseKn = Math.max(riseKn, -lostKn(at, 1));
    if (at <= topAge) topKn = Math.max(topKn, recent.loadAt(at));
    if (at > age) continue;
    fromKn = Math.max(fromKn, recent.heldKn(at));
    inOneKn = Math.max(inOneKn, lostKn(at, 1));
    inTwoKn = Math.max(inTwoKn, lostKn(at, 2));
  }
  return {
    atS: recent.timeAt(age),
    fromKn,
    leftKn,
    inOneS: inOneKn / (topKn - leftKn),
    blur: Math.max(0, 1 - inTwoKn / (topKn - leftKn)),
    rise: riseKn / inOneKn,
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
  if (left < leastLeft || (inOneS > sharp.leastInOneS && left < sharp.mostLeft)) return false;
  const belowKn = history.usualLowKn - fall.leftKn - belowTroughs.ofFall * (fall.fromKn - fall.leftKn);
  if (belowKn > belowTroughs.ofStrength * strengthKn) return blur + left / 2 > mostBlurred.belowTroughs;
  if (blur + left / 2 > mostBlurred.otherwise || rise > mostRise) return true;
  const wasVeered = history.paidOutM(fall.atS - veered.withinS) > veered.leastM;
  const usualFall = wasVeered ? surging.fully : history.usualFallKn / strengthKn;
  if (usualFall < surging.from) return false;
  return blur + left + (Math.min(1, rise) + Math.min(1, usualFall / surging.fully)) / 2 > mostSigns;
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
