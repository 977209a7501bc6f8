// A brake under a rising load: it holds, or the drum turns.
import { SETTINGS } from '../trials/types.js';
import { payoutBlurM, tensionBlur } from './gear.js';
import { idle, perform, raise, unload } from './handling.js';
import type { Motion } from './motion.js';
import { bandOf, type Performance, type Stage } from './stage.js';

/** The drum turns from the present load. Returns how far, and the least load on the way as a part of it. */
function slip(stage: Stage, motion: Motion): { runM: number; least: number } {
  const { dice } = stage;
  const breakKn = motion.now.tensionKn;
  const runM = dice.spread(0.2, 2) + stage.gear.stretchM + stage.plainM;
  if (stage.has('stick-slip')) {
    const least = dice.between(0.78, 0.94);
    const jerks = Math.ceil(runM / dice.between(0.04, 0.2));
    for (let jerk = 0; jerk < jerks; jerk++) {
      if (jerk) motion.go(dice.between(1.5, 5), breakKn * dice.between(0.985, 1));
      motion.go(0.3, breakKn * least, runM / jerks);
    }
    return { runM, least };
  }
  const running = dice.chance(0.5) ? 1 : dice.between(0.9, 1);
  const least = running * (stage.has('heat-fade') ? dice.between(0.8, 0.95) : 1);
  const seconds = stage.has('slips-and-grabs') ? dice.between(1, 2) : dice.between(5, 25);
  motion.go(0.5, breakKn * running, (0.5 * runM) / seconds);
  motion.go(seconds - 0.5, breakKn * least, runM * (1 - 0.5 / seconds));
  if (stage.has('slips-and-grabs')) motion.go(1, 0.85 * breakKn).go(dice.between(20, 60));
  return { runM, least };
}

/** Loads a brake until it turns, and notes what the instruments could miss. */
function breakAway(stage: Stage, motion: Motion, atKn: number, last: boolean): [[number, number], number] {
  const { gear, aim } = stage;
  const rise = raise(stage, motion, atKn) / atKn;
  const fromS = motion.now.timeS;
  const { runM, least } = slip(stage, motion);
  const toS = motion.now.timeS;
  unload(stage, motion);
  if (last) {
    const seenM = SETTINGS.slipM + 2 * payoutBlurM(gear) + 2 * gear.stretchM;
    const blur = tensionBlur(gear, 1) + rise * (gear.lagS + 1);
    stage.doubt(runM < seenM, 'the slip is small beside the counter or the stretch');
    stage.doubt(aim.margin < blur, 'the load at which it turned is too near the limit to read');
    stage.doubt(toS - fromS < 2 * gear.lagS, 'the slip falls between samples');
    stage.doubt(stage.has('no-payout'), 'nothing logged the drum');
  }
  return [[fromS, toS], least];
}

/** Keeps the load between a floor and a crest, as a leaking jack and its pump do. */
function sagAndPump({ dice }: Stage, motion: Motion, floorKn: number, seconds: number): void {
  const { tensionKn, timeS } = motion.now;
  while (motion.now.timeS < timeS + seconds) {
    motion.go(dice.between(10, 20), floorKn).go(dice.between(1, 3), tensionKn);
  }
}

export function holdTrial(stage: Stage): Performance {
  const { dice, gear } = stage;
  const limitKn = stage.lineKn(stage.aim.limit);
  return perform(stage, dice.between(25, 60), limitKn, (motion, aim, last) => {
    const figureKn = stage.lineKn(aim.figure);
    if (stage.has('creep')) {
      const perHoldM = Math.max(0.09, 2.5 * Math.min(0.1, gear.counterStepM), 8 * gear.payoutNoiseM);
      const speed = (perHoldM * dice.spread(1, 3)) / SETTINGS.holdS;
      const seconds = dice.between(40, 120);
      raise(stage, motion, figureKn);
      const fromS = motion.now.timeS;
      motion.go(8, limitKn * dice.between(1.02, 1.1), 8 * speed).go(seconds, undefined, seconds * speed);
      unload(stage, motion);
      stage.doubt(true, 'it creeps so slowly that the load at which it began is not plain');
      return { measured: [fromS, fromS + 8 + seconds] };
    }
    if (aim.truth === 'bad') return { measured: breakAway(stage, motion, figureKn, last)[0] };

    // The figure is the least load of the hold: the troughs of any swell or sag come down to it.
    let floorKn = figureKn / (1 - gear.swell);
    if (stage.has('light-load')) floorKn = (limitKn * dice.between(0.6, 0.93)) / (1 + gear.swell);
    let crestKn = floorKn * (stage.has('sags-and-pumped') ? dice.between(1.02, 1.06) : 1);
    if (stage.has('sags-under-limit')) [floorKn, crestKn] = [0.84 * limitKn, 1.05 * limitKn];
    const cut = stage.has('cut-short');
    const seconds = cut ? dice.between(5, 14) : dice.between(34, 100);
    const seatedM = stage.has('slips-and-grabs') ? dice.between(0.005, 0.03) : 0;
    if (cut) motion.go(dice.between(8, 20), 0.85 * limitKn).go(3, crestKn);
    else if (seatedM) {
      raise(stage, motion, 0.8 * crestKn);
      motion.go(0.4, 0.75 * crestKn, seatedM).go(dice.between(4, 12), crestKn);
    } else raise(stage, motion, crestKn);
    const fromS = motion.now.timeS;
    const aboveS = motion.secondsAbove(limitKn);
    if (stage.has('overshoot')) motion.go(0.7, crestKn * dice.between(1.04, 1.15)).go(1.5, crestKn);
    motion.lively = 1;
    motion.go(0.5);
    if (crestKn > floorKn && !cut) sagAndPump(stage, motion, floorKn, seconds);
    else motion.go(seconds);
    motion.lively = 0;
    const toS = motion.go(0.5).now.timeS;
    if (stage.has('slips-above-limit')) slip(stage, motion.go(10, crestKn * dice.between(1.08, 1.25)));
    if (stage.has('released-by-brake')) idle(stage, motion.go(dice.between(1, 6), 0, dice.between(0.3, 2)));
    else if (cut) idle(stage, motion.go(2, 0));
    else unload(stage, motion);
    if (!last) return { measured: [fromS, toS] };

    if (cut) stage.spoil('the load came off before the hold time');
    if (stage.has('light-load', 'sags-under-limit')) stage.spoil('the load was not kept up to the limit');
    if (stage.has('no-payout')) stage.spoil('nothing logged the drum, and no witness speaks for it');
    stage.hidesSlip = gear.counterStepM > 2 * SETTINGS.slipM;
    const unrecovered = stage.has('log-ends-early', 'slips-above-limit', 'released-by-brake');
    stage.doubt(
      seatedM + payoutBlurM(gear) > 0.9 * SETTINGS.slipM,
      'the counter is coarse for the tolerance',
    );
    stage.doubt(gear.stretchM > 0 && (unrecovered || seatedM > 0), 'stretch cannot be told from slip');
    stage.doubt(
      aim.margin < tensionBlur(gear, crestKn > floorKn || gear.swell ? 1 : 5),
      'too near the limit',
    );
    stage.doubt(toS - fromS < SETTINGS.holdS + 2 * gear.lagS + 1, 'too few samples to time the hold');
    // The last of the rise, and what follows the hold, may be above the limit too.
    const spareS = Math.max(aboveS, stage.has('slips-above-limit') ? SETTINGS.holdS : 5);
    return { measured: [fromS, toS], enoughS: SETTINGS.holdS - spareS };
  });
}

export function renderTrial(stage: Stage): Performance {
  const { dice } = stage;
  const [low, high] = bandOf(stage.kind, stage.ship);
  return perform(stage, dice.between(25, 60), stage.lineKn(low), (motion, aim, last) => {
    if (stage.has('light-load')) {
      raise(stage, motion, stage.lineKn(aim.figure) * dice.between(0.6, 0.97));
      const fromS = motion.now.timeS;
      const toS = motion.go(dice.between(3, 40)).now.timeS;
      unload(stage, motion);
      stage.spoil('the brake was never made to render');
      return { measured: [fromS, toS] };
    }
    const [measured, least] = breakAway(stage, motion, stage.lineKn(aim.figure), last);
    const running = aim.figure * (least - tensionBlur(stage.gear, 1));
    const crosses = [low, high].some((limit) => running < limit && limit < aim.figure);
    stage.doubt(last && crosses, 'it broke away on one side of a limit, and ran on the other');
    return { measured };
  });
}
