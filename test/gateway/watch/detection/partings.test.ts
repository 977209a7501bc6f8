import { describe, expect, it } from 'vitest';
import { createRandom, createTransmitterFilter } from '../../../../device/simulator/index.js';
import { chainLevels, lineLevels } from '../../../../shared-rules/watch/levels.js';
import { MachineDetector } from '../../../../shared-rules/watch/machine-detector.js';
import { watchSettings } from '../../../../shared-rules/watch/settings.js';
import { makeCasualty, makePortDay } from '../../../truth/watch/index.js';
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
    ['as if it had sagged to a steady pull', 100, 35, { filterS: 1 }, 30],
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

  it('is whole when it sags to a steady pull for most of a minute', () => {
    const kn = (timeS) => (timeS < 55 ? 40 + 44 / (1 + (Math.max(0, timeS) / 1.6) ** 2) : 70);
    expect(raised(chain, kn, 120, { untilS: 120 })).toEqual({});
  });

  it.each([1, 5])('is alarmed when it parts at a snatch too quick to be read, at %i Hz', (rateHz) => {
    const kn = parts((timeS) => 8 + 54 * Math.exp(timeS / 2), 22);
    const atS = raised(chain, kn, 120, { rateHz, filterS: 1 })['line-parted'];
    expect(atS).toBeGreaterThan(0);
    expect(atS).toBeLessThanOrEqual(30);
  });

  it('is alarmed at once when it parts between snatches, and leaves a heavy tail', () => {
    const kn = parts((timeS) => (timeS < -20 ? snatched(120, 47)(timeS) : 72), 32);
    expect(raised(chain, kn, 120, { rateHz: 2, filterS: 0.5 })['line-parted']).toBeLessThanOrEqual(5);
  });

  it('is whole when it sags slowly to a pull that is dead steady, but more than all its chain weighs', () => {
    const kn = (timeS) => (timeS < 0 ? 8 + 92 / (1 - timeS / 1.5) : 42 + 58 * Math.exp(-timeS / 2.5));
    expect(raised(chain, kn, 50, { untilS: 200 })).toEqual({});
  });

  it.each<[keyof typeof models, 'ship' | 'yacht', number, string]>([
    ['anchor', 'yacht', 7040, 'sags at every gust'],
    ['anchor', 'yacht', 7017, 'snatches on a short scope'],
    ['anchor', 'ship', 7025, 'loses her pull as the anchor starts'],
    ['anchor', 'yacht', 7048, 'is given short lengths on the brake'],
    ['anchor', 'ship', 7045, 'is veered on the brake toward the last shot'],
    ['roadstead', 'yacht', 2043, 'fetches up hard on what was veered'],
    ['roadstead', 'yacht', 60_034, 'snatches for the first time'],
    ['roadstead', 'yacht', 60_038, 'sags to a pull that the hawse holds steady'],
  ])('raises nothing in the %s model, where the %s of seed %i %s', (model, ship, seed) => {
    expect(raisedByDetectors(models[model](ship, seed, { drag: true }))).toEqual([]);
  });
});

describe("a ship's chain that jerks as she weighs", () => {
  it.each<[keyof typeof models, number]>([
    ['anchor', 70_026],
    ['roadstead', 70_068],
  ])('is whole in the %s model, seed %i', (model, seed) => {
    const kinds = raisedByDetectors(models[model]('ship', seed, {})).map(({ kind }) => kind);
    expect(kinds).not.toContain('line-parted');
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

  it.each([
    [150, 1, 0, 16],
    [150, 10, 1, 16],
    [320, 2, 0.5, 5],
  ])(
    'of wire is alarmed when it parts from %i kN as its drum kicks, at %i Hz behind %f s',
    (kn, rateHz, filterS, withinS) => {
      const atS = raised(line('steel-wire'), parts(wave(kn, 10, 11), 5), paid(0.4, 0.6), { rateHz, filterS })[
        'line-parted'
      ];
      expect(atS).toBeGreaterThan(0);
      expect(atS).toBeLessThanOrEqual(withinS);
    },
  );

  it.each<[string, (timeS: number) => number]>([
    ['taken in again', (timeS) => paid(0.25, 1)(timeS) - paid(0.2, 3)(timeS - 8) + 40],
    ['then paid out to be let go', (timeS) => paid(0.25, 1)(timeS) + paid(4, 10)(timeS - 8) - 40],
  ])('of wire is whole when it is eased slack and %s', (_, m) => {
    const kn = (timeS) => Math.max(4, 150 - 700 * (m(timeS) - 40));
    expect(raised(line('steel-wire'), kn, m)).not.toHaveProperty('line-parted');
  });

  it.each([
    [300_209, 'a line whose load was already easing'],
    [300_721, "a ship's chain, which keeps over half of a light load"],
    [103_541, "a ship's chain, as its load leaps"],
  ])('is alarmed in 5 s in the casualty of seed %i: %s', (seed) => {
    const casualty = makeCasualty(seed);
    const delayMs =
      raisedByDetectors(casualty).find(({ kind }) => kind === 'line-parted').timeMs - casualty.truth.atMs;
    expect(delayMs).toBeGreaterThan(0);
    expect(delayMs).toBeLessThanOrEqual(5000);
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

describe('a brake', () => {
  it('does not slip by one count as its line is eased, but does by two or if the load stays', () => {
    const eased = (timeS) => Math.max(150, 255 - 20 * Math.max(0, timeS));
    const counts = (byM) => (timeS) => (timeS < 0 ? 40 : 40 + byM);
    expect(raised(line('polyester'), eased, counts(0.11))).toEqual({});
    expect(raised(line('polyester'), eased, counts(0.22))).toHaveProperty('brake-slip');
    expect(raised(line('polyester'), wave(270, 5, 11), counts(0.11))).toHaveProperty('brake-slip');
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
