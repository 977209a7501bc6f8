import { expect, it } from 'vitest';
import { score } from './nights.js';

// Nights on which the anchor is easily misplaced, mostly because nobody saw it land.

it('does not misplace the anchor when she drifts over it on a slack chain', () => {
  expect(score('ship', 201, {}).watch.falseAlarms).toEqual([]);
});

it('does not take a slack chain in a gust for a taut one on a stopper', () => {
  expect(score('yacht', 111, { drag: true }).watch).toMatchObject({ caught: true, falseAlarms: [] });
});

it('is in time for a drag soon after she first pulls on a new bearing', () => {
  expect(score('yacht', 6033, { drag: true }).watch).toMatchObject({ caught: true, falseAlarms: [] });
});

it.each([100, 202])(
  'alarms without a heading, though a place to leeward fits the swing of night %d',
  (seed) => {
    const { falseAlarms, movedM } = score('ship', seed, { drag: true, heading: false }).watch;
    expect(falseAlarms).toEqual([]);
    // The distance from her antenna to her hawse.
    expect(movedM).toBeLessThan(152);
  },
);

it('learns nothing of the place while she falls back on chain that was just veered', () => {
  expect(score('yacht', 8027, { drag: true }).watch).toMatchObject({ caught: true, falseAlarms: [] });
});

it('does not let ranges on a slack chain drive off a second anchor that was seen to land', () => {
  expect(score('ship', 7069, {}).watch.falseAlarms).toEqual([]);
});

it.each([8002, 31052, 31056, 61000])('is in time for a drag under a light pull on night %d', (seed) => {
  expect(score('ship', seed, { drag: true }).watch).toMatchObject({ caught: true, falseAlarms: [] });
});

it.each([
  ['an anchor abeam would explain it, in a steady wind', 'yacht', 113],
  ['she yaws from one wrong guess to another', 'ship', 104],
  ['noisy fixes come only every 5 s', 'yacht', 43027],
  ['a gale has just drawn out a bight', 'ship', 108],
] as const)('is in time for a drag when %s', (_, ship, seed) => {
  expect(score(ship, seed, { drag: true }, 'roadstead').watch).toMatchObject({
    caught: true,
    falseAlarms: [],
  });
});

it.each([
  ['ship', 215],
  ['yacht', 210],
] as const)('does not place the anchor by chain that lies in a bight, on the %s', (ship, seed) => {
  expect(score(ship, seed, {}, 'roadstead').watch.falseAlarms).toEqual([]);
});

it('does not take her swing about one anchor for a swing about the other', () => {
  expect(score('yacht', 7039, {}).watch.falseAlarms).toEqual([]);
});

it('is in time for a drag after a wide swing under a light pull', () => {
  expect(score('ship', 100109, { drag: true, letsGo: false }).watch).toMatchObject({
    caught: true,
    falseAlarms: [],
  });
});

it('does not take weighing for a drag when the depth is not known', () => {
  expect(score('ship', 74001, { depth: false }).watch.falseAlarms).toEqual([]);
});

it('does not misplace the anchor without a heading while a tide holds her across her chain', () => {
  expect(score('ship', 7072, { heading: false }).watch.falseAlarms).toEqual([]);
});
