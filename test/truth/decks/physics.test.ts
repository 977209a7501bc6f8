// Works each verdict afresh from the noiseless motion, by brute force, and checks the labels against it.
import { describe, expect, it } from 'vitest';
import { BULKER, COASTER, layerFactor, TANKER, vesselPath, YACHT } from '../trials/rigs.js';
import { describeTrial } from '../trials/score.js';
import { KINDS } from '../trials/types.js';
import { COMPLICATIONS } from './complications.js';
import { type DeckTrial, makeDeckTrial, makeDeckTrials } from './index.js';
import type { Moment, Motion } from './motion.js';

const TICK_S = 0.25;
const trials = [...makeDeckTrials(520), ...makeDeckTrials(200, { firstSeed: 41, kinds: ['drop-brake'] })];
const shipOf = (trial: DeckTrial) =>
  [BULKER, COASTER, TANKER, YACHT].find((ship) => vesselPath(ship) === trial.vessel) ?? BULKER;
const ticks = (motion: Motion) =>
  Array.from({ length: motion.now.timeS / TICK_S + 1 }, (_, index) => motion.at(index * TICK_S));

/** Unbroken runs of ticks of which something is true, given the tick before. */
function spells(all: Moment[], holds: (now: Moment, before: Moment) => boolean): Moment[][] {
  const found: Moment[][] = [[]];
  all.forEach((now, index) => {
    if (holds(now, all[index - 1] ?? now)) found.at(-1)?.push(now);
    else if (found.at(-1)?.length) found.push([]);
  });
  return found.filter((spell) => spell.length);
}

/** Seconds from the last time that the anchor rose past a depth until it had risen so much further. */
function riseS(trial: DeckTrial, depthM: number, byM: number): number {
  const topM = depthM + shipOf(trial).waterlineM;
  const all = ticks(trial.motion);
  const from = all.filter((tick) => tick.payoutM >= topM).pop();
  const to = from && all.find((tick) => tick.timeS > from.timeS && tick.payoutM <= topM - byM);
  return to ? to.timeS - from.timeS : Infinity;
}

function meetsRule(trial: DeckTrial): boolean {
  const ship = shipOf(trial);
  const factor = layerFactor(ship, trial.layer);
  const every = ticks(trial.motion).map((tick) => ({ ...tick, tensionKn: tick.tensionKn * factor }));
  const still = (now: Moment, before: Moment) => now.payoutM === before.payoutM;
  const peakKn = (of: Moment[]) => of.reduce((most, tick) => Math.max(most, tick.tensionKn), 0);
  const lasts = (found: Moment[][], seconds: number) => found.some((run) => run.length * TICK_S >= seconds);
  // The last spell under a real load is the last attempt.
  const loadedKn = trial.kind === 'auto-render' ? 0.12 * ship.mblKn : 0.42 * trial.limit;
  const attempt = spells(every, (tick) => tick.tensionKn > loadedKn).pop() ?? [];
  const stallKn = () => {
    const stall = spells(attempt, still).find((spell) => spell.length > 16) ?? [];
    return stall.slice(4, 20).reduce((sum, tick, _, { length }) => sum + tick.tensionKn / length, 0);
  };
  switch (trial.kind) {
    case 'hoist':
      return riseS(trial, 82.5, 55) <= (55 / 9) * 60;
    case 'hoist-deep':
      return riseS(trial, 120, 37.5) <= (37.5 / 4.5) * 60;
    case 'hoist-design-depth':
      return riseS(trial, 110, 27.5) <= (27.5 / 3) * 60;
    case 'weigh-yacht':
      return riseS(trial, 82.5, 82.5) <= 540;
    case 'weigh-yacht-both':
      return [trial, { ...trial, ...trial.second }].every((run) => riseS(run, 55, 55) <= 360);
    case 'duty-pull':
    case 'overload': {
      const pulls = spells(attempt, (now, before) => now.tensionKn >= trial.limit && !still(now, before));
      return lasts(pulls, trial.kind === 'overload' ? 120 : 1800);
    }
    case 'brake-holding':
    case 'windlass-brake':
      return lasts(
        spells(attempt, (now, before) => now.tensionKn >= trial.limit && still(now, before)),
        30,
      );
    case 'brake-render': {
      const { moments } = trial.motion;
      const turns = moments.filter((now, index) => now.payoutM < (moments[index + 1]?.payoutM ?? 0));
      const first = turns.find((moment) => moment.timeS >= (attempt[0]?.timeS ?? 0));
      return Math.abs(((first?.tensionKn ?? 0) * factor) / (0.6 * ship.mblKn) - 1) <= 0.05;
    }
    case 'hauling':
      return stallKn() >= ship.mblKn / 4.5 && stallKn() <= ship.mblKn / 3;
    case 'auto-render': {
      const renderKn = peakKn(
        attempt.filter((now, index) => now.payoutM > (attempt[index - 1] ?? now).payoutM),
      );
      return renderKn / stallKn() >= 1.05 && renderKn / stallKn() <= 1.5;
    }
    case 'drop-brake': {
      const creeps = spells(every, (now, before) => {
        const speed = (now.payoutM - before.payoutM) / TICK_S;
        return speed > 0 && speed < 0.119;
      });
      return !lasts(creeps, 15) && trial.motion.now.payoutM < ship.chainM - 20;
    }
  }
}

describe('the deck generator', () => {
  it.each(KINDS)(
    'allows %s a pass only where the motion meets the rule, and a fail only where not',
    (kind) => {
      const ofKind = trials.filter((trial) => trial.kind === kind);
      for (const trial of ofKind) {
        const has = (...names: string[]) => trial.complications.some((name) => names.includes(name));
        // These break a pull for a moment, which a surveyor may or may not overlook.
        if (/pull|overload/.test(kind) && has('chain-jumps', 'relief-valve-hunts') && !trial.decidable)
          continue;
        if (trial.acceptable.includes('pass')) expect(meetsRule(trial), describeTrial(trial)).toBe(true);
        if (trial.acceptable.includes('fail') || has('light-load', 'cut-short', 'sags-under-limit')) {
          expect(meetsRule(trial), describeTrial(trial)).toBe(false);
        }
      }
      const decided = ofKind.filter((trial) => trial.decidable).flatMap((trial) => trial.acceptable);
      expect(new Set(decided)).toEqual(new Set(['pass', 'fail']));
    },
  );

  it('logs the motion to within the instruments, when done by the book', () => {
    for (const { log, motion, instruments } of makeDeckTrials(39, { complications: [] })) {
      const peakKn = Math.max(...motion.moments.map((moment) => moment.tensionKn));
      const strays = log.timeS.filter((timeS, row) => {
        const { tensionKn, payoutM } = motion.at(timeS);
        const errorKn = Math.abs((log.tensionKn[row] as number) - tensionKn);
        const errorM = Math.abs((log.payoutM[row] as number) - payoutM);
        return !(
          errorKn <= peakKn * (6 * instruments.noise + instruments.display) + 0.001 &&
          errorM <= instruments.counterStepM + 6 * instruments.payoutNoiseM
        );
      });
      expect(strays).toEqual([]);
    }
  });

  it('uses every complication, and at most three at once', () => {
    const used = new Set(trials.flatMap((trial) => trial.complications));
    expect([...used].sort()).toEqual(Object.keys(COMPLICATIONS).sort());
    expect(Math.max(...trials.map((trial) => trial.complications.length))).toBe(3);
  });

  it.each(KINDS)('gives the same %s log for the same seed, and another for another', (kind) => {
    const written = (seed: number) => JSON.stringify(makeDeckTrial(kind, seed).log);
    expect(written(7)).toBe(written(7));
    expect(written(7)).not.toBe(written(8));
  });
});
