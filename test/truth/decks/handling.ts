// The work that every loaded trial shares: handling the line, putting the load on and taking it off.
import { Motion } from './motion.js';
import type { Aim, Performance, Stage } from './stage.js';

/** A slack spell, long enough to be seen at any rate. */
export function idle({ dice, gear }: Stage, motion: Motion): void {
  motion.go(dice.between(4, 15) + 4 * gear.lagS);
}

/** Veers, heaves or sets up the line, at a small part of the test load, and leaves it slack. */
function handle(stage: Stage, motion: Motion, loadKn: number): void {
  const { dice } = stage;
  for (let moves = dice.pick([1, 2, 3]); moves > 0; moves--) {
    const outM = dice.sign() * dice.between(0.5, 4);
    const speed = dice.between(0.1, 0.4);
    const lightKn = loadKn * dice.between(0.02, 0.14);
    motion.go(1.5, lightKn).go(Math.abs(outM) / speed, lightKn, outM);
    if (outM < 0 && dice.chance(0.4)) {
      motion.go(2, loadKn * dice.between(0.2, 0.35), -2 * speed).go(dice.between(5, 40));
    }
    motion.go(2, 0);
    idle(stage, motion);
  }
}

/** Raises the load while the drum turns at `speed` m/s. Returns the steepest rise near the top, in kN/s. */
export function raise(stage: Stage, motion: Motion, toKn: number, speed = 0): number {
  const { dice } = stage;
  const go = (seconds: number, tensionKn: number) => motion.go(seconds, tensionKn, speed * seconds);
  if (stage.has('snatch')) {
    go(1, 0.05 * toKn).jolt(toKn * dice.between(0.35, 0.75), 0.6 * speed);
  }
  if (!stage.has('raised-in-steps', 'jack-strokes')) {
    const seconds = speed ? dice.between(4, 12) : dice.spread(10, 70);
    go(0.6 * seconds, 0.8 * toKn);
    go(0.4 * seconds, toKn);
    return (0.5 * toKn) / seconds;
  }
  const jack = stage.has('jack-strokes');
  const count = Math.round(jack ? dice.between(12, 35) : dice.between(3, 5));
  const riseS = jack ? dice.between(0.6, 1.5) : dice.between(2, 8);
  const relaxed = jack ? dice.between(0.1, 0.3) / count : dice.between(0.005, 0.04);
  for (let step = 1; step < count; step++) {
    const restS = jack ? dice.between(0.7, 2.5) : dice.between(8, 45);
    const stepKn = (toKn * step) / count;
    go(riseS, stepKn);
    go(0.3 * restS, stepKn * (1 - 0.7 * relaxed));
    go(0.7 * restS, stepKn * (1 - relaxed));
  }
  go(riseS, toKn);
  return (toKn * (1 / count + relaxed)) / riseS;
}

/** Takes the load off. A machine that hauled pays `outM` back, unless the load is let go at the far end. */
export function unload(stage: Stage, motion: Motion, outM = 0): void {
  const { tensionKn } = motion.now;
  motion.lively = 0;
  if (stage.has('load-dumped')) motion.go(0.15, 0).jolt(0.08 * tensionKn);
  else motion.go(stage.dice.between(3, 15), 0, outM);
  idle(stage, motion);
}

/** A relief valve opening and closing about this load, by `swing` of it each way. */
export function hunt(stage: Stage, motion: Motion, seconds: number, swing: number, outM = 0): void {
  const { tensionKn } = motion.now;
  const swings = Math.ceil(seconds / stage.dice.between(0.35, 1.6));
  for (let index = 1; index <= swings; index++) {
    const side = index === swings ? 0 : (-1) ** index * stage.dice.between(0.7, 1);
    motion.go(seconds / swings, tensionKn * (1 + side * swing), outM / swings);
  }
}

/** A few touches of the lever. */
export function inch({ dice }: Stage, motion: Motion, direction: number): void {
  for (let touches = dice.pick([3, 4, 6]); touches > 0; touches--) {
    motion.go(dice.between(0.5, 1.5), undefined, direction * dice.between(0.05, 0.25)).go(dice.between(1, 6));
  }
}

/** One attempt, from slack to slack. `last` is false for one made before the machine was adjusted. */
export type Attempt = (motion: Motion, aim: Aim, last: boolean) => Pick<Performance, 'measured' | 'enoughS'>;

/** A loaded trial from end to end. `loadKn` is about the least load that an attempt would put on the line. */
export function perform(stage: Stage, payoutM: number, loadKn: number, attempt: Attempt): Performance {
  const { dice } = stage;
  const motion = new Motion(payoutM);
  idle(stage, motion);
  if (stage.has('handling-before', 'log-starts-late')) handle(stage, motion, loadKn);
  if (stage.has('false-start')) {
    const hauledM = stage.kind === 'duty-pull' || stage.kind === 'overload' ? 0.5 : 0;
    motion.go(dice.between(4, 12), loadKn * dice.between(0.3, 0.6), -hauledM).go(dice.between(1, 10));
    unload(stage, motion, hauledM);
  }
  if (stage.has('adjusted-between-attempts')) {
    attempt(motion, stage.earlierAim(), false);
    motion.go(dice.between(20, 120));
  }
  if (stage.has('inching')) inch(stage, motion.go(1, 0.04 * loadKn), -1);
  const beganS = motion.now.timeS;
  const result = attempt(motion, stage.aim, true);
  if (stage.has('handling-after', 'log-ends-early')) handle(stage, motion, loadKn);
  return { motion, whole: [beganS, result.measured[1]], ...result };
}
