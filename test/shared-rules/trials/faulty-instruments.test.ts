import { describe, expect, it } from 'vitest';
import type { Sample } from '../../../shared-rules/sample.js';
import type { TrialKind } from '../../../shared-rules/trials/index.js';
import { makeTrial } from '../../truth/trials/index.js';
import { judgeTrial } from './known-truth.js';
import { during, hoisting, type Knot, log, noisy } from './logs.js';
import { judge } from './ships.js';

/** Knots as a list of time, tension and payout. The log is at 2 Hz, with 2 kN of noise. */
function deck(...figures: number[]) {
  const knots = Array.from({ length: figures.length / 3 }, (_, at) => figures.slice(3 * at, 3 * at + 3));
  return noisy(log(knots as Knot[], 2), 11, { kn: 2 });
}
const changed = (samples: Sample[], change: (each: Sample) => Partial<Sample>) =>
  samples.map((each) => ({ ...each, ...change(each) }));
const clipped = (samples: Sample[], kn: number) =>
  changed(samples, ({ tensionKn }) => ({ tensionKn: Math.min(kn, tensionKn) }));
const polled = (samples: Sample[], rows: number) =>
  samples.map((each, at) => ({ ...each, tensionKn: samples[at - (at % rows)].tensionKn }));
function frozen(samples: Sample[], column: 'tensionKn' | 'payoutM', fromS: number, toS = Infinity) {
  return during(samples, fromS, toS, { [column]: samples.find(({ timeS }) => timeS >= fromS)?.[column] });
}
function hoist(fromM: number, toM: number, mPerMin: number) {
  const seconds = (60 * (fromM - toM)) / mPerMin;
  return noisy(
    hoisting([
      [0, fromM],
      [seconds, toM],
    ]),
    3,
    { kn: 1 },
  );
}

const hold = deck(0, 0, 20, 10, 0, 20, 30, 500, 20, 80, 500, 20, 90, 0, 20, 99, 0, 20);
const briefHold = deck(0, 0, 20, 10, 0, 20, 30, 500, 20, 38, 500, 20, 48, 0, 20, 120, 0, 20);
const briefPull = deck(0, 0, 120, 10, 0, 120, 20, 360, 119, 50, 360, 118, 60, 100, 117, 200, 100, 100);
const trippedPull = deck(0, 0, 120, 10, 0, 120, 20, 360, 119, 50, 360, 116, 170, 360, 116, 180, 0, 116);
const haul = (kn: number) =>
  deck(0, 0, 30, 15, 20, 27, 25, 0.8 * kn, 25, 30, kn, 24.7, 45, kn, 24.7, 50, 0, 25.5);
const render = (kn: number) => deck(0, 0, 20, 10, 0, 20, 70, kn, 20, 80, 0.95 * kn, 21, 86, 0, 21, 96, 0, 21);
const earlyRender = deck(0, 0, 20, 10, 0, 20, 60, 280, 20, 80, 355, 22, 90, 355, 23, 96, 0, 23);
const shortHold = deck(0, 0, 20, 10, 0, 20, 19, 500, 20, 41, 500, 20, 45, 0, 20, 100, 0, 20);
const creep = deck(0, 0, 20, 60, 0, 20, 80, 480, 20, 125, 480, 20.15, 135, 0, 20.15, 200, 0, 20.15);
const strokes = [0, 8, 16, 24, 32, 40].flatMap((afterS) => [30.5 + afterS, 480, 20, 38 + afterS, 520, 20]);
const jerks = deck(0, 0, 20, 10, 0, 20, 30, 520, 20, ...strokes, 85, 0, 20, 90, 0, 20);
const runaway = deck(0, 80, 20, 6, 80, 20, 16, 90, 40, 60, 280, 250);
const lateStop = deck(0, 80, 20, 6, 80, 20, 16, 90, 40, 40, 150, 100, 42, 160, 102, 60, 160, 102);

describe('a trial with a faulty instrument', () => {
  it.each<[string, TrialKind, Sample[], RegExp]>([
    ['a cell that freezes in a brief hold', 'brake-holding', frozen(briefHold, 'tensionKn', 33), /frozen/],
    ['a cell that freezes and wakes', 'brake-holding', frozen(briefHold, 'tensionKn', 33, 75), /frozen/],
    ['a cell that freezes in a pull', 'overload', frozen(briefPull, 'tensionKn', 40), /frozen/],
    ['a clipped cell on too strong a winch', 'hauling', clipped(haul(215), 190), /end of its range/],
    ['a clipped cell on too tight a brake', 'brake-render', clipped(render(450), 360), /end of its range/],
    ['a clipped cell on a good brake', 'brake-holding', clipped(render(550), 400), /end of its range/],
    ['a counter that catches up', 'brake-render', frozen(earlyRender, 'payoutM', 50, 80), /stuck/],
    ['a counter that sticks in a good hoist', 'hoist', frozen(hoist(100, 20, 10), 'payoutM', 200), /stuck/],
    ['a counter that sticks as chain runs away', 'drop-brake', frozen(runaway, 'payoutM', 16), /stuck/],
    ['a counter that sticks for a while', 'drop-brake', frozen(lateStop, 'payoutM', 16, 26), /stuck/],
    [
      'a logger that freezes',
      'drop-brake',
      frozen(frozen(runaway, 'payoutM', 16), 'tensionKn', 16),
      /frozen/,
    ],
    [
      'a counter that drifts after a trip',
      'overload',
      changed(trippedPull, ({ payoutM, timeS }) => ({ payoutM: payoutM - 0.002 * timeS })),
      /tripped/,
    ],
    [
      'a slow hoist in feet',
      'hoist',
      changed(hoist(90, 10, 5), (each) => ({
        tensionKn: 1.2 * each.tensionKn,
        payoutM: each.payoutM / 0.3048,
      })),
      /may be feet/,
    ],
    [
      'a clock that stands for 30 s',
      'hoist',
      changed(hoist(100, 20, 8.5), ({ timeS }) => ({ timeS: Math.max(timeS - 30, Math.min(timeS, 200)) })),
      /clock/,
    ],
    [
      'a good hoist in fathoms',
      'hoist',
      changed(hoist(200, 20, 10), (each) => ({
        tensionKn: 1.2 * each.tensionKn,
        payoutM: each.payoutM / 1.829,
      })),
      /fathoms/,
    ],
    ['a hold of 22 s that is polled every 20 s', 'brake-holding', polled(shortHold, 40), /30 s/],
    [
      'a counter whose drift hides creep',
      'brake-holding',
      changed(creep, ({ payoutM, timeS }) => ({ payoutM: payoutM - 0.003 * timeS })),
      /drifts while the line is slack/,
    ],
    ['a dead counter on a brake that slips in jerks', 'brake-holding', jerks, /stuck/],
    [
      'a counter that is clipped as chain runs away',
      'drop-brake',
      changed(runaway, ({ payoutM }) => ({ tensionKn: Number.NaN, payoutM: Math.min(payoutM, 99.99) })),
      /end of its range/,
    ],
    [
      'swapped columns',
      'hauling',
      changed(haul(260), (each) => ({ tensionKn: each.payoutM + 130, payoutM: each.tensionKn })),
      /swapped/,
    ],
  ])('is invalid for %s', (_name, kind, samples, cause) => {
    const { verdict, reason } = judge(kind, samples);
    expect([verdict, reason]).toEqual(['invalid', expect.stringMatching(cause)]);
  });

  it.each([
    [
      'a display of whole tonnes',
      changed(hold, ({ tensionKn }) => ({ tensionKn: 9.81 * Math.round(tensionKn / 9.81) })),
    ],
    ['a transmitter slower than its logger', polled(hold, 3)],
    ['a cell that freezes after the hold time', frozen(hold, 'tensionKn', 70)],
  ])('still passes a brake with %s', (_name, samples) => {
    expect(judge('brake-holding', samples).verdict).toBe('pass');
  });
});

it('condemns no windlass whose motor trips under a rippling load just over the limit', () => {
  expect(judgeTrial(makeTrial('duty-pull', 5249)).verdict).toBe('invalid');
});

it('passes no brake that slips on the way up, and then grips', () => {
  const atOnce = deck(
    0,
    0,
    20,
    10,
    0,
    20,
    30,
    300,
    20,
    31,
    290,
    20.1,
    45,
    500,
    20.1,
    90,
    500,
    20.1,
    99,
    0,
    20.1,
  );
  const gradually = deck(0, 0, 20, 10, 0, 20, 40, 500, 20.6, 90, 500, 20.6, 100, 0, 20.6, 110, 0, 20.6);
  expect(judge('brake-holding', atOnce).verdict).not.toBe('pass');
  expect(judge('brake-holding', gradually).reason).toMatch(/may be slip and not stretch/);
});
