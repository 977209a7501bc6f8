import { describe, expect, it } from 'vitest';
import { vesselSchema } from '../../../../gateway/vessel/schema.js';
import { review } from '../../../../gateway/watch/review/review.js';
import { Bridge, ramp, roundShip } from '../bridge.js';

const officer = 'Chief officer';

describe('a wire that is eased slack, as if its drum had kicked', () => {
  function eased() {
    const bridge = new Bridge().moor({ wire: 150 });
    const stay = bridge.watch.openStay('Narvik', officer);
    bridge.feed('wire').payoutM = ramp(40, 40.3, 0.6);
    bridge.feed('wire').tensionKn = ramp(150, 4, 0.6);
    expect(bridge.run(20).listed).toEqual(['wire line-parted active']);
    const partings = () => bridge.watch.register.get(bridge.line('wire').line).partings;
    expect(partings()).toHaveLength(1);
    return { bridge, stay, partings };
  }
  function takeIn(bridge: Bridge, toM: number) {
    bridge.feed('wire').payoutM = ramp(40.3, toM, 3);
    bridge.run(3).feed('wire').tensionKn = ramp(4, 120, 2);
    return bridge.run(10);
  }

  it('leaves no alarm, no mark and nothing in the report once it is taken in again', () => {
    const { bridge, stay, partings } = eased();
    expect(bridge.newestAlarm.message).toMatch(/as the drum kicked out.*eased slack would look the same/);
    expect(takeIn(bridge, 40.05).listed).toEqual([]);
    expect(bridge.changes.at(-1)).toMatchObject({ kind: 'line-parted', change: 'cleared', withdrawn: true });
    bridge.restart();
    expect(partings()).toEqual([]);
    expect(bridge.watch.stays.report(stay.id)).toMatchObject({ alarms: [], alarmCount: 0 });
  });

  it('is withdrawn from a shelf too', () => {
    const { bridge } = eased();
    bridge.watch.shelve(bridge.newestAlarm.id, 60, officer);
    expect(takeIn(bridge, 40.05).listed).toEqual([]);
  });

  it('stays parted if the drum has moved enough to make another line fast', () => {
    const { bridge, partings } = eased();
    expect(takeIn(bridge, 37).listed).toEqual(['wire line-parted active']);
    expect(partings()).toHaveLength(1);
  });
});

/** At 1 Hz, from 300 s before the event. The ship's chain weighs 1 kN a metre, and breaks at 2,790 kN. */
function partings(machine: string, kn: (timeS: number) => number, m: (timeS: number) => number, more = {}) {
  const timesS = Array.from({ length: 500 }, (_, at) => at - 300);
  const column = (key: string) => more[key] && timesS.map(more[key]);
  const log = {
    machine,
    timeMs: timesS.map((timeS) => 1000 * timeS),
    tensionKn: timesS.map((timeS) => kn(timeS) + Math.sin(timeS)),
    payoutM: timesS.map(m),
    inOperation: column('inOperation'),
  };
  return review(vesselSchema.parse(roundShip()), { logs: [log] })
    .changes.filter(({ kind }) => kind === 'line-parted')
    .map(({ change, withdrawn }) => (withdrawn ? 'withdrawn' : change));
}

describe('a load that comes back', () => {
  const back =
    (toKn: number, forS = 200) =>
    (timeS: number) =>
      timeS < 0 ? 400 : timeS >= 60 && timeS < 60 + forS ? toKn : 40;

  it('proves a chain whole if it is more than its 150 m could pull by dragging', () => {
    expect(partings('port', back(260), () => 150)).toEqual(['raised', 'withdrawn']);
  });

  it.each<[string, (timeS: number) => number, (timeS: number) => number]>([
    ['no more than a dragged tail', back(170), () => 150],
    ["at the end of the sensor's scale", back(3000), () => 150],
    ['for two readings', back(260, 2), () => 150],
    ['after the chain has been hove in', back(260), (timeS) => 150 - Math.max(0, Math.min(50, timeS)) / 5],
  ])('proves nothing of a chain if it is %s', (_, kn, m) => {
    expect(partings('port', kn, m)).not.toContain('withdrawn');
    expect(partings('port', kn, m).at(-1)).toBe('raised');
  });

  it('does not clear a line that lost a steady load at once, since some of its strands may have gone', () => {
    expect(
      partings(
        'spring',
        (timeS) => back(200)(timeS) / 2,
        () => 40,
      ),
    ).toEqual(['raised']);
  });

  it('teaches the watch that she snubs, and her chain is still alarmed when it parts at a snub', () => {
    const snub = [100, 130, 220, 400, 900, 1500, 450, 240, 170, 135, 115, 100];
    const kn = (timeS: number) => (timeS > 125 ? 35 : timeS < 0 ? 90 : (snub[timeS % 24] ?? 90));
    expect(partings('port', kn, () => 100)).toEqual(['raised', 'withdrawn', 'raised']);
  });
});

describe('a wire that is eased slack and left', () => {
  it('has not parted if the PLC says that somebody eased it', () => {
    const [kn, m] = [(timeS) => (timeS < 0 ? 150 : 4), (timeS) => (timeS < 0 ? 40 : 40.3)];
    expect(partings('wire', kn, m)).toEqual(['raised']);
    expect(partings('wire', kn, m, { inOperation: (timeS) => Math.abs(timeS) < 3 })).toEqual([]);
  });
});
