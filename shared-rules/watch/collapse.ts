import { decayAfter } from './decay.js';
import { drumWork, untouchedM } from './drum-work.js';
import { type Fall, fallAfter, mayBeWave, standsOut } from './fall.js';
import type { PartingLevels } from './levels.js';
import { LoadHistory } from './load-history.js';
import type { Readings } from './readings.js';
import { RecentSamples, sharpWithinS, slowStepS } from './recent-samples.js';
import { judgeRemainder } from './remainder.js';
import { isBreak, leastWaitS } from './sag.js';

/** A parting is a step, which a transmitter's filter of up to 1 s turns into a decay at least this quick. */
const slowestDecayS = 1.25;
/** What a filter of 1 s has still to lose, as a share of what it lost in the last second. */
const stillToLose = 0.6;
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
const cameBackShare = { snatch: 0.25, kick: 0.25, small: 0.6, sag: 0.6 };
/** Of the fall. A tail swings, but a load that comes back by more is the next wave. */
const mostRebound = 0.3;
/** Of the least load that can be seen to part. A line's load comes and goes with the ship more than a chain's. */
const leastFallShare = { step: 0.55, blurredOnLine: 0.9 };
/** Of the same load. So small a fall is a parting only if it stands out, the drum is untouched, and it lies dead. */
const smallOnLine = { from: 0.5, fall: 0.35 };
const untouchedBeforeS = 5;
/** Of the fall, in the last second: by then any filter has all but settled. A small fall may be a surge's. */
const mostStillFalling = { large: 0.2, small: 0.1 };
/** A chain's load climbs so fast at a snatch that the reading is up to this far behind it: a filter and a sample. */
const snatchLagS = 2;
/** Of the least load that can be seen to part: the least of it that such a reading shows, and then loses. */
const lagging = { from: 0.65, fall: 0.25 };
/** Of the same load. From a reading that its neighbours put lower, a worked chain has only jerked. */
const jerkFrom = 0.8;
/** The crew takes in a line that they have eased too far, and the ship's movement does as much. */
const kickWaitS = 15;
/** After a kick. A line that is paid out this far is being let go. */
const lettingGoM = 0.3;
/** Of the load. A line that was eased to more than this still moves with the ship. */
const leastHoldingShare = 0.15;

const lookBackS = 8;
const spellS = 5;
const spells = 18;

/** A fall that only time can settle: a line's in a swell, as its drum kicks, or that is small; or a chain's. */
interface Doubt {
  kind: 'snatch' | 'kick' | 'small' | 'sag';
  fall: Fall;
  /** As it was before this fall was learnt. */
  usualFallKn: number;
  /** Nothing is raised sooner. */
  waitS: number;
}

/** Tells a line or chain that has parted from one that surged slack or was paid out. */
export class Collapse {
  /** The load before the latest collapse, and what it left on the sensor. */
  fromKn = 0;
  leftKn = 0;
  wasKicked = false;
  /** Whether nothing but damage could explain it, even if the load were to come back. */
  wasSure = false;

  private readonly recent = new RecentSamples();
  private readonly history: LoadHistory;
  /** For each spell of the last minute and a half: its steepest fall and its lowest load. */
  private readonly spellFallKn = new Float64Array(spells);
  private readonly spellLowKn = new Float64Array(spells).fill(Number.POSITIVE_INFINITY);
  private spell = 0;
  private recentPeakKn = 0;
  private outM = Number.NaN;
  private workedAtS = Number.NEGATIVE_INFINITY;
  private doubt: Doubt | undefined;
  private concludedAtS = Number.NaN;

  constructor(private readonly levels: PartingLevels) {
    this.history = new LoadHistory(levels.strengthKn);
  }

  /** True for the one sample that confirms a collapse. `isWorked`: the controls say that somebody has the drum in hand. */
  push(readings: Readings, isWorked = false): boolean {
    const { elapsedS } = readings;
    if (isWorked) this.workedAtS = elapsedS;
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
    if (verdict === 'parted') return this.conclude();
    // The samples after a kick may yet show that it gave too little to ease the line.
    if (!verdict) return this.doubt?.kind === 'kick' && this.examine(false);
    this.doubt = undefined;
    return this.examine(false);
  }

  /** Decides now on a fall that is still waiting to be confirmed, unless it is small or may have been eased. */
  confirm(): boolean {
    return this.doubt ? this.doubt.kind === 'snatch' && this.conclude() : this.examine(true);
  }

  /** The latest collapse has proved to be what a whole line or chain does here. */
  learnItWasWhole(): void {
    this.history.usualFallKn = Math.max(this.history.usualFallKn, this.fromKn - this.leftKn);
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

  private settle({ kind, fall, usualFallKn, waitS }: Doubt, nowS: number): 'parted' | 'whole' | undefined {
    const { history, levels } = this;
    const { atS: sinceS, fromKn, leftKn, tookS } = fall;
    const hasWaited = nowS - sinceS >= waitS;
    if (kind === 'small' && history.paidOutM(sinceS - untouchedBeforeS) > untouchedM) return 'whole';
    if (kind === 'kick') {
      if (history.paidOutM(sinceS + tookS) > lettingGoM) return 'whole';
      const mayHold = leftKn > leastHoldingShare * fromKn;
      if (mayHold && judgeRemainder(fall, nowS, history, levels) === 'whole') return 'whole';
      return hasWaited ? 'parted' : undefined;
    }
    if (kind !== 'snatch') {
      const verdict = judgeRemainder(fall, nowS, history, levels);
      if (verdict !== 'parted' || hasWaited) return verdict;
      return Number.isFinite(waitS) ? undefined : 'whole';
    }
    const { least, perSecondAway, most } = snatchWaitS;
    if (nowS - sinceS >= most) return 'parted';
    if (usualFallKn < ofUsualSwell * (fromKn - leftKn)) return undefined;
    const awayS = history.longestUnderS(leftKn + cameBackShare.snatch * (fromKn - leftKn), sinceS);
    if (nowS - sinceS < least + perSecondAway * awayS) return undefined;
    const isRising = this.recent.latelyKn > leftKn + leeway.ofFall * (fromKn - leftKn);
    return isRising || judgeRemainder(fall, nowS, history, levels) === 'whole' ? undefined : 'parted';
  }

  private examine(atOnce: boolean): boolean {
    const { recent, history, levels } = this;
    const nowKn = recent.loadAt(0);
    if (this.recentPeakKn < 0.7 * this.leastFromKn || nowKn > 0.9 * this.recentPeakKn) return false;
    if (nowKn - stillToLose * Math.max(0, recent.loadAt(recent.before(0, 1)) - nowKn) > levels.tailKn)
      return false;
    let doubtful: Pick<Doubt, 'kind' | 'fall'> | undefined;
    for (let age = recent.before(0, lookBackS); age >= 3; age--) {
      const size = this.brokeAfter(age, atOnce);
      if (!size) continue;
      const drum = drumWork(age, recent, levels, this.outM);
      if (drum === 'eased' || (drum === 'kicked' && size === 'small')) continue;
      const fall = { ...fallAfter(age, recent), wasKicked: drum === 'kicked' };
      if (levels.hanging) {
        const mayBeJerk = size === 'small' || recent.surelyAt(age) < jerkFrom * levels.partedFromKn;
        if (mayBeJerk && history.wasWorkedBefore(fall.atS)) continue;
        const decay = decayAfter(age, recent, history);
        if (isBreak(fall, decay, history, levels)) return this.found(fall);
        const chainOutKn = levels.hanging.knPerM * this.outM;
        return this.found(fall, 'sag', leastWaitS(fall, decay, history, levels, chainOutKn));
      }
      // Nobody eases a heavily loaded line, so a kick there leaves no doubt.
      if (size === 'small' || (fall.wasKicked && fall.fromKn < levels.slipFromKn)) {
        doubtful ??= { kind: size === 'small' ? 'small' : 'kick', fall };
        continue;
      }
      const isWave = this.isLikeItsSnatches(age, fall) || mayBeWave(fall, history, levels);
      return this.found(fall, !atOnce && isWave ? 'snatch' : undefined);
    }
    if (!doubtful || this.doubt) return false;
    const { kind, fall } = doubtful;
    if (kind === 'kick') return this.workedAtS < fall.atS && this.found(fall, kind, kickWaitS);
    // Without a payout, easing a line a little would look the same.
    if (Number.isNaN(recent.payoutAt(0)) || fall.tookS < confirmS.small) return false;
    return standsOut(fall, history, levels) && this.found(fall, kind);
  }

  private found(fall: Fall, doubt?: Doubt['kind'], waitS = 0): boolean {
    const { usualFallKn } = this.history;
    this.fromKn = fall.fromKn;
    this.leftKn = fall.leftKn;
    this.wasKicked = fall.wasKicked ?? false;
    const isInSwell = usualFallKn >= ofUsualSwell * (fall.fromKn - fall.leftKn);
    this.wasSure = !(doubt || this.wasKicked || isInSwell || this.levels.hanging);
    if (!doubt) return this.conclude();
    this.doubt = { kind: doubt, fall, usualFallKn, waitS };
    return false;
  }

  private get leastFromKn(): number {
    const { partedFromKn, hanging } = this.levels;
    return (hanging ? lagging : smallOnLine).from * partedFromKn;
  }

  /** Whether the samples since this one are those of a break just after it, and whether it is too small to be sure. */
  private brokeAfter(age: number, atOnce: boolean): 'plain' | 'small' | false {
    const { recent } = this;
    const { partedFromKn, strengthKn, hanging } = this.levels;
    const fromKn = recent.heldKn(age);
    const leftKn = recent.loadAt(0);
    const fallKn = fromKn - leftKn;
    if (!this.isLargeEnough(age)) return false;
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

  private isLargeEnough(age: number): boolean {
    const { recent } = this;
    const { partedFromKn, hanging } = this.levels;
    const [fromKn, leftKn] = [recent.heldKn(age), recent.loadAt(0)];
    if (fromKn < this.leastFromKn || fromKn - leftKn < (hanging ? lagging : smallOnLine).fall * partedFromKn)
      return false;
    if (!hanging) return leftKn <= mostLeftShare.small * fromKn;
    const brokeAtKn = fromKn + snatchLagS * Math.max(0, fromKn - recent.loadAt(recent.before(age, 1)));
    return (
      brokeAtKn >= partedFromKn &&
      leftKn <= mostLeftShare.plain * brokeAtKn &&
      brokeAtKn - leftKn >= leastFallShare.step * partedFromKn
    );
  }

  private wasEasing(age: number, fallKn: number): boolean {
    const { recent } = this;
    const easedKn = recent.lowestBeforeKn(age) - recent.heldKn(age);
    // A wild reading on the way down is no step.
    const steepestKn = recent.loadAt(age) > recent.heldKn(age) ? 0 : recent.steepestSinceKn(age, 1);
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
