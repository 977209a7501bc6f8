import { expect, it } from 'vitest';
import { FixScreen } from '../../../shared-rules/anchor-watch/fix-screen.js';
import { moved } from '../../../shared-rules/anchor-watch/plane.js';
import { Chance } from '../../truth/watch/chance.js';

const at = (east: number, north = 0) => moved({ latDeg: 50, lonDeg: 0 }, { east, north });

it('goes back to the true position soon after following a small jump', () => {
  const screen = new FixScreen(3);
  const believed = Array.from({ length: 40 }, (_, fix) =>
    screen.take(at(fix >= 30 && fix < 33 ? 17 : 0), 10 * fix),
  );
  // The position is called lost after 60 s.
  expect(believed.slice(33, 38)).toContain(true);
});

function errorWith(everyS: number, errorM: () => number) {
  const screen = new FixScreen(3);
  for (let timeS = 0; timeS < 1800; timeS += everyS) screen.take(at(errorM(), errorM()), timeS);
  return screen.errorM;
}

it('takes off the error of a fix what averages out, but no more than a quarter', () => {
  const chance = new Chance(1, 1);
  expect(errorWith(1, () => 3 * chance.normal())).toBe(2.25);
  // The root of 3² − 1.5² is 2.6, and a little less than all is credited.
  const partlyM = errorWith(1, () => 1.5 * chance.normal());
  expect(partlyM).toBeGreaterThan(2.6);
  expect(partlyM).toBeLessThan(2.8);
  expect(errorWith(5, () => 3 * chance.normal())).toBe(3);
});

it('takes next to nothing off for an error that wanders', () => {
  const chance = new Chance(2, 1);
  const axes = [chance.wander(30, 1), chance.wander(30, 1)];
  let turn = 0;
  expect(errorWith(1, () => 3 * axes[turn++ % 2]())).toBeGreaterThan(2.9);
});
