// A motor against a load: a windlass keeping up a pull, and a winch hauling to a stall or rendering.
import { pocketM } from '../trials/rigs.js';
import { payoutBlurM, tensionBlur } from './gear.js';
import { hunt, perform, raise, unload } from './handling.js';
import type { Motion } from './motion.js';
import { bandOf, type Performance, type Stage } from './stage.js';

/** Heaves at the present load, in ten parts, between which the speed may change or the chain jump. */
function heave(stage: Stage, motion: Motion, seconds: number, speed: number): void {
  const { dice } = stage;
  const { tensionKn } = motion.now;
  const changeAt = stage.has('two-speed') ? dice.between(2, 8) : Infinity;
  for (let part = 0; part < 10; part++) {
    const pace = (part > changeAt ? 0.5 : 1) * (stage.has('heat-fade') ? 1 - 0.035 * part : 1);
    const inM = (speed * pace * seconds) / 10;
    if (stage.has('relief-valve-hunts')) hunt(stage, motion, seconds / 10, 0.02, -inM);
    else motion.go(seconds / 10, tensionKn, -inM);
    if (stage.has('chain-jumps') && part % 4 === 2) motion.jolt(0.6 * tensionKn, pocketM(stage.ship));
  }
}

export function pullTrial(stage: Stage): Performance {
  const { dice, gear, ship } = stage;
  const neededS = stage.kind === 'overload' ? 120 : 1800;
  const attempts = stage.has('adjusted-between-attempts') ? 2 : 1;
  const speed = Math.min(dice.between(0.06, 0.17), (ship.chainM - 80) / (attempts * 1.2 * neededS + 250));
  return perform(stage, ship.chainM - 20, stage.aim.limit, (motion, aim, last) => {
    const fades = aim.truth === 'bad' && stage.has('heat-fade') && aim.margin > 0.05;
    const trips = stage.has('motor-trips');
    const stalls = aim.truth === 'bad' && !trips;
    let loadKn = trips || fades ? aim.limit * dice.between(1.03, 1.12) : aim.figure;
    if (stage.has('light-load')) loadKn = aim.limit * dice.between(0.55, 0.93);
    let seconds = neededS * dice.between(1.01, 1.15) + dice.between(2, 20);
    if (stalls && !fades && attempts === 1 && dice.chance(0.3)) seconds = dice.between(15, 90);

    raise(stage, motion, stalls && !fades ? 0.9 * loadKn : loadKn, -speed);
    if (stalls && !fades) motion.go(3, 0.97 * loadKn, -1.8 * speed).go(4, loadKn, -0.8 * speed);
    if (stage.has('overshoot')) motion.jolt(loadKn * dice.between(1.1, 1.3), stalls ? 0 : -0.6 * speed);
    const fromS = motion.now.timeS;
    const aboveS = motion.secondsAbove(0.93 * aim.limit);
    if (stage.has('cut-short')) seconds = Math.max(5, neededS * dice.between(0.3, 0.75) - aboveS);
    motion.lively = stalls ? 0 : 1;
    motion.go(0.5, undefined, stalls ? 0 : -0.5 * speed);
    if (trips || fades) heave(stage, motion, neededS * dice.between(0.15, 0.5), speed);
    if (fades) motion.go(0.1 * neededS, aim.figure, -0.03 * neededS * speed);
    if (trips) motion.go(1, 0.97 * loadKn);
    if (trips || stalls) {
      const crawlM = stalls && dice.chance(0.5) ? -0.015 * speed * seconds : 0;
      if (stalls && stage.has('relief-valve-hunts')) hunt(stage, motion, seconds, 0.03, crawlM);
      else motion.go(seconds, undefined, crawlM);
    } else heave(stage, motion, seconds, speed);
    const toS = motion.now.timeS;
    unload(stage, motion, dice.chance(0.6) ? dice.between(0.3, 2.5) : 0);
    if (!last) return { measured: [fromS, toS] };

    if (stage.has('light-load')) stage.spoil('the test load was too light');
    if (stage.has('cut-short')) stage.spoil('the pull was ended before its time');
    stage.doubt(trips || fades, 'the log does not say why the pull ended');
    stage.doubt(stalls && seconds < neededS, 'a short stall could be a stop on the brake');
    stage.doubt(stalls && stage.has('no-payout'), 'with no payout, a stall could be a light load');
    stage.doubt(!stalls && stage.has('chain-jumps'), 'the pull was broken when the chain jumped');
    const hunting = stage.has('relief-valve-hunts') ? 0.03 : 0;
    const resolved = gear.lagS < pocketM(ship) / speed / 4;
    const swing = hunting + (stalls ? 0 : gear.swell + gear.ripple * (resolved ? 0.5 : 1));
    stage.doubt(aim.margin < swing + tensionBlur(gear, 10), 'the load is too near the limit');
    const countS = payoutBlurM(gear) / (0.5 * speed);
    stage.doubt(!stalls && seconds < neededS + 2 * gear.lagS + countS, 'too coarse to time the pull');
    stage.doubt(stalls && (countS > 8 || gear.lagS > 3), 'too coarse to show the motor slowing');
    return { measured: [fromS, toS], enoughS: neededS - aboveS - 10 };
  });
}

/** Takes in slack, then stretches the line ever more slowly to a stall. Returns the stall's times. */
function stall(
  stage: Stage,
  motion: Motion,
  stallKn: number,
  swing: number,
  last: boolean,
): [number, number] {
  const { dice, gear } = stage;
  const speed = dice.between(0.12, 0.35);
  const stretchM = dice.spread(0.3, 3) + gear.stretchM + stage.plainM;
  const slackM = dice.between(0.3, 3);
  motion.go(0.5, 0.03 * stallKn).go(slackM / speed, undefined, -slackM);
  if (stage.has('snatch')) motion.jolt(stallKn * dice.between(0.6, 1.3), -0.6 * speed);
  // The motor keeps its speed to 60% of the stall, and loses it steadily from there.
  motion.go((0.57 * stretchM) / speed, 0.6 * stallKn, -0.57 * stretchM);
  for (let part = 1; part <= 5; part++) {
    const seconds = (0.08 * stretchM) / (speed * (1.1 - 0.2 * part));
    motion.go(seconds, stallKn * (0.6 + 0.08 * part), -0.08 * stretchM);
  }
  if (stage.has('overshoot')) motion.jolt(stallKn * dice.between(1.05, 1.25));
  const fromS = motion.now.timeS;
  const seconds = dice.between(6, 40) + stage.plainS + stage.plainM / speed;
  if (swing) hunt(stage, motion, seconds, swing);
  else motion.go(seconds);
  if (last) {
    const blurM = payoutBlurM(gear);
    stage.doubt(seconds < 4 * gear.lagS + (4 * blurM) / speed, 'the stall is too short for this log');
    stage.doubt(stretchM - gear.stretchM < 2 * blurM, 'the counter does not show the drum slowing');
    const blur = tensionBlur(gear, seconds / 3) + swing;
    stage.doubt(stage.aim.margin < blur * (stage.kind === 'hauling' ? 1 : 2), 'too near the limit');
  }
  return [fromS, motion.now.timeS];
}

/** Hunting stays on one side of the limit, so that its crests and its mean give the same verdict. */
const swingOf = (stage: Stage, margin: number): number =>
  stage.has('relief-valve-hunts') ? Math.min(stage.dice.between(0.02, 0.06), 0.6 * margin) : 0;

export function haulingTrial(stage: Stage): Performance {
  const { dice } = stage;
  const [low] = bandOf(stage.kind, stage.ship);
  return perform(stage, dice.between(40, 80), stage.lineKn(low), (motion, aim, last) => {
    const stallKn = stage.lineKn(aim.figure);
    if (stage.has('light-load')) {
      const fromS = motion.go(5, stallKn * dice.between(0.5, 0.9), -1.25).now.timeS;
      const seconds = dice.between(15, 50);
      motion.go(seconds, undefined, -0.25 * seconds).go(1, 0, -0.25);
      unload(stage, motion);
      stage.spoil('the winch was never stalled');
      return { measured: [fromS, fromS + seconds] };
    }
    const measured = stall(stage, motion, stallKn, swingOf(stage, aim.margin), last);
    if (stage.has('heat-fade')) motion.go(dice.between(15, 60), stallKn * dice.between(0.85, 0.96));
    unload(stage, motion, dice.between(0.3, 2));
    const lowered = stage.has('adjusted-between-attempts') && aim.figure < low;
    stage.doubt(last && lowered, 'a lower stall after a good one could be the line being set up');
    stage.doubt(stage.has('no-payout') && aim.figure < low, 'with no payout, the load may have been light');
    return { measured };
  });
}

export function autoRenderTrial(stage: Stage): Performance {
  const { dice, gear } = stage;
  const haulKn = stage.lineKn(stage.ship.mblKn * dice.between(0.23, 0.32));
  return perform(stage, dice.between(40, 80), haulKn, (motion, aim, last) => {
    const [fromS] = stall(stage, motion, haulKn, swingOf(stage, aim.margin), last);
    const light = stage.has('light-load');
    const ratio = light ? 1 + (aim.figure - 1) * dice.between(0.2, 0.9) : aim.figure;
    const seconds = dice.between(6, 30) + stage.plainS;
    const runM = light ? 0 : seconds * dice.spread(0.03, 0.25) + stage.plainM;
    const toS = motion.go(dice.between(4, 25), haulKn * ratio).go(seconds, undefined, runM).now.timeS;
    unload(stage, motion);
    if (light) stage.spoil('the winch was never made to render');
    const unseen = runM < 3 * payoutBlurM(gear) + 2 * gear.stretchM || seconds < 4 * gear.lagS;
    stage.doubt(last && unseen, 'too little rendering for this log');
    stage.doubt(last && aim.margin < 2 * tensionBlur(gear, seconds / 3), 'rendering is too near the limit');
    return { measured: [fromS, toS] };
  });
}
