import { leastStretchM, type PartingLevels } from './levels.js';
import type { RecentSamples } from './recent-samples.js';

/** `eased`: it took the load off. `kicked`: it gave a little and stopped, which may be the cause or the effect. */
export type DrumWork = 'none' | 'kicked' | 'eased';

/** A counter that shows no more than this has not moved. */
export const untouchedM = 0.015;
/** Paying out less than this cannot take a load off: in all, and for each MBL of the stiffest line. */
const stillDrumM = { least: 0.045, perStrength: 0.25 };
/** An automatic winch also renders and stops, but the load then goes by degrees. */
const kick = { goneWithinS: 2.7, counterLagS: 0.3, stoppedForS: 1.5, mostM: 0.65, mostS: 1.55 };
/** Of the least load that can be seen to part. A lighter line has too little recoil to turn a drum. */
const leastKicking = 1.6;
/** Checking a running chain snatches it, and an anchor that is hove home is jammed and eased. */
const chainRanM = 1;
const homeM = 5;

/**
 * What the machine itself did as the load fell, after this sample. Heaving in afterwards tells nothing: a freed
 * drum does. `outM` is NaN if the counter's zero is not known.
 */
export function drumWork(age: number, recent: RecentSamples, levels: PartingLevels, outM: number): DrumWork {
  const { warningKn, strengthKn, hanging } = levels;
  const fromKn = recent.heldKn(age);
  // A line often parts while its brake renders.
  if (fromKn > warningKn) return 'none';
  const nowM = recent.payoutAt(0);
  const earlier = recent.before(age, 3);
  const ranBeforeM = recent.payoutAt(age) - recent.payoutAt(earlier);
  if (hanging) {
    if (Math.abs(nowM) < homeM || nowM - recent.payoutAt(recent.before(age, 6)) > chainRanM) return 'eased';
    // An anchor that breaks out of the ground still hangs there, with all its chain.
    const hangsKn = hanging.anchorKn + hanging.knPerM * nowM;
    if (nowM < recent.payoutAt(earlier) && recent.latelyKn > 0.78 * hangsKn) return 'eased';
  }
  const stillM = Math.max(stillDrumM.least, (stillDrumM.perStrength * fromKn) / strengthKn);
  // Behind a filter, a line that is being eased also seems to hold its load while the drum starts.
  const hadRunLong = recent.payoutAt(recent.before(age, 2)) - recent.payoutAt(recent.before(age, 4)) > stillM;
  const ranMostBefore = ranBeforeM > 2 * (nowM - recent.payoutAt(age));
  const wasRendering =
    ranBeforeM > 2 * stillM && recent.heldKn(earlier) < 1.1 * fromKn && (hadRunLong || ranMostBefore);
  const paidOutM = nowM - recent.payoutAt(wasRendering ? recent.before(0, 1.5) : recent.before(age, 1));
  if (!(paidOutM > stillM)) return 'none';
  return hanging ? 'eased' : judgeKick(age, recent, levels, outM);
}

/** A drum may kick out as its line parts. Wire stretches so little that as much would also ease it. */
function judgeKick(age: number, recent: RecentSamples, levels: PartingLevels, outM: number): DrumWork {
  const nowM = recent.payoutAt(0);
  if (nowM - recent.payoutAt(recent.before(0, kick.stoppedForS)) > untouchedM) return 'eased';
  const [fromKn, leftKn] = [recent.heldKn(age), recent.loadAt(0)];
  const goneS = recent.passedS(age, leftKn + 0.2 * (fromKn - leftKn));
  if (goneS - recent.timeAt(age) > kick.goneWithinS) return 'eased';
  let gone = age;
  while (gone > 0 && recent.timeAt(gone) < goneS + kick.counterLagS) gone--;
  const earlier = recent.before(age, 3);
  const fromM = recent.payoutAt(earlier);
  if (recent.payoutAt(gone) - fromM < leastStretchM(levels, outM, fromKn - leftKn)) return 'none';
  let [started, stopped] = [earlier, 0];
  while (started > 0 && recent.payoutAt(started - 1) - fromM <= untouchedM) started--;
  while (stopped < started && nowM - recent.payoutAt(stopped + 1) <= untouchedM) stopped++;
  const ranS = recent.timeAt(stopped) - recent.timeAt(started) - recent.stepS;
  const isKick = nowM - fromM <= kick.mostM && ranS <= kick.mostS;
  return isKick && fromKn >= leastKicking * levels.partedFromKn ? 'kicked' : 'eased';
}
