import { type Fall, fallAfter, mayBeSag, mayBeWave, standsOut, stillToLose } from './fall.js';
import { leastStretchM, type PartingLevels } from './levels.js';
import { LoadHistory } from './load-history.js';
import type { Readings } from './readings.js';
import { RecentSamples, sharpWithinS, slowStepS } from './recent-samples.js';
import { judgeRemainder } from './remainder.js';

/** A parting is a step, which a transmitter's filter of up to 1 s turns into a decay at least this quick. */
const slowestDecayS = 1.25;
/** The load must stay away this long, counted from the break. */
const confirmS = { sharp: 2, filtered: 3.5, small: 6 };
/** In a swell it must stay away for longer than the waves have lately kept it, and lie still. */
const snatchWaitS = { least: 14, perSecondAway: 1.5, most: 30 };
/** Of the fall. Where the waves have been taking off less, they tell nothing of how long this one may last. */
const ofUsualSwell = 0.4;
/** A fall that has lasted this long was no snatch, and must not make the next line's parting look like one. */
const noSnatchS = 10;
/** The flank of a surge was falling as fast already. A parting loses this many times more than just before. */
const leastQuickening = 2;
/** A ship that ranges slowly has been easing her line for long; in a swell it was lately as low. */
const mostEased = { ofFall: 0.25, ofSteepest: 0.75 };
/** For noise, and for a tail that swings: a share of the fall, and of the strength. */
const leeway = { ofFall: 0.1, ofStrength: 0.004 };
const mostLeftShare = { plain: 0.6, small: 0.67 };
/** Of the fall. A small one's noise is a larger share of it, and what it left is watched more closely. */
const cameBackShare = { snatch: 0.25, small: 0.6, sag: 0.6 };
/** Of the fall. A tail swings, but a load that comes back by more is the next wave. */
const mostRebound = 0.3;
/** Of the least load that can be seen to part. A line's load comes and goes with the ship more than a chain's. */
const leastFallShare = { step: 0.55, blurredOnLine: 0.9 };
/** Of the same load. So small a fall is a parting only if it stands out, the drum is untouched, and it lies dead. */
const smallOnLine = { from: 0.5, fall: 0.35 };
const untouched = { beforeS: 5, m: 0.015 };
/** Of the fall, in the last second: by then any filter has all but settled. A small fall may be a surge's. */
const mostStillFalling = { large: 0.2, small: 0.1 };
/** Paying out less than this cannot take a load off: in all, and for each MBL of the stiffest line. */
const stillDrumM = { least: 0.045, perStrength: 0.25 };
/** An automatic winch also renders and stops, but the load then goes by degrees. */
const kick = { goneWithinS: 2.7, counterLagS: 0.3 };
/** Checking a running chain snatches it, and an anchor that is hove home is jammed and eased. */
const chainRanM = 1;
const homeM = 5;

const lookBackS = 8;
const spellS = 5;
const spells = 18;

/** A fall that only time can settle: a line's in a swell, a line's that is small, or a chain's that may be a sag. */
interface Doubt {
  kind: 'snatch' | 'small' | 'sag';
  fall: Fall;
  /** As it was before this fall was learnt. */
  usualFallKn: number;
}

/** Tells a line or chain that has parted from one that surged slack or was paid out. */
export class Collapse {
  /** The load before the latest collapse, and what it left on the sensor. */
  fromKn = 0;
  leftKn = 0;

  private readonly recent = new RecentSamples();
  private readonly history: LoadHistory;
  /** For each spell of the last minute and a half: its steepest fall and its lowest load. */
  private readonly spellFallKn = new Float64Array(spells);
  private readonly spellLowKn = new Float64Array(spells).fill(Number.POSITIVE_INFINITY);
  private spell = 0;
  private recentPeakKn = 0;
  private outM = Number.NaN;
  private doubt: Doubt | undefined;
  private concludedAtS = Number.NaN;

  constructor(private readonly levels: PartingLevels) {
    this.history = new LoadHistory(levels.strengthKn);
  }

  /** True for the one sample that confirms a collapse. */
  push(readings: Readings): boolean {
    const { elapsedS } = readings;
    if (!this.recent.push(readings)) return false;
    this.history.push(readings);
    this.outM = readings.outM;
    this.keep(readings);
    const backShare = (this.recent.surelyAt(0) - this.leftKn) / (this.fromKn - this.leftKn);
    if (backShare > cameBackShare[this.doubt?.kind ?? 'snatch']) {
      this.doubt = undefined;
      this.concludedAtS = Number.NaN;
    } else if (elapsedS - this.concludedAtS >= noSnatchS) {
      this.concludedAtS = Number.NaN;
      this.spellFallKn.fill(0);
    }
    const verdict = this.doubt ? this.settle(this.doubt, elapsedS) : 'whole';
    if (verdict !== 'whole') return verdict === 'parted' && this.conclude();
    this.doubt = undefined;
    return this.examine(false);
  }

  /** Decides now on a fall that is still waiting to be confirmed, unless it is too small for that. */
  confirm(): boolean {
    return this.doubt ? this.doubt.kind !== 'small' && this.conclude() : this.examine(true);
  }

  /** Nothing is known of how a load fell while it was not measured, unless it was seen to begin. */
  interrupt(): void {
    const { recent } = this;
    const hasBegun = recent.count > 1 && recent.loadAt(0) < 0.8 * recent.loadAt(recent.before(0, 2));
    if (!hasBegun && !this.doubt) this.forget();
  }

  forget(): void {
    this.recent.forget();
    this.history.forget();
    this.recentPeakKn = 0;
    this.doubt = undefined;
  }

  private keep({ elapsedS, rawKn, loadKn }: Readings): void {
    const { recent } = this;
    const { stepS } = recent;
    this.recentPeakKn = Math.max(recent.surelyAt(0), this.recentPeakKn * (1 - stepS / 30));

    const spell = Math.floor(elapsedS / spellS);
    const at = spell % spells;
    if (spell !== this.spell) {
      this.spell = spell;
      this.spellFallKn[at] = 0;
      this.spellLowKn[at] = Number.POSITIVE_INFINITY;
    }
    this.spellFallKn[at] = Math.max(this.spellFallKn[at] as number, recent.stepDownKn(0));
    const lowKn = stepS > slowStepS ? Math.max(rawKn, recent.loadAt(1)) : loadKn;
    if (lowKn < (this.spellLowKn[at] as number)) this.spellLowKn[at] = lowKn;
  }

  private settle({ kind, fall, usualFallKn }: Doubt, nowS: number): 'parted' | 'whole' | undefined {
    const { history, levels } = this;
    const { atS: sinceS, fromKn, leftKn } = fall;
    if (kind === 'small' && history.paidOutM(sinceS - untouched.beforeS) > untouched.m) return 'whole';
    if (kind !== 'snatch') return judgeRemainder(fall, nowS, history, levels);
    const { least, perSecondAway, most } = snatchWaitS;
    if (nowS - sinceS >= most) return 'parted';
    if (usualFallKn < ofUsualSwell * (fromKn - leftKn)) return undefined;
    const awayS = history.longestUnderS(leftKn + cameBackShare.snatch * (fromKn - leftKn), sinceS);
    if (nowS - sinceS < least + perSecondAway * awayS) return undefined;
    const isRising = this.recent.latelyKn > leftKn + leeway.ofFall * (fromKn - leftKn);
    return isRising || judgeRemainder(fall, nowS, history, levels) === 'whole' ? undefined : 'parted';
  }

  private examine(atOnce: boolean): boolean {
    const { recent } = this;
    const { tailKn } = this.levels;
    const nowKn = recent.loadAt(0);
    if (this.recentPeakKn < 0.7 * this.leastFromKn || nowKn > 0.8 * this.recentPeakKn) return false;
    if (nowKn - stillToLose * Math.max(0, recent.loadAt(recent.before(0, 1)) - nowKn) > tailKn) return false;
    let small: Fall | undefined;
    for (let age = recent.before(0, lookBackS); age >= 3; age--) {
      const size = this.brokeAfter(age, atOnce);
      if (!size || this.wasWorkedOff(age)) continue;
      const fall = fallAfter(age, recent);
      if (size === 'small') {
        small ??= fall;
        continue;
      }
      if (this.levels.hanging) return this.found(fall, mayBeSag(fall, this.history, this.levels) && 'sag');
      const isWave = this.isLikeItsSnatches(age, fall) || mayBeWave(fall, this.history, this.levels);
      return this.found(fall, !atOnce && isWave && 'snatch');
    }
    // Without a payout, easing a line a little would look the same.
    if (!small || Number.isNaN(recent.payoutAt(0)) || recent.timeAt(0) - small.atS < confirmS.small)
      return false;
    return standsOut(small, this.history, this.levels) && this.found(small, 'small');
  }

  private found(fall: Fall, doubt: Doubt['kind'] | false): boolean {
    this.fromKn = fall.fromKn;
    this.leftKn = fall.leftKn;
    if (!doubt) return this.conclude();
    this.doubt = { kind: doubt, fall, usualFallKn: this.history.usualFallKn };
    return false;
  }

  private get leastFromKn(): number {
    const { partedFromKn, hanging } = this.levels;
    return hanging ? partedFromKn : smallOnLine.from * partedFromKn;
  }

  /** Whether the samples since this one are those of a break just after it, and whether it is too small to be sure. */
  private brokeAfter(age: number, atOnce: boolean): 'plain' | 'small' | false {
    const { recent } = this;
    const { partedFromKn, strengthKn, hanging } = this.levels;
    const fromKn = recent.heldKn(age);
    const leftKn = recent.loadAt(0);
    const fallKn = fromKn - leftKn;
    if (fromKn < this.leastFromKn || leftKn > mostLeftShare[hanging ? 'plain' : 'small'] * fromKn)
      return false;
    if (fallKn < (hanging ? leastFallShare.step : smallOnLine.fall) * partedFromKn) return false;
    const leewayKn = leeway.ofFall * fallKn + leeway.ofStrength * strengthKn;
    const brokenByS = recent.timeAt(age - 1);
    const decaysKn = recent.isSlowAt(age) ? Math.min(fallKn, recent.loadAt(age - 1) - leftKn) : fallKn;
    let isSharp = true;
    for (let later = age - 1; later >= 0; later--) {
      const aboveKn = recent.loadAt(later) - leftKn - leewayKn;
      if (leftKn - recent.loadAt(later) > mostRebound * fallKn) return false;
      if (aboveKn <= 0) continue;
      if (aboveKn > decaysKn * Math.exp((brokenByS - recent.timeAt(later)) / slowestDecayS)) return false;
      if (recent.timeAt(later) - recent.timeAt(age) > sharpWithinS) isSharp = false;
    }
    const isClean = isSharp && !recent.isSlowAt(age);
    if (!isSharp && !this.tailsOff(age, leftKn, fallKn)) return false;
    const shape = isSharp ? 'sharp' : 'filtered';
    if (!atOnce && recent.timeAt(0) - recent.timeAt(age) < confirmS[shape]) return false;
    const size = fallKn > 2 * partedFromKn ? 'large' : 'small';
    if (!atOnce && recent.loadAt(recent.before(0, 1)) - leftKn > mostStillFalling[size] * fallKn)
      return false;
    if (!this.startsAtOnce(age)) return false;
    if (!isClean && this.wasEasing(age, fallKn)) return false;
    const leastFallKn = leastFallShare[hanging || isClean ? 'step' : 'blurredOnLine'] * partedFromKn;
    const isPlain = fromKn >= partedFromKn && fallKn >= leastFallKn && leftKn <= mostLeftShare.plain * fromKn;
    return isPlain ? 'plain' : 'small';
  }

  private wasEasing(age: number, fallKn: number): boolean {
    const { recent } = this;
    const easedKn = recent.lowestBeforeKn(age) - recent.heldKn(age);
    // A wild reading on the way down is no step.
    const steepestKn = recent.loadAt(age) > recent.heldKn(age) ? 0 : recent.steepestSinceKn(age);
    return easedKn > Math.max(mostEased.ofFall * fallKn, mostEased.ofSteepest * steepestKn);
  }

  private startsAtOnce(age: number): boolean {
    const { recent } = this;
    // On a slow instrument the break may have come just before the next sample.
    const isSlow = recent.isSlowAt(age);
    const fromKn = recent.heldKn(age);
    for (let later = age - 1; later >= 0; later--) {
      const spanS = recent.timeAt(later) - recent.timeAt(age);
      if (spanS < sharpWithinS) continue;
      const lostKn = fromKn - recent.loadAt(later);
      const lostBeforeKn = recent.heldKn(recent.before(age, spanS)) - fromKn;
      if (lostKn >= 0.5 * (fromKn - recent.loadAt(0))) return lostKn >= leastQuickening * lostBeforeKn;
      if (spanS > 1 && !(isSlow && later === age - 1)) break;
    }
    return false;
  }

  /** A filter's decay slows as it ends, whereas a ship that surges is moving fastest as her line goes slack. */
  private tailsOff(age: number, leftKn: number, fallKn: number): boolean {
    const { recent } = this;
    const earlyS = recent.passedS(age, leftKn + 0.85 * fallKn);
    const halfS = recent.passedS(age, leftKn + 0.5 * fallKn);
    const lateS = recent.passedS(age, leftKn + 0.15 * fallKn);
    const stepS = recent.timeAt(age - 1) - recent.timeAt(age);
    if (lateS - earlyS <= 0.8 + stepS) return true;
    return lateS - halfS >= (stepS > slowStepS ? 0.9 : 1.2) * (halfS - earlyS);
  }

  /** Whether the machine itself took the load off. Heaving in afterwards tells nothing: a freed drum does. */
  private wasWorkedOff(age: number): boolean {
    const { recent } = this;
    const { warningKn, strengthKn, hanging } = this.levels;
    const fromKn = recent.heldKn(age);
    // A line often parts while its brake renders.
    if (fromKn > warningKn) return false;
    const outM = recent.payoutAt(0);
    const earlier = recent.before(age, 3);
    const ranBeforeM = recent.payoutAt(age) - recent.payoutAt(earlier);
    if (hanging) {
      if (Math.abs(outM) < homeM || outM - recent.payoutAt(recent.before(age, 6)) > chainRanM) return true;
      // An anchor that breaks out of the ground still hangs there, with all its chain.
      const hangsKn = hanging.anchorKn + hanging.knPerM * outM;
      if (outM < recent.payoutAt(earlier) && recent.latelyKn > 0.78 * hangsKn) return true;
    }
    const stillM = Math.max(stillDrumM.least, (stillDrumM.perStrength * fromKn) / strengthKn);
    // Behind a filter, a line that is being eased also seems to hold its load while the drum starts.
    const hadRunLong =
      recent.payoutAt(recent.before(age, 2)) - recent.payoutAt(recent.before(age, 4)) > stillM;
    const ranMostBefore = ranBeforeM > 2 * (outM - recent.payoutAt(age));
    const wasRendering =
      ranBeforeM > 2 * stillM && recent.heldKn(earlier) < 1.1 * fromKn && (hadRunLong || ranMostBefore);
    const paidOutM = outM - recent.payoutAt(wasRendering ? recent.before(0, 1.5) : recent.before(age, 1));
    return paidOutM > stillM && !this.onlyKicked(age);
  }

  /** A drum may kick out as its line parts. It stops again, and gave less than the line's stretch while the load went. */
  private onlyKicked(age: number): boolean {
    const { recent, levels } = this;
    if (levels.hanging || recent.payoutAt(0) - recent.payoutAt(recent.before(0, 1.5)) > untouched.m)
      return false;
    const [fromKn, leftKn] = [recent.heldKn(age), recent.loadAt(0)];
    const goneS = recent.passedS(age, leftKn + 0.2 * (fromKn - leftKn));
    if (goneS - recent.timeAt(age) > kick.goneWithinS) return false;
    let gone = age;
    while (gone > 0 && recent.timeAt(gone) < goneS + kick.counterLagS) gone--;
    return (
      recent.payoutAt(gone) - recent.payoutAt(recent.before(age, 3)) <
      leastStretchM(levels, this.outM, fromKn - leftKn)
    );
  }

  /** In a swell a line may lose its load as steeply at every wave. Then only time can tell. */
  private isLikeItsSnatches(age: number, { fromKn, leftKn }: Fall): boolean {
    const { recent } = this;
    const fallKn = recent.steepestSinceKn(age);
    let usualFallKn = 0;
    let usualLowKn = Number.POSITIVE_INFINITY;
    const last = Math.floor(recent.timeAt(age) / spellS) - 1;
    for (let spell = Math.max(0, this.spell - spells + 1); spell <= last; spell++) {
      usualFallKn = Math.max(usualFallKn, this.spellFallKn[spell % spells] as number);
      usualLowKn = Math.min(usualLowKn, this.spellLowKn[spell % spells] as number);
    }
    let riseKn = 0;
    for (let older = age; older <= recent.before(age, 2 * spellS); older++) {
      usualFallKn = Math.max(usualFallKn, older > age ? recent.stepDownKn(older) : 0);
      usualLowKn = Math.min(usualLowKn, recent.loadAt(older));
      riseKn = Math.max(riseKn, -recent.stepDownKn(older));
    }
    if (fallKn > 3 * usualFallKn) return false;
    if (this.keptItsPace(age)) return true;
    const wasNearlyAsLow = usualLowKn < leftKn + 0.6 * (fromKn - leftKn);
    // A wave that is larger than those before it also rose more steeply.
    return wasNearlyAsLow && fallKn < 1.5 * Math.max(usualFallKn, riseKn);
  }

  /** Behind a filter, each second after the break loses at most 37% of what the one before did. */
  private keptItsPace(age: number): boolean {
    const { recent } = this;
    let second = age - 1;
    while (second > 0 && recent.timeAt(second) - recent.timeAt(age - 1) < 0.98) second--;
    let third = second;
    while (third > 0 && recent.timeAt(third) - recent.timeAt(second) < 0.98) third--;
    const lostKn = recent.loadAt(age - 1) - recent.loadAt(second);
    const { strengthKn } = this.levels;
    return recent.loadAt(second) - recent.loadAt(third) > 0.55 * lostKn + leeway.ofStrength * strengthKn;
  }

  private conclude(): true {
    this.forget();
    this.concludedAtS = this.recent.timeAt(0);
    return true;
  }
}
