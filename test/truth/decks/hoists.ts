// A windlass heaving up a hanging anchor between two marks.
import { hangingKn, pocketM } from '../trials/rigs.js';
import { payoutBlurM } from './gear.js';
import { idle, inch } from './handling.js';
import { Motion } from './motion.js';
import type { Aim, Performance, Stage } from './stage.js';

/** The depth of the first mark, and the length that is timed. */
const COURSES: Record<string, [number, number]> = {
  hoist: [82.5, 55],
  'hoist-deep': [120, 37.5],
  'hoist-design-depth': [110, 27.5],
  'weigh-yacht': [82.5, 82.5],
  'weigh-yacht-both': [55, 55],
};

/** A heave from one payout to another, in a time that is later stretched to give the machine's figure. */
function shapeHeave(stage: Stage, fromM: number, toM: number, markM: number, lengthM: number): Motion {
  const { dice } = stage;
  const shape = new Motion(fromM, 1);
  const within = () => markM - lengthM * dice.between(0.1, 0.9);
  const [changeM, washM] = [within(), within()];
  const jumpsM = stage.has('chain-jumps') ? [within(), within(), within()] : [];
  const geared = stage.has('two-speed') ? dice.pick([0.5, 1.6, 2]) : 1;
  const fade = stage.has('heat-fade') ? dice.between(0.15, 0.45) : -dice.between(0, 0.08);
  const legM = (fromM - toM) / 120;
  for (let leg = 0; leg < 120; leg++) {
    const atM = fromM - leg * legM;
    const passes = (pointM: number) => pointM <= atM && pointM > atM - legM;
    const atShackle = stage.has('joining-shackles') && atM > 20 && atM % 27.5 < 1.5;
    const pace = (atM < changeM ? geared : 1) * (1 - (fade * leg) / 120) * (atShackle ? 0.35 : 1);
    shape.go(legM / pace, 1, -legM);
    if (stage.has('washing-pause') && passes(washM)) shape.go(lengthM * dice.between(0.03, 0.15));
    if (jumpsM.some(passes)) {
      const jumpM = pocketM(stage.ship);
      shape
        .go(0.03, 0.5, jumpM)
        .go(0.03, 1.4)
        .go(0.05, 1)
        .go(jumpM / pace, 1, -jumpM);
    }
  }
  return shape;
}

export function hoistTrial(stage: Stage): Performance {
  const { dice, gear, ship, kind } = stage;
  const [markDepthM, lengthM] = COURSES[kind] as [number, number];
  const yacht = kind.startsWith('weigh');
  const markM = markDepthM + ship.waterlineM;
  let startM = markM + dice.between(2.5, kind === 'hoist' ? 30 : 12);
  if (stage.has('shallow-start')) startM = markM - dice.between(4, 15);
  let waterM = Infinity;
  if (stage.has('anchor-on-bottom')) waterM = markDepthM - dice.between(8, 20);
  if (stage.has('breaking-out')) waterM = startM - ship.waterlineM + 2;
  const endM = yacht ? 0.05 : markM - lengthM - dice.between(2.5, 10);
  const weightKn = (payoutM: number) => hangingKn(ship, payoutM, waterM);
  const speedOf = (aim: Aim) => (yacht ? lengthM / aim.figure : aim.figure) / 60;

  const readyM = startM + (stage.has('breaking-out') ? dice.between(8, 25) : stage.has('inching') ? 1.5 : 0);
  const firstM = stage.has('handling-before', 'log-starts-late') ? dice.between(1, readyM - 15) : readyM;
  const motion = new Motion(firstM, weightKn(firstM));
  motion.lively = 1;
  const travel = (toM: number, speed: number) => {
    const fromM = motion.now.payoutM;
    const legs = Math.ceil(Math.abs(toM - fromM));
    for (let leg = 1; leg <= legs; leg++) {
      const legM = (toM - fromM) / legs;
      motion.go(Math.abs(legM) / speed, weightKn(fromM + leg * legM), legM);
    }
  };
  const walkOut = () => {
    travel(readyM, dice.between(0.2, 0.5));
    idle(stage, motion);
  };
  // Any two shots may be timed in `hoist`, so the figure is made true of the least favourable pair.
  const heave = (aim: Aim, stopM: number) => {
    const fromM = motion.now.payoutM;
    const shape = shapeHeave(stage, fromM, endM, markM, lengthM);
    const deepestM = kind === 'hoist' ? Math.max(fromM, markM) : markM;
    const times = Array.from({ length: 41 }, (_, index) => {
      const topM = Math.min(fromM, markM + ((deepestM - markM) * index) / 40);
      const bottomM = Math.max(topM - lengthM, endM + 0.01);
      return ((shape.heavedTo(bottomM) - shape.heavedTo(topM)) * lengthM) / (topM - bottomM);
    });
    const scale = lengthM / speedOf(aim) / (aim.truth === 'good' ? Math.max(...times) : Math.min(...times));
    const beganS = motion.now.timeS;
    for (const { timeS, tensionKn, payoutM } of shape.moments.slice(1)) {
      if (payoutM < stopM) break;
      const { now } = motion;
      motion.go(beganS + timeS * scale - now.timeS, tensionKn * weightKn(payoutM), payoutM - now.payoutM);
    }
  };

  idle(stage, motion);
  walkOut();
  if (stage.has('false-start')) {
    travel(readyM - dice.between(2, 12), speedOf(stage.aim));
    idle(stage, motion);
    walkOut();
  }
  if (stage.has('adjusted-between-attempts')) {
    heave(stage.earlierAim(), 0);
    motion.go(dice.between(30, 120));
    walkOut();
  }
  const beganS = motion.now.timeS;
  if (stage.has('inching')) inch(stage, motion, -1);
  if (stage.has('breaking-out')) {
    travel(startM + 2, speedOf(stage.aim));
    motion.go(dice.between(8, 25), weightKn(startM) * dice.between(1.4, 2), -0.4).go(dice.between(2, 15));
    motion.go(1.5, weightKn(startM), -0.7);
  }
  if (stage.has('inching', 'breaking-out')) idle(stage, motion);
  const topM = motion.now.payoutM;
  const unfinished = stage.has('cut-short', 'motor-trips');
  const stopM = (kind === 'hoist' ? topM : markM) - lengthM * dice.between(0.4, 0.8);
  const heavedS = motion.now.timeS;
  heave(stage.aim, unfinished ? stopM : 0);
  const fromS = motion.heavedTo(Math.min(topM, markM), heavedS) || heavedS;
  const toS = motion.heavedTo((kind === 'hoist' ? topM : markM) - lengthM, heavedS) || motion.now.timeS;
  const endedS = motion.now.timeS;
  if (stage.has('motor-trips')) motion.go((1.2 * lengthM) / speedOf(stage.aim));
  if (!unfinished) idle(stage, motion);
  if (!unfinished && stage.has('inching')) inch(stage, motion, yacht ? 1 : -1);
  if (!unfinished && stage.has('handling-after', 'log-ends-early')) {
    travel(yacht || dice.chance(0.4) ? endM + dice.between(3, 20) : 0.5, dice.between(0.1, 0.3));
    idle(stage, motion);
  }

  if (stage.has('shallow-start')) stage.spoil('the run began above the first mark');
  if (stage.has('anchor-on-bottom')) stage.spoil('the anchor was on the bottom at the first mark');
  if (stage.has('cut-short')) stage.spoil('the log ends before the second mark, with time in hand');
  if (stage.has('counter-set-back')) stage.spoil('the counter was set back during the run');
  stage.doubt(stage.has('motor-trips'), 'the log does not say why the heave ended');
  const blur = (2 * gear.lagS * speedOf(stage.aim) + payoutBlurM(gear)) / lengthM;
  stage.doubt(stage.aim.margin < 1.5 * blur, 'too near the limit for this rate and counter');
  stage.doubt(yacht && payoutBlurM(gear) > 1, 'the counter may not show the anchor at the surface');
  stage.doubt(
    kind === 'hoist' && stage.has('breaking-out', 'inching') && !stage.good,
    'the start is unclear',
  );
  stage.doubt(
    !stage.good && stage.has('washing-pause'),
    'the crew, not the windlass, may have lost the time',
  );
  const performance: Performance = { motion, whole: [beganS, endedS], measured: [fromS, toS] };
  if (kind === 'weigh-yacht-both') {
    // The other anchor passes both marks between this one's, so this one's time is the pair's.
    const seconds = lengthM / speedOf(stage.aim);
    const speed = lengthM / (Math.min(seconds, 350) * dice.between(0.75, 0.92));
    const second = new Motion(markM + 3, weightKn(markM + 3));
    second.lively = 1;
    second.go(Math.max(1, fromS + 0.03 * seconds - 3 / speed));
    second.go((markM + 3 - endM) / speed, weightKn(endM), endM - markM - 3);
    performance.second = second;
    performance.whole[0] = Math.min(beganS, (second.moments[1]?.timeS ?? 0) - 1);
  }
  return performance;
}
