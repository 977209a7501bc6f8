import type { Decay } from './decay.js';
import type { Fall } from './fall.js';
import type { PartingLevels } from './levels.js';
import type { LoadHistory } from './load-history.js';

/** The slowest filter that a break seems to be behind: as a rule; with a tail that swings; with noise as well. */
const slowestS = { usual: 1.15, swinging: 1.5, most: 1.8 };
const mostMisfit = { ofNoise: 2, ofFall: 0.005 };
/** Of the fall: the most that the load has lately been losing in a calm, and the least when she snubs. */
const calmShare = { light: 0.08, heavy: 0.2 };
const usualShare = 0.4;
/** Of the fall, in its steepest second. A filter of 1 s lets more through than the least, whenever it is read. */
const inOneS = { least: 0.36, sharp: 0.9 };
/** So many readings show a fall's shape, where a few could follow any curve. */
const manySamples = 18;
/** Against the fall: the least rise of a snatch that the chain has borne. */
const snatchRise = { blurred: 0.49, otherwise: 0.85 };
/** About 46 mm. A ship with such a cable has too much mass to bounce on it within seconds. */
const heavyKnPerM = 0.4;
/** No chain sags this low within seconds, nor this far under its troughs. */
const slackShare = 0.013;
const underTroughs = { ofStrength: 0.01, ofFall: 0.05 };
/** Of the load. */
const muchLeft = 0.505;
/** Of the strength. From here a sound chain may part. */
const dangerousShare = 0.3;
const waitS = { withOneSign: 35, unlikeBreak: 60 };
/** Of the noise: the least fall from a reading too low to have parted, which may have been behind the load. */
const overNoise = 7;

/**
 * Whether a chain's fall can only be a break. When she surges ahead a whole chain sags, but it is a spring that
 * softens as it eases: it gives up its load about as fast as it took it, ever more slowly, and keeps much of it.
 */
export function isBreak(fall: Fall, decay: Decay, history: LoadHistory, levels: PartingLevels): boolean {
  const { fromKn, leftKn, rise } = fall;
  const { strengthKn, warningKn, partedFromKn, hanging } = levels;
  const fallKn = fromKn - leftKn;
  if (fromKn < partedFromKn) return false;
  if (leftKn < slackShare * strengthKn) return true;
  const isUsual = rise >= snatchRise.blurred && history.usualFallKn > usualShare * fallKn;
  if (fromKn > warningKn && (!isUsual || fits(fall, decay))) return true;
  const mayJerk = (hanging?.knPerM ?? 0) < heavyKnPerM || history.wasWorkedBefore(fall.atS);
  const mayHaveBounced = mayJerk && rise >= snatchRise.otherwise;
  const isCalm = history.usualFallKn < calmShare[mayJerk ? 'light' : 'heavy'] * fallKn;
  const keptMuch = leftKn > muchLeft * fromKn;
  if (isCalm && !mayHaveBounced && decay.filterS <= slowestS[keptMuch && mayJerk ? 'usual' : 'swinging'])
    return true;
  if (decay.filterS > slowestS.usual || fall.inOneS < inOneS.least) return false;
  const isUnderTroughs =
    history.usualLowKn - leftKn > underTroughs.ofStrength * strengthKn + underTroughs.ofFall * fallKn;
  if (keptMuch) return isUnderTroughs && fits(fall, decay);
  if (isUnderTroughs) return true;
  if (fits(fall, decay) && fromKn > dangerousShare * strengthKn) return true;
  const isClear = fall.inOneS > inOneS.sharp || (fits(fall, decay) && decay.samples >= manySamples);
  return rise < snatchRise[isClear ? 'otherwise' : 'blurred'];
}

/** How long what any other fall left must at least lie still to be a tail. Infinite if it cannot be one. */
export function leastWaitS(
  fall: Fall,
  decay: Decay,
  history: LoadHistory,
  levels: PartingLevels,
  chainOutKn: number,
): number {
  const isLikeBreak = fits(fall, decay) && decay.filterS <= slowestS.most;
  const standsOut = fall.fromKn - fall.leftKn >= overNoise * history.noiseKn;
  if (fall.fromKn < levels.partedFromKn && !(isLikeBreak && standsOut)) return Number.POSITIVE_INFINITY;
  // The troughs take in a zero that is off. Even dragged, a tail adds no more than its own weight to that.
  const isTooHeavy = decay.leftKn > history.usualLowKn + chainOutKn;
  if (!isLikeBreak) return isTooHeavy ? Number.POSITIVE_INFINITY : waitS.unlikeBreak;
  if (decay.filterS <= slowestS.usual) return isTooHeavy ? waitS.withOneSign : 0;
  return fall.leftKn > muchLeft * fall.fromKn ? waitS.unlikeBreak : waitS.withOneSign;
}

function fits({ fromKn, leftKn }: Fall, { misfitKn, noiseKn }: Decay): boolean {
  return misfitKn <= mostMisfit.ofNoise * noiseKn + mostMisfit.ofFall * (fromKn - leftKn);
}
