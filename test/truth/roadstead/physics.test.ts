import { describe, expect, it } from 'vitest';
import { radiusAlarm, scoreNight } from '../anchor/score.js';
import { BULKER_CABLE } from '../watch/gear.js';
import { apart, Chain } from './chain.js';
import { makeRoadsteadNight } from './index.js';

// With the hawse at the waterline, all of the chain has one weight.
const CABLE = { ...BULKER_CABLE, hawseM: 0 };
const WEIGHT = (0.87 * 0.0219 * 73 ** 2 * 9.81) / 1000;
const EA = 85 * 73 ** 2;

function laid(payoutM, friction) {
  return Object.assign(new Chain(CABLE, friction), { payoutM, path: [{ x: 0, y: 0 }] });
}

describe('the chain', () => {
  it.each([5, 80, 400])('hangs as y = a (cosh(x / a) - 1) under a pull of %d kN', (pullKN) => {
    const [chain, a] = [laid(200, 0), pullKN / WEIGHT];
    const spanM = a * Math.acosh(1 + 30 / a);
    const groundedM = 200 - a * Math.sinh(spanM / a);
    chain.hang({ x: groundedM + spanM + (200 * pullKN) / EA, y: 0 }, 30);
    expect(chain.pullKN.x).toBeCloseTo(-pullKN, 1);
    expect(chain.tensionKN).toBeCloseTo(pullKN + 30 * WEIGHT, 1);
    expect(chain.groundedM).toBeCloseTo(groundedM, 1);
  });

  it('lifts off the bottom as an arc of the same curve', () => {
    const a = 600 / WEIGHT;
    const [low, high] = [50 / a, 170 / a];
    const chain = laid(a * (Math.sinh(high) - Math.sinh(low)), 0);
    chain.hang({ x: 120 + (chain.payoutM * 600) / EA, y: 0 }, a * (Math.cosh(high) - Math.cosh(low)));
    expect(chain.groundedM).toBe(0);
    expect(chain.tensionKN).toBeCloseTo(600 * Math.cosh(high), 0);
  });

  it('lies in a bight after a swing in light airs, until a blow straightens it', () => {
    const [chain, hawse] = [laid(200, 0.8), { x: 0, y: 0 }];
    const ride = (x, y) => {
      for (let second = 0; second < 8000; second++) {
        chain.settle(hawse);
        chain.hang(hawse, 30);
        const perKN = 0.1 / Math.hypot(x, y, chain.horizontalKN);
        hawse.x += perKN * (x + chain.pullKN.x);
        hawse.y += perKN * (y + chain.pullKN.y);
      }
    };
    ride(200, 0);
    ride(0, 10);
    // 10 kN can shift no more than 10 / (0.8 w) = 13 m of the chain on the bottom at a time.
    expect(hawse.x).toBeGreaterThan(100);
    expect(chain.bightM(hawse)).toBeGreaterThan(20);
    ride(0, 500);
    expect(chain.bightM(hawse)).toBeLessThan(1);
    expect(hawse.y).toBeGreaterThan(190);
  });
});

describe.each([
  ['ship', 30],
  ['yacht', 20],
])('the %s', (ship, limitM) => {
  it.each([1, 2, 3])('holds on night %d: once set, no anchor moves and no chain is overreached', (seed) => {
    const options = { hours: 4, letsGo: true, plain: false, gale: seed === 1, twoAnchors: seed === 2 };
    const night = makeRoadsteadNight(ship, seed, { ...options, weighs: seed > 1 });
    const { moments, work, drag } = night.truth;
    const setMs = work.find(({ what }) => what === 'is set').fromMs;
    night.logs.forEach((_, index) => {
      const down = moments
        .map(({ timeMs, cables }) => ({ timeMs, ...cables[index] }))
        .filter((at) => at.anchor);
      const set = down.filter(({ timeMs }) => timeMs >= setMs);
      expect(new Set(set.map(({ anchor }) => `${anchor.x} ${anchor.y}`)).size).toBe(1);
      expect(apart(down[0].anchor, set[0].anchor)).toBeLessThan(0.2 * limitM);
      expect(down.every(({ anchor, hawse, payoutM }) => apart(anchor, hawse) < payoutM)).toBe(true);
    });
    expect(moments.at(-1).cables.every(({ payoutM }) => payoutM === 0)).toBe(seed > 1);
    expect(drag).toBeUndefined();
    expect(scoreNight(night, radiusAlarm(night, { marginM: 30, delayS: 20 })).falseAlarms).toEqual([]);
  });

  it.each([0.03, 0.1, 0.5])('drags at %d m/s, toward her, just when the label says', (speed) => {
    const night = makeRoadsteadNight(ship, 100 * speed, {
      hours: 4,
      drag: speed,
      letsGo: false,
      twoAnchors: false,
    });
    const { moments, drag } = night.truth;
    const cableAt = (ms) => moments.find(({ timeMs }) => timeMs === ms).cables[0];
    const movedM = (ms) => apart(moments[0].cables[0].anchor, cableAt(ms).anchor);
    expect(movedM(drag.atMs - 1000)).toBe(0);
    expect(movedM(drag.atMs)).toBeGreaterThan(0);
    expect(movedM(drag.byMs)).toBeLessThan(limitM);
    expect(movedM(drag.byMs + 1000)).toBeGreaterThanOrEqual(limitM);
    expect(drag.meanSpeed).toBeGreaterThan(0.029);
    expect(cableAt(drag.atMs).bightM).toBeLessThan(1.1);
    // She yaws as she drags, so each second's step is set against where she then lay.
    const cables = moments.map((moment) => moment.cables[0]);
    let [stepsM, nearerM] = [0, 0];
    cables.slice(1).forEach(({ anchor, hawse }, second) => {
      stepsM += apart(cables[second].anchor, anchor);
      nearerM += apart(cables[second].anchor, hawse) - apart(anchor, hawse);
    });
    expect(nearerM / stepsM).toBeGreaterThan(0.95);
  });
});

it('rides to the windage of a plain night', () => {
  const { plan, moments } = makeRoadsteadNight('ship', 4, {
    hours: 4,
    plain: true,
    gale: false,
    weighs: false,
  }).truth;
  const windageKN = (0.5 * 1.22 * 0.85 * 650 * plan.breeze ** 2) / 1000;
  const hangingKN = WEIGHT * (plan.depthM + 9 / 0.87);
  expect((moments.at(-1).cables[0].tensionKN - hangingKN) / windageKN).toBeCloseTo(1, 1);
});

it('gives the same night for the same seed, with the instruments that were asked for', () => {
  const options = { hours: 4, drag: true, dateLine: true, heading: false, tension: false };
  const [night, again, other] = [4, 4, 5].map((seed) => makeRoadsteadNight('yacht', seed, options));
  const [nmea, csv] = [night.nmea(), night.logs[0].csv()];
  expect(nmea === again.nmea() && csv === again.logs[0].csv()).toBe(true);
  expect(other.fixes[0]).not.toEqual(night.fixes[0]);
  expect([/,179\d\d\.\d+,E/, /,179\d\d\.\d+,W/, /HDT|THS|HDG/].map((form) => form.test(nmea))).toEqual([
    true,
    true,
    false,
  ]);
  expect(csv.slice(0, 14)).toBe('time,payout_m\n');
});
