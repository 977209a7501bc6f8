import { describe, expect, it } from 'vitest';
import {
  createRandom,
  createTransmitterFilter,
  demoMooring,
  MooredShip,
} from '../../../../device/simulator/index.js';
import { vesselSchema } from '../../../../gateway/vessel/schema.js';
import { testedBrake } from '../../../../gateway/watch/detection/brake-tests.js';
import { review } from '../../../../gateway/watch/review/review.js';
import { Quality } from '../../../../shared-rules/sample.js';
import { isSounding } from '../../../../shared-rules/watch/sounding.js';
import { Bridge, demoShip, ramp, roundShip, surge } from '../bridge.js';
import { raisedIn } from '../review/known-truth.js';

const officer = 'Chief officer';

const ship = roundShip();
Object.assign(ship.windlasses[0], { anchor: { mass_kg: 6900, type: 'ordinary' } });
Object.assign(ship.windlasses[0].chain, { length_m: 300 });
Object.assign(ship.winches[1], { automatic: true });
ship.winches[2].line = { ...ship.winches[2].line, length_m: 200 };
const vessel = vesselSchema.parse(ship);

type Signal<Value = number> = Value | ((timeS: number) => Value);
interface Signals {
  kn?: Signal;
  m?: Signal;
  brakeSet?: Signal<boolean>;
  inOperation?: Signal<boolean>;
}

/** Each signal is sampled from 900 s before the event, which is at 0. */
function found(machine: string, signals: Signals, { forS = 300, rateHz = 1, filterS = 0 } = {}) {
  const timesS = Array.from({ length: (900 + forS) * rateHz }, (_, at) => at / rateHz - 900);
  const column = (signal) =>
    signal === undefined ? undefined : timesS.map(typeof signal === 'function' ? signal : () => signal);
  const filter = createTransmitterFilter(filterS);
  const log = {
    machine,
    timeMs: timesS.map((timeS) => Math.round(timeS * 1000)),
    tensionKn: column(signals.kn)?.map((kn, at) => filter(kn, timesS[at])),
    payoutM: column(signals.m),
    brakeSet: column(signals.brakeSet),
    inOperation: column(signals.inOperation),
  };
  return raisedIn(review(vessel, { logs: [log] }).changes);
}
const kinds = (...given: Parameters<typeof found>) => found(...given).map(({ type }) => type);
const from = (start: number, end: number, overS: number) => (timeS: number) =>
  ramp(start, end, overS)(Math.max(0, timeS));

describe('a parting', () => {
  it.each([
    ['spring', 150, 40, 1],
    ['spring', 150, 40, 10],
    ['port', 400, 110, 1],
  ])(
    'on %s from %i to %i kN at %i Hz is found in 5 s behind a 1 s filter, at any point of a swell',
    (machine, meanKn, tailKn, rateHz) => {
      for (let phaseS = 0; phaseS < 10; phaseS++) {
        const swell = surge(meanKn, meanKn / 5, 10);
        const kn = (timeS: number) => (timeS <= 0 ? swell(timeS + phaseS) : tailKn);
        const [alarm, ...others] = found(
          machine,
          { kn, m: from(150, 130, 60) },
          { rateHz, filterS: 1, forS: 60 },
        );
        expect([alarm?.type, others], `phase ${phaseS}`).toEqual(['line-parted', []]);
        expect(alarm.timeMs).toBeLessThanOrEqual(5000);
      }
    },
  );

  const strands = (timeS: number) => (timeS < 0 ? 200 : timeS < 1.5 ? 135 : timeS < 3 ? 70 : 6);
  const unreadFor = (forS: number) => (timeS: number) => (timeS < 0 ? 200 : timeS < forS ? Number.NaN : 6);
  it.each<[string, Signal, object, number]>([
    ['as one reading fails', unreadFor(1), {}, 5],
    ['as one reading fails at 10 Hz', unreadFor(0.1), { rateHz: 10 }, 5],
    ['from 7% to 4% of MBL_SD', from(70, 40, 0.01), { rateHz: 5 }, 5],
    ['strand by strand', strands, { filterS: 1 }, 12],
    ['behind a filter of 3 s', from(200, 6, 0.01), { rateHz: 5, filterS: 3 }, 12],
    ['while 4 s of readings fail', unreadFor(4), {}, 13],
  ])('is found %s', (_, kn, instrument, withinS) => {
    const [alarm, ...others] = found('spring', { kn, m: 40 }, { forS: 60, ...instrument });
    expect([alarm?.type, others]).toEqual(['line-parted', []]);
    expect(alarm.timeMs).toBeLessThanOrEqual(1000 * withinS);
    expect(alarm.message).toMatch(withinS > 5 ? /of (1\d\d|200) kN was lost, and has not/ : /lost at once/);
  });

  it('is not a line that is paid out over some seconds, with or without a payout to show it', () => {
    expect(kinds('spring', { kn: from(200, 15, 5), m: from(40, 41, 5) })).toEqual([]);
    expect(kinds('spring', { kn: from(200, 15, 5) })).toEqual([]);
  });

  it('is not an anchor that breaks out, a chain taken by its stopper, or a line that snatches at 1 Hz', () => {
    expect(
      kinds('port', { kn: from(260, 100, 1), m: (timeS) => 45 - Math.max(-60, Math.min(60, timeS)) / 10 }),
    ).toEqual([]);
    expect(kinds('port', { kn: from(300, 0, 1), m: from(150, 150.3, 2) })).toEqual([]);
    const growing = (timeS: number) => Math.max(0, surge(80, from(0, 280, 200)(timeS), 9)(timeS));
    expect(kinds('spring', { kn: growing, m: 40 })).toEqual([]);
  });

  it('of a self-tensioning winch on the simulated ship stands while the drum heaves in its tail', () => {
    const moored = new MooredShip(demoMooring, 3, { tideAmplitudeM: 1, surgeKn: 40 });
    const file = demoShip();
    file.winches.find(({ id }) => id === 'fwd-breast-1').automatic = true;
    const bridge = new Bridge(file);
    const line = moored.line('fwd-breast-1');
    line.selfTension();
    const filter = createTransmitterFilter(1);
    bridge.onStep = (timeS) => moored.advanceTo(timeS);
    bridge.feed('fwd-breast-1').source = (timeS) => ({
      timeS,
      tensionKn: filter(line.tensionKn, timeS),
      payoutM: line.payoutM,
      quality: 0,
    });
    expect(bridge.run(600).raised).toEqual([]);
    line.part(15);
    expect(bridge.run(5).listed).toEqual(['fwd-breast-1 line-parted active']);
    expect(bridge.run(120).listed).toEqual(['fwd-breast-1 line-parted active']);
    expect(line.payoutM).toBeLessThan(5.1);
  });

  it('stands through a restart, a trial and the closing of a stay, until a person deals with it', () => {
    const bridge = new Bridge().moor({ spring: 200 });
    const stay = bridge.watch.openStay('Narvik', officer);
    bridge.moor({ spring: 0 }).watch.closeStay(stay.id, officer);
    bridge.underTrial.add('spring');
    bridge.run(5).underTrial.clear();
    expect(bridge.run(90).kill().run(90).listed).toEqual(['spring line-parted active']);
    bridge.watch.closeParting('spring', true, officer);
    expect(bridge.changes.at(-1)).toMatchObject({ change: 'cleared', by: officer, loadKn: 200 });
    expect(bridge.run(200).listed).toEqual([]);
    expect(() => bridge.watch.closeParting('spring', true, officer)).toThrow('has no alarm for a parted');
  });

  it('marks the line in the register until it is inspected, or is found whole', () => {
    const bridge = new Bridge().moor({ spring: 200, wire: 200 }).moor({ spring: 0, wire: 0 });
    const entry = (machine: string) => bridge.watch.register.get(bridge.line(machine).line);
    bridge.watch.closeParting('spring', true, officer);
    bridge.watch.closeParting('wire', false, officer);
    bridge.restart();
    expect(entry('spring').findings[0]).toMatch(/^It parted on spring on 2026-01-10/);
    expect(entry('wire').findings).toEqual(['No certificate is entered.']);
    bridge.watch.register.inspect(entry('spring').id, { on: '2026-01-10', condition: 'good', by: officer });
    expect(entry('spring')).toMatchObject({
      partings: [{ loadKn: 200 }],
      findings: ['No certificate is entered.'],
    });
  });
});

describe('line that runs out', () => {
  it.each<[string, string, Signals, string[]]>([
    ['at 3.5% of MBL_SD', 'spring', { kn: 35, m: from(40, 50, 100) }, ['running-out', 'run-out']],
    [
      'slacked down and let go, with 4% on the sensor',
      'spring',
      { kn: from(150, 40, 3), m: from(40, 60, 60) },
      [],
    ],
    ['sent ashore with a zero that is 4% off', 'spring', { kn: 40, m: from(0, 80, 100) }, []],
    ['eased by its stretch', 'spring', { kn: from(240, 80, 20), m: from(40, 43, 20) }, []],
    ['rendered and recovered by an automatic winch', 'head-2', { kn: 300, m: surge(40, 2, 60) }, []],
    [
      'paid out by the crew, as the PLC says',
      'spring',
      { kn: 300, m: from(40, 60, 100), inOperation: true },
      [],
    ],
    [
      'by 0.3 m with the brake set',
      'spring',
      { kn: 20, m: from(40, 40.3, 10), brakeSet: true },
      ['brake-slip'],
    ],
    ['for 60 m, and loses its load', 'spring', { kn: from(200, 15, 6), m: from(40, 100, 60) }, ['run-out']],
    ['at 2.5 m/s with no load left', 'spring', { kn: from(200, 10, 3), m: from(40, 55, 6) }, ['run-out']],
    ['for 60 m with no load sensor', 'spring', { m: from(40, 100, 60) }, ['run-out']],
    ['sent ashore with no load sensor', 'spring', { m: from(0, 80, 100) }, []],
    [
      'for 60 m once its brake has come off',
      'spring',
      { kn: 200, m: from(40, 100, 120), brakeSet: (timeS) => timeS < -2 },
      ['run-out'],
    ],
    [
      'for 15 m with its brake off',
      'spring',
      { kn: 300, m: from(40, 55, 120), brakeSet: (timeS) => timeS < -2 },
      [],
    ],
    [
      'for 60 m in the hands of the crew',
      'spring',
      { kn: 200, m: from(40, 100, 120), inOperation: true },
      [],
    ],
    ['to its last tenth', 'spring', { kn: 5, m: from(0, 185, 280) }, ['bitter-end']],
    ['only on a counter that is set anew', 'spring', { kn: 150, m: (timeS) => (timeS < 0 ? -12 : 0) }, []],
  ])('%s', (_, machine, signals, expected) => {
    expect(kinds(machine, signals)).toEqual(expected);
  });
});

describe('chain that runs out', () => {
  it.each<[string, Signals, string[]]>([
    ['let go at 5 m/s', { kn: 65, m: from(0, 160, 32) }, []],
    [
      'walked back after hanging for long',
      { kn: (timeS) => (timeS < 0 ? 140 : 110), m: from(80, 230, 600) },
      [],
    ],
    ['veered by three shots on the motor', { kn: 150, m: from(140, 222.5, 550) }, []],
    ['veered by three shots on the brake', { kn: 150, m: from(140, 222.5, 80) }, ['running-out']],
    ['veered by two shots', { kn: 150, m: from(140, 195, 50) }, []],
    [
      'at the pace of the motor, once she is brought up',
      { kn: 150, m: from(140, 240, 500) },
      ['running-out', 'run-out'],
    ],
    ['so, while the PLC says that it is worked', { kn: 150, m: from(140, 240, 500), inOperation: true }, []],
    ['creeping at 2 cm/s', { kn: 150, m: from(140, 150, 500) }, ['running-out', 'run-out']],
    ['creeping from the hawse', { kn: 70, m: from(0, 14, 600) }, ['running-out', 'run-out']],
    ['fast in heavy weather', { kn: 400, m: from(140, 180, 30) }, ['run-out']],
    ['running away with no load sensor', { m: from(0, 150, 15) }, ['run-out']],
    ['let go at 3 m/s and never checked', { kn: 65, m: from(0, 300, 100) }, ['run-out', 'bitter-end']],
  ])('%s', (_, signals, expected) => {
    expect(kinds('port', signals, { forS: 700 })).toEqual(expected);
  });
});

describe('a reading that repeats', () => {
  const frozenAt0 = (signal: (timeS: number) => number) => {
    let last = 0;
    return (timeS: number) => {
      if (timeS <= 0) last = signal(timeS);
      return last;
    };
  };

  it('is frozen 30 s after it was lively, in tenths or in whole kN', () => {
    const random = createRandom(1);
    for (const lively of [
      (timeS) => Math.round(10 * surge(88, 5, 45)(timeS)) / 10,
      () => Math.round(88 + 3 * random.normal()),
    ]) {
      const [alarm, ...others] = found('spring', { kn: frozenAt0(lively), m: 40 });
      expect([alarm.type, others]).toEqual(['sensor-fault', []]);
      expect(alarm.message).toMatch(/^Reading frozen/);
      expect(alarm.timeMs).toBeCloseTo(30_000, -3.5);
    }
  });

  it('is not frozen on a display in whole tonnes, or without load', () => {
    const passing = (timeS: number) => 10 * Math.round(surge(15, timeS > -120 ? 10 : 0, 30)(timeS));
    expect(kinds('spring', { kn: frozenAt0(passing), m: 40 })).toEqual([]);
    expect(kinds('spring', { kn: frozenAt0(surge(10, 5, 10)), m: 40 })).toEqual([]);
  });

  it('stays frozen over a restart, and clears no overload', () => {
    const bridge = new Bridge().moor({ spring: 550 });
    bridge.feed('spring').tensionKn = (timeS) => surge(500, 60, 8)(Math.min(timeS, 61));
    expect(bridge.run(100).restart().run(300).listed).toEqual([
      'spring sensor-fault active',
      'spring overload active',
    ]);
    bridge.feed('spring').tensionKn = surge(100, 5, 8);
    expect(bridge.run(60).listed).toEqual(['spring sensor-fault cleared', 'spring overload cleared']);
  });
});

describe('a PLC that reads three winches', () => {
  const onPlc = ['head-1', 'head-2', 'spring'];
  function plcShip() {
    const file = roundShip();
    for (const [at, winch] of file.winches.slice(0, 3).entries()) {
      const tension = { kind: 'holding', register: at, type: 'uint16', unit: 'kN' };
      Object.assign(winch, { node: { source: { modbus: { tcp: '127.0.0.1:1502', unit_id: 1, tension } } } });
    }
    return new Bridge(file).moor({ 'head-1': 100, 'head-2': 100, spring: 0, wire: 100 });
  }

  it('is one alarm when it dies, also over a restart and as it comes back', () => {
    const bridge = plcShip();
    for (const id of onPlc) {
      bridge.feed(id).quality = Quality.LoadFault;
      bridge.nodeSays(id, 'sensor-fault');
      bridge.run(1);
    }
    expect(bridge.run(60).restart().run(60).listed).toEqual(['_ship source-silent active']);
    expect(bridge.newestAlarm.message).toBe(
      'No readings from the PLC at 127.0.0.1:1502, unit 1. Not being watched: head-1, head-2, spring.',
    );
    for (const id of onPlc) bridge.feed(id).quality = 0;
    expect(bridge.run(60).listed).toEqual(['_ship source-silent cleared']);
    expect(bridge.raised).toHaveLength(1);
  });

  it('is one alarm when it freezes', () => {
    const bridge = plcShip();
    for (const id of ['head-1', 'head-2'])
      bridge.feed(id).tensionKn = (timeS) => surge(100, 10, 8)(Math.min(timeS, 61));
    expect(bridge.run(200).raised).toEqual(['_ship source-silent']);
    expect(bridge.newestAlarm.message).toMatch(/^Frozen readings from the PLC at 127/);
  });

  it('is not blamed for one dead sensor', () => {
    const bridge = plcShip();
    bridge.feed('head-1').quality = Quality.LoadFault;
    expect(bridge.run(10).raised).toEqual(['head-1 sensor-fault']);
  });
});

describe('an overload', () => {
  it('gives its highest load, and sounds after it has eased until it is acknowledged', () => {
    const bridge = new Bridge().moor({ spring: 520 }).moor({ spring: 561 });
    expect(bridge.changes[0].loadKn).toBe(520);
    bridge.feed('spring').tensionKn = ramp(561, 100, 20);
    expect(bridge.run(90).newestAlarm).toMatchObject({ state: 'cleared', loadKn: 561 });
    expect(isSounding(bridge.newestAlarm)).toBe(true);
    expect(isSounding(bridge.watch.acknowledge(bridge.newestAlarm.id, officer))).toBe(false);
  });

  it('is not cleared by starting a trial, but by the load coming off', () => {
    const bridge = new Bridge().moor({ spring: 520 });
    bridge.underTrial.add('spring');
    expect(bridge.run(300).listed).toEqual(['spring overload active']);
    expect(bridge.moor({ spring: 100 }).run(30).listed).toEqual(['spring overload cleared']);
  });
});

describe("a brake's tests", () => {
  const entry = (kind: string, status: string, doneOn: string, measured: number, more = {}) => ({
    kind,
    title: kind,
    machine: 'spring',
    status,
    doneOn,
    record: { id: `${kind}-1`, check: { measured, units: 'kN' } },
    ...more,
  });

  it('give the latest load at which it gave, and what is failed or overdue', () => {
    const render = entry('brake-render', 'done', '2024-05-01', 590, { due: 'overdue', dueOn: '2025-05-01' });
    expect(
      testedBrake([render, entry('brake-holding', 'done', '2025-01-01', 810)], 'spring').rendersAt,
    ).toEqual({ kn: 590, on: '2024-05-01' });
    const both = testedBrake([render, entry('brake-holding', 'failed', '2025-01-01', 343)], 'spring');
    expect(both.rendersAt?.kn).toBe(343);
    expect(both.wanting.map(({ state, since }) => `${state} ${since}`)).toEqual([
      'failed 2025-01-01',
      'overdue 2025-05-01',
    ]);
    expect(testedBrake([render], 'wire')).toEqual({ wanting: [] });
  });
});
