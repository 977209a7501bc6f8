import { describe, expect, it } from 'vitest';
import { createTrialJudge } from '../../../shared-rules/trials/index.js';
import { makeTrial } from '../../truth/trials/index.js';
import { judgeTrial } from './known-truth.js';
import { hoisting, type Knot, log, noisy, sampleAt, without } from './logs.js';
import { judge, plan } from './ships.js';

const held = (loadKn: number): Knot[] => [
  [0, 0, 20],
  [4, 0, 20],
  [14, loadKn, 20],
  [54, loadKn, 20],
  [60, 0, 20],
];

describe('a figure that no such machine could give', () => {
  const hoisted = (fromM: number, toM: number, seconds: number) =>
    without(
      hoisting(
        [
          [0, fromM],
          [seconds, toM],
        ],
        5,
      ),
      'tensionKn',
    );

  it.each([
    ['newtons', judge('brake-holding', log(held(500_000))), /may be N or kg/],
    ['a negative load', judge('brake-holding', log(held(-500))), /--tension-reversed/],
    ['minutes as seconds', judge('hoist', hoisted(95, 30, 10)), /no windlass could give/],
    ['feet', judge('hoist-deep', hoisted(440, 80, 1500)), /may be feet/],
    ['tonnes', judge('hauling', log(held(16.3))), /may be in tonnes/],
  ])('is invalid for %s, with the likely cause', (_name, { verdict, reason }, cause) => {
    expect([verdict, reason]).toEqual(['invalid', expect.stringMatching(cause)]);
  });
});

it('passes a hoist on any two shots that start from three or more', () => {
  // 55 m in 330 s is 10 m/min. The stop comes after that, but within the last two shots.
  const samples = hoisting([
    [0, 119],
    [336, 63],
    [436, 63],
    [616, 33],
  ]);
  expect(judge('hoist', samples)).toMatchObject({ verdict: 'pass', measured: expect.closeTo(10, 6) });
  expect(judge('hoist', samples, { waterDepthM: 100 }).verdict).toBe('fail');
});

it.each([0, 19_640, 39_000])('finds a trial at %s s in a log that is too long to hold', (startS) => {
  const trial = createTrialJudge(plan('brake-holding'));
  const knots = held(500);
  for (let index = 0; index < 400_000; index++) {
    const timeS = index / 10;
    const isInTrial = timeS >= startS && timeS <= startS + 60;
    trial.push({
      timeS,
      tensionKn: isInTrial ? sampleAt(knots, timeS - startS).tensionKn : 0,
      payoutM: 20,
      quality: 0,
    });
  }
  expect(trial.result()).toMatchObject({
    verdict: 'pass',
    attempts: [{ stretch: { fromS: expect.closeTo(startS + 14, 6) } }],
  });
});

it('finds the peak of a render, though the load has fallen before the counter shows it', () => {
  // The load peaks at 340 kN, just inside the band, and the drum then turns at 2 cm a second.
  const knots: Knot[] = [
    [0, 0, 20],
    [40, 340, 20],
    [40.5, 315, 20.01],
    [50, 315, 20.2],
    [55, 0, 20.2],
  ];
  const counted = noisy(log(knots, 20), 1, { kn: 0.2 }).map((each) => ({
    ...each,
    payoutM: Math.floor(200 * each.payoutM) / 200,
  }));
  const { verdict, outcomes } = judge('brake-render', counted);
  const [least, most] = outcomes[0].range;
  expect([verdict, least <= 340, most >= 340]).toEqual(['pass', true, true]);
});

it.each([
  ['a line set up after a stall that a gap hides', 'hauling', 1093],
  ['a last attempt that a coarse counter hides', 'brake-render', 2195],
  ['a whole trial that lies in a gap', 'hauling', 4195],
  ['a peak between two slow samples', 'brake-render', 4017],
  ['whole metres in a slow log', 'drop-brake', 4159],
  ['stretch, on a counter that is set back', 'brake-holding', 4122],
  ['a low stall after a pass', 'duty-pull', 2134],
  ['one jump of a noisy counter', 'hoist-deep', 2202],
  ['chain eased on to the stopper, on a noisy counter', 'drop-brake', 2193],
])('is not misled by %s', (_name, kind, seed) => {
  const trial = makeTrial(kind, seed);
  expect(trial.acceptable).toContain(judgeTrial(trial).verdict);
});
