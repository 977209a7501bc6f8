import { expect, it } from 'vitest';
import { Overreach } from '../../../shared-rules/anchor-watch/overreach.js';

/** The first of these fixes to raise the alarm, after ten that are 12 m within the limit. */
function firstBeyond(stepS: number, overM: number[]) {
  const overreach = new Overreach();
  for (let fix = 0; fix < 10; fix++) overreach.take(-12, stepS);
  return overM.findIndex((eachM) => overreach.take(eachM, stepS));
}

it('needs no second fix from a slow receiver when they climb evenly past the limit', () => {
  expect(firstBeyond(10, [-8, -4, 0, 4, 8, 12])).toBe(3);
});

it('waits for the median of a quick one', () => {
  expect(firstBeyond(1, [-8, -4, 0, 4, 8, 12])).toBe(5);
});

it('lets two wild fixes pass, even on top of a climb', () => {
  expect(firstBeyond(10, [-10, -8, 6, 6, -12, -12])).toBe(-1);
});
