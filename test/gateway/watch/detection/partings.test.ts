import { describe, expect, it } from 'vitest';
import { createRandom, createTransmitterFilter } from '../../../../device/simulator/index.js';
import { chainLevels, lineLevels } from '../../../../shared-rules/watch/levels.js';
import { MachineDetector } from '../../../../shared-rules/watch/machine-detector.js';
import { watchSettings } from '../../../../shared-rules/watch/settings.js';
import { makePortDay } from '../../../truth/watch/index.js';
import { models, raisedByDetectors } from './riding.js';

const settings = watchSettings();
// Each is of 1,000 kN, so that 10 kN is 1%.
const chain = chainLevels(450, settings, 1000, { lengthM: 300, hanging: { anchorKn: 20, knPerM: 0.3 } });
const line = (material) => lineLevels(1000, 500, settings, { material });

/** When each kind was first raised. The event is at 0, after five minutes of samples. */
function raised(levels, kn, m, { rateHz = 1, filterS = 0, noiseKn = 0.5, stepKn = 0.1, untilS = 90 } = {}) {
  const detector = new MachineDetector(levels, settings);
  const [filter, random] = [createTransmitterFilter(filterS), createRandom(3)];
  const firstS: Record<string, number> = {};
  for (let tick = -6000; tick < 20 * untilS; tick++) {
    const timeS = tick / 20;
    const filteredKn = filter(kn(timeS), timeS);
    if (tick % (20 / rateHz) !== 0) continue;
    const tensionKn = stepKn * Math.round((filteredKn + noiseKn * random.normal()) / stepKn);
    if (!detector.push({ timeS, tensionKn, payoutM: typeof m === 'number' ? m : m(timeS), quality: 0 }))
      continue;
    for (const kind of detector.alarms()) firstS[kind] ??= timeS;
  }
  return firstS;
}
const wave = (meanKn, byKn, periodS) => (timeS) => meanKn + byKn * Math.cos((2 * Math.PI * timeS) / periodS);
const parts = (before, leftKn) => (timeS) => (timeS <= 0 ? before(timeS) : leftKn);
const paid = (byM, overS) => (timeS) => 40 + byM * Math.max(0, Math.min(1, timeS / overS));

describe('a chain that is snatched as she surges', () => {
  /** A catenary's pull goes as the inverse root of its slack, which she takes up and gives back each period. The blow builds. */
  const snatched = (peakKn, periodS) => (timeS) =>
    5 +
    (timeS < -260 ? peakKn / 3 : peakKn) /
      Math.sqrt(1 + (1.2 * (periodS / Math.PI) * Math.sin((Math.PI * timeS) / periodS)) ** 2);

  it.each([
    [120, 1, 0],
    [120, 1, 1],
    [250, 1, 0.3],
    [120, 5, 0],
  ])('to %i kN, read at %i Hz behind %f s, is whole', (peakKn, rateHz, filterS) => {
    expect(raised(chain, snatched(peakKn, 47), 120, { rateHz, filterS, untilS: 300 })).toEqual({});
  });

  it.each<[string, number, number, object, number]>([
    ['from a dangerous load', 420, 35, { filterS: 1 }, 5],
    ['sharply', 120, 10, { rateHz: 10 }, 3],
    ['leaving almost nothing', 120, 3, { filterS: 1 }, 5],
    ['from a heavy snatch, as if it had sagged', 330, 38, { filterS: 1 }, 30],
    ['as if it had sagged', 100, 25, { filterS: 1 }, 30],
    ['as if it had sagged to a steady pull', 100, 35, { filterS: 1 }, 86],
  ])('is alarmed when it parts %s', (_, peakKn, leftKn, instrument, withinS) => {
    const atS = raised(chain, parts(snatched(peakKn, 47), leftKn), 120, instrument)['line-parted'];
    expect(atS).toBeGreaterThan(0);
    expect(atS).toBeLessThanOrEqual(withinS);
  });

  it('is alarmed in doubt, although a reading is wild and the tail is hove in', () => {
    const kn = (timeS) =>
      Math.abs(timeS - 9) < 0.03 ? 0 : parts(snatched(100, 47), 35 - 0.06 * timeS)(timeS);
    const atS = raised(chain, kn, (timeS) => 120 - 0.2 * Math.max(0, timeS), { filterS: 0.5 })['line-parted'];
    expect(atS).toBeGreaterThan(0);
    expect(atS).toBeLessThanOrEqual(40);
  });

  it('is whole when it sags to a steady pull for a minute', () => {
    const kn = (timeS) => (timeS < 70 ? 40 + 44 / (1 + (Math.max(0, timeS) / 1.6) ** 2) : 70);
    expect(raised(chain, kn, 120, { untilS: 120 })).toEqual({});
  });

  it.each<[keyof typeof models, 'ship' | 'yacht', number, string]>([
    ['anchor', 'yacht', 7040, 'sags at every gust'],
    ['anchor', 'yacht', 7017, 'snatches on a short scope'],
    ['anchor', 'ship', 7025, 'loses her pull as the anchor starts'],
    ['anchor', 'yacht', 7048, 'is given short lengths on the brake'],
    ['anchor', 'ship', 7045, 'is veered on the brake toward the last shot'],
    ['roadstead', 'yacht', 2043, 'fetches up hard on what was veered'],
  ])('raises nothing in the %s model, where the %s of seed %i %s', (model, ship, seed) => {
    expect(raisedByDetectors(models[model](ship, seed, { drag: true }))).toEqual([]);
  });
});

describe('a line', () => {
  it.each<[string, unknown, unknown, object, number]>([
    ['from 3.5% of MBL_SD', parts(wave(35, 2, 11), 3), 40, {}, 16],
    ['from 7% to 4% at 1 Hz behind a filter', parts(wave(68, 2, 11), 40), 40, { filterS: 1 }, 16],
    ['from 7% to 4% at 2 Hz behind a filter', parts(wave(68, 2, 11), 40), 40, { filterS: 1, rateHz: 2 }, 16],
    ['as its drum kicks out', parts(wave(250, 10, 11), 5), paid(0.3, 1), { filterS: 0.5 }, 5],
    [
      'in a swell that takes it slack',
      parts((timeS) => Math.max(3, wave(60, Math.min(200, 2 * (timeS + 300)), 6)(timeS)), 3),
      40,
      {},
      20,
    ],
  ])('is alarmed when it parts %s', (_, kn, m, instrument, withinS) => {
    const { 'line-parted': atS, ...others } = raised(line('polyester'), kn, m, instrument);
    expect(others).toEqual({});
    expect(atS).toBeGreaterThan(0);
    expect(atS).toBeLessThanOrEqual(withinS);
  });

  it('of wire is alarmed when its drum kicks out just after the load has gone', () => {
    const kick = (timeS) => paid(0.3, 0.5)(timeS - 0.5);
    const atS = raised(line('steel-wire'), parts(wave(250, 10, 11), 5), kick, { rateHz: 10 })['line-parted'];
    expect(atS).toBeLessThanOrEqual(5);
  });

  it.each([0.5, 1].flatMap((filterS) => [1, 2, 10].map((rateHz) => [rateHz, filterS])))(
    'is whole when it is eased smartly, at %i Hz behind %f s',
    (rateHz, filterS) => {
      const m = paid(0.8, 1.6);
      const kn = (timeS) => 170 - 190 * (m(timeS) - 40);
      expect(raised(line('polyester'), kn, m, { rateHz, filterS })).toEqual({});
    },
  );

  it('is whole when a small load is eased, or its display steps down, or no payout can tell', () => {
    const eased = parts(wave(45, 1, 11), 20);
    expect(raised(line('steel-wire'), eased, paid(0.03, 0.3))).toEqual({});
    expect(raised(line('steel-wire'), eased, Number.NaN)).toEqual({});
    expect(raised(line('polyester'), (timeS) => 31.5 - timeS / 100, 40, { stepKn: 21, noiseKn: 0 })).toEqual(
      {},
    );
  });

  it.each([30, 36, 45, 60, 115])(
    'raises nothing as a passing ship sets her ranging every %i s',
    (periodS) => {
      for (const meanKn of [95, 110]) {
        const kn = (timeS) => {
          const turns = Math.max(0, Math.min(4, timeS / periodS));
          return Math.max(3, meanKn + 230 * Math.sin((Math.PI * turns) / 4) * Math.sin(2 * Math.PI * turns));
        };
        expect(raised(line('steel-wire'), kn, 40, { untilS: 500 }), `${meanKn} kN`).toEqual({});
      }
    },
  );

  it('is whole when a reading is wild as it goes slack', () => {
    const kn = (timeS) => (timeS === 0 ? 1200 : Math.max(3, Math.min(280, 42 - 19 * timeS)));
    expect(raised(line('steel-wire'), kn, 40, { untilS: 12 })).toEqual({});
  });

  it('is whole when one wave is larger than the rest', () => {
    for (let lateS = 0; lateS < 1; lateS += 0.25) {
      const kn = (timeS) => wave(105, 45 + 45 * Math.exp(-((timeS / 6) ** 2)), 7)(timeS - lateS);
      expect(raised(line('steel-wire'), kn, 40, { filterS: 0.3, stepKn: 10 }), `${lateS} s`).toEqual({});
    }
  });
});

describe('chain that goes out in jerks', () => {
  const jerks = (byM) => (timeS) =>
    120 + byM * (Math.floor(Math.max(0, timeS) / 60) + Math.min(1, (Math.max(0, timeS) % 60) / byM));

  it('is a brake that slips if they are short, and veering if they are lengths', () => {
    expect(raised(chain, wave(80, 5, 30), jerks(1.5), { untilS: 600 })).toHaveProperty('run-out');
    expect(raised(chain, wave(80, 5, 30), jerks(4), { untilS: 600 })).toEqual({});
  });
});

describe('port work', () => {
  it.each([
    [13, 'aft-breast', 'an automatic winch recovers as a passing ship slacks it'],
    [300_000, 'stern', 'a passing ship slacks a line on a coarse display'],
    [300_025, 'port', 'the anchor breaks out, on a noisy instrument'],
  ])('of seed %i raises nothing on %s, where %s', (seed, id) => {
    const day = makePortDay(seed);
    expect(
      raisedByDetectors(
        day,
        day.logs.filter(({ machine }) => machine === id),
      ),
    ).toEqual([]);
  });
});
