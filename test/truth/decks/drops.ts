// An anchor let go on the brake, and stopped several times on its way down.
import { hangingKn, pocketM } from '../trials/rigs.js';
import { SETTINGS } from '../trials/types.js';
import { payoutBlurM } from './gear.js';
import { idle, inch } from './handling.js';
import { Motion } from './motion.js';
import type { Performance, Stage } from './stage.js';

/** Also sets the stage's figure: how far the chain went on at its worst stop. */
export function dropTrial(stage: Stage): Performance {
  const { dice, gear, ship } = stage;
  const walksOut = stage.has('handling-before', 'log-starts-late');
  const firstM = walksOut ? 1 : ship.waterlineM + dice.between(0, 8);
  const motion = new Motion(firstM, hangingKn(ship, firstM));
  const run = (seconds: number, outM: number, borne = 1) =>
    motion.go(seconds, borne * hangingKn(ship, motion.now.payoutM + outM), outM);
  motion.lively = 1;
  idle(stage, motion);
  if (walksOut) idle(stage, run(ship.waterlineM / dice.between(0.12, 0.3), ship.waterlineM));
  if (stage.has('inching')) inch(stage, motion, 1);
  idle(stage, motion);

  const fromS = motion.now.timeS;
  const stops = dice.pick([3, 3, 4, 5]);
  const weakFrom = stage.good || stage.has('runs-away') ? Infinity : Math.floor(dice.between(0, stops));
  let slippedM = 0;
  for (let stop = 0; stop < stops; stop++) {
    const speed = dice.between(1.5, 4);
    const fallM = dice.between(6, 18);
    const brakingS = dice.between(0.8, 3);
    run(0.3, 0.05, 0.3);
    run(1.2, 0.6 * speed, 0.3);
    run(fallM / speed, fallM, 0.35);
    if (stage.has('runs-away') && stop === stops - 1) {
      slippedM = ship.chainM - 10 - motion.now.payoutM;
      run(1, speed, 0.9);
      run(slippedM / (1.5 * speed), slippedM - speed, 0.7);
      stage.doubt(true, 'the log does not say whether the brake was put on');
      break;
    }
    const snub = 1 + speed / brakingS / 9.81;
    run(0.2, 0.2 * speed, snub);
    for (const pace of [0.83, 0.5, 0.17]) run(brakingS / 3, (pace * speed * brakingS) / 3, snub);
    run(0.4, 0);
    if (stop < weakFrom) {
      motion.go(stage.has('short-rests') ? dice.between(8, 25) : dice.between(36, 70));
      continue;
    }
    // A slip is several counts long, and longer than a link or two eased out on purpose.
    const delayed = stage.has('rests-then-slips');
    const slipM = Math.max(dice.spread(delayed ? 1.5 : 0.4, 4), 2 * payoutBlurM(gear));
    if (delayed) motion.go(dice.between(4, 20));
    run(dice.between(35, 70), slipM);
    slippedM = Math.max(slippedM, slipM);
  }
  const toS = motion.now.timeS;
  if (!stage.has('runs-away')) {
    if (stage.has('eased-on-to-stopper')) {
      run(dice.between(2, 6), pocketM(ship) * dice.between(0.3, 0.8));
      idle(stage, motion.go(1.5, 0, 0.02));
    }
    if (stage.has('handling-after', 'log-ends-early')) {
      const inM = dice.between(5, motion.now.payoutM - 2);
      run(2, 0);
      idle(stage, run(inM / dice.between(0.15, 0.3), -inM));
    }
  }
  stage.aim.figure = slippedM;
  stage.doubt(stage.has('rests-then-slips'), 'the brake may have been eased on purpose');
  stage.doubt(stage.good && stage.has('short-rests'), 'the stops are shorter than the hold time');
  stage.doubt(stage.good && payoutBlurM(gear) > 0.9 * SETTINGS.slipM, 'the counter could hide a slow slip');
  stage.doubt(gear.lagS > 2.5, 'too few samples to follow a drop');
  return { motion, whole: [fromS, toS], measured: [fromS, toS] };
}
