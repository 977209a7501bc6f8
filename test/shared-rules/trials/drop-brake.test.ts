import { describe, expect, it } from 'vitest';
import { during, hoisting, rates, without } from './logs.js';
import { judge } from './ships.js';

type Knots = [timeS: number, payoutM: number][];

/** Falls at 2 m/s for 10 s, and takes `runOutM` in the next 4 s to stop. */
const drop = (startS: number, startM: number, runOutM: number): Knots => [
  [startS, startM],
  [startS + 10, startM + 20],
  [startS + 14, startM + 20 + runOutM],
];

describe.each(rates)('braking while lowering at %s Hz', (hz) => {
  const lowered = (knots: Knots, options = {}) =>
    judge('drop-brake', hoisting([[0, 20], ...knots], hz), options);
  const three: Knots = [...drop(4, 20, 2), ...drop(30, 42, 4), ...drop(56, 66, 2), [84, 88]];

  it('counts the stops, and gives the longest run-out', () => {
    const result = lowered(three);
    expect(result).toMatchObject({ verdict: 'pass', figures: [{ id: 'stops', value: 3 }] });
    expect(result.checks[0].margin).toBeNull();
    expect(result.measured).toBeGreaterThan(3.8);
    expect(result.measured).toBeLessThan(5);
  });

  it('fails if the chain creeps after any stop, however slowly', () => {
    expect(lowered([...drop(4, 20, 2), [100, 42.2]]).reason).toMatch(/crept/);
    expect(
      lowered([...drop(4, 20, 2), [30, 42], [48, 42.3], ...drop(50, 42.3, 2), [80, 64.3]]).reason,
    ).toMatch(/crept/);
  });

  it('passes no stop at which the chain rested and then went out again', () => {
    const again = (afterS: number): Knots => [...drop(4, 20, 2), [18 + afterS, 42], [22 + afterS, 42.6]];
    expect(lowered([...again(4), [60, 42.6]]).reason).toMatch(/slipped or was eased/);
    expect(lowered([...again(20), ...drop(70, 42.6, 2), [100, 64.6]]).reason).toMatch(/slipped or was eased/);
    // Well after the last stop, that is a link eased on to the stopper.
    expect(lowered([...again(20), [60, 42.6]]).verdict).toBe('pass');
  });

  it('sees creep on a counter that counts only pockets', () => {
    const inPockets = (knots: Knots) =>
      hoisting([[0, 20], ...knots], hz).map((each) => ({
        ...each,
        payoutM: 0.15 * Math.floor(each.payoutM / 0.15),
      }));
    expect(judge('drop-brake', inPockets([...drop(4, 20, 2), [48, 43], [70, 43]])).reason).toMatch(/crept/);
    expect(judge('drop-brake', inPockets(three)).reason).toMatch(/counts in steps of 0.15 m/);
    expect(judge('drop-brake', inPockets(three), { markUnmoved: true }).verdict).toBe('pass');
  });

  it('does not take the next drop for creep when the stay time is long', () => {
    expect(lowered([...three, [110, 88]], { settings: { stay_time_s: 30 } }).verdict).toBe('pass');
  });

  it('fails if the chain runs out to its end', () => {
    expect(
      lowered([
        [4, 20],
        [98, 302],
        [110, 302],
      ]).reason,
    ).toMatch(/ran out to its end/);
  });

  it('is invalid until the chain has stayed', () => {
    expect(lowered([...drop(4, 20, 2), [21, 42]]).verdict).toBe('invalid');
    expect(lowered([[60, 20]]).reason).toMatch(/never let go/);
  });

  it('is invalid if the bottom may have stopped it', () => {
    expect(lowered(three, { waterDepthM: 70 }).reason).toMatch(/reached the bottom/);
    const grounded = during(hoisting([[0, 20], ...three], hz), 68, 99, { tensionKn: 70 });
    expect(judge('drop-brake', grounded).reason).toMatch(/reached the bottom/);
  });

  it('is not put off by the slack chain of a free fall', () => {
    const falling = during(hoisting([[0, 20], ...three], hz), 4, 14, { tensionKn: 2 });
    expect(judge('drop-brake', falling).verdict).toBe('pass');
  });

  it('starts again after heaving in', () => {
    const result = lowered([...drop(4, 20, 2), [60, 43], [160, 20], ...drop(170, 20, 2), [200, 42]]);
    expect(result).toMatchObject({ verdict: 'pass', attempts: [{ verdict: 'fail' }, { decides: true }] });
  });
});

it.each([
  // The brake went on some time in one interval, in which the chain ran 1 m.
  [2.99, 'fail'],
  [3.99, 'invalid'],
  [4, 'pass'],
  [4.01, 'pass'],
])("an owner's limit of %s m on a run-out of 4 m gives %s", (limitM, verdict) => {
  const samples = without(hoisting([[0, 20], ...drop(4, 20, 4), [30, 44]]), 'tensionKn');
  expect(judge('drop-brake', samples, { settings: { run_out_limit_m: limitM } })).toMatchObject({
    verdict,
    measured: 4,
  });
});
