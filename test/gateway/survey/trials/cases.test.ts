import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { systemClock } from '../../../../gateway/base/clock.js';
import { packageFile } from '../../../../gateway/base/installation.js';
import { samplesIn } from '../../../../gateway/survey/records/evidence-samples.js';
import { verifyEntry } from '../../../../gateway/survey/records/verify.js';
import { keepFile } from '../../../../gateway/survey/trials/file-trial.js';
import { setOutTrial } from '../../../../gateway/survey/trials/setting-out.js';
import { loadVessel } from '../../../../gateway/vessel/load.js';
import { computeSchedule } from '../../../../shared-rules/index.js';
import { judgeSamples, kindInfo, planTrial, type TrialKind } from '../../../../shared-rules/trials/index.js';
import { openOffice, signedAfresh } from '../../../support/records.js';

// Made-up logs of things that happen on any deck. Their right results are model-labelled.
const folder = packageFile('test/fixtures/trials');
const pathOf = (number: string) => `${folder}/${readdirSync(folder).find((name) => name.startsWith(number))}`;
const vessel = await loadVessel(`${folder}/vessel.yaml`);
const context = { vessel, schedule: computeSchedule(vessel), clock: systemClock };
const statement = { markUnmoved: true, witnesses: ['Chief officer'] };

async function trial(number: string, kind: TrialKind, request = {}, options = {}) {
  const machine = kindInfo(kind).machineType === 'winch' ? 'winch' : 'port';
  const { plan } = setOutTrial(context, { kind, machine, ...request });
  return (await keepFile(plan, { name: 'log', path: pathOf(number), options })).result;
}

describe('a trial with handling that looks like part of it', () => {
  it.each<[string, TrialKind, string]>([
    ['hauls-back', 'auto-render', 'fail'],
    ['renders-ever-faster', 'auto-render', 'invalid'],
    ['stretch-and-slip', 'brake-holding', 'invalid'],
    ['pump-strokes', 'brake-holding', 'pass'],
    ['stick-slip-then-released', 'brake-render', 'fail'],
    ['renders-then-released', 'brake-render', 'pass'],
    ['slips-then-released', 'windlass-brake', 'fail'],
    ['eased-for-next-drop', 'drop-brake', 'pass'],
    ['strong-then-set-up', 'hauling', 'invalid'],
    ['stall-then-set-up', 'hauling', 'invalid'],
    ['lighter-load-after', 'overload', 'pass'],
    ['anchor-housed', 'overload', 'pass'],
  ])('%s, as %s, gives %s', async (name, kind, verdict) => {
    const machine = kindInfo(kind).machineType === 'winch' ? 'winch' : 'port';
    const { plan } = setOutTrial(context, { kind, machine });
    const path = packageFile(`test/fixtures/handling/${name}.csv`);
    expect((await keepFile(plan, { name, path, options: {} })).result.verdict).toBe(verdict);
  });
});

describe('a trial as it goes on deck', () => {
  it.each<[string, TrialKind, string, (RegExp | number)?]>([
    ['01-motor-trips', 'overload', 'invalid', /brake may have been holding/],
    ['02-anchor-on-bottom', 'hoist-deep', 'invalid', /not hanging free/],
    ['03-creep-coarse-counter', 'brake-holding', 'invalid', /crept/],
    ['04-creep-reversed-counter', 'brake-holding', 'invalid', /--payout-reversed/],
    ['05-hauling-never-stalls', 'hauling', 'invalid', /not seen to stall/],
    ['06-auto-render-counter', 'auto-render', 'fail', 1.01],
    ['07-render-slow-log', 'brake-render', 'invalid', /log faster/],
    ['08-drop-creep-whole-metres', 'drop-brake', 'fail', /crept/],
    ['09-hoist-whole-metres', 'hoist-deep', 'fail', 4.45],
    ['10-counter-set-back', 'hoist-deep', 'invalid', /jumped/],
    ['11-part-survey', 'chain-wear', 'invalid'],
    ['12-veered-before-hold', 'brake-holding', 'pass', 500],
    ['13-veered-after-hold', 'brake-holding', 'pass', 500],
    ['14-hoist-after-overload', 'overload', 'pass'],
    ['15-line-set-up-after-hauling', 'hauling', 'pass', 165],
    ['16-eased-on-to-stopper', 'drop-brake', 'pass'],
    ['17-light-test-load', 'overload', 'invalid', /too light/],
    ['18-one-count', 'windlass-brake', 'invalid', /steps of 0.29 m/],
    ['19-rope-stretch', 'brake-holding', 'pass', 500],
    ['20-payout-noise', 'brake-holding', 'pass', 500],
    ['21-hauling-noise', 'hauling', 'pass', 193.7],
    ['22-zero-offset', 'brake-holding', 'invalid', /slack line reads -25 kN/],
    ['23-ripple', 'overload', 'pass', 1.03 * 339.72],
    ['24-weak-then-veered', 'overload', 'fail', 0.85 * 339.72],
    ['25-jack-no-payout', 'brake-holding', 'invalid', /--mark-unmoved/],
    ['26-four-shots', 'hoist', 'pass', 10.8],
    ['27-negated-payout', 'hoist', 'invalid', /wrong sign/],
    ['28-ditto-shots', 'chain-wear', 'pass'],
  ])('%s, as %s, is %s', async (name, kind, verdict, shows) => {
    const result = await trial(name, kind);
    expect(result.verdict, result.reasons.join()).toBe(verdict);
    if (shows instanceof RegExp) expect(result.reasons.join()).toMatch(shows);
    else if (shows) expect(Math.abs(result.checks[0].measured / shows - 1)).toBeLessThan(0.01);
  });

  it('passes a negated payout once it is read reversed', async () => {
    expect((await trial('27', 'hoist', {}, { payoutReversed: true })).verdict).toBe('pass');
  });

  it('says what the machine was doing', async () => {
    const [{ stretches }] = (await trial('15', 'hauling')).readings;
    const doings = ['slack', 'heaving', 'stalled', 'veering', 'slack', 'heaving', 'holding'];
    expect(stretches.map(({ doing }) => doing)).toEqual(doings);
  });
});

describe("a witness's statement that the drum's mark did not move", () => {
  it.each<[string, TrialKind]>([
    ['25', 'brake-holding'],
    ['18', 'windlass-brake'],
  ])('stands in for the counter in %s, and is noted', async (number, kind) => {
    const { verdict, notes } = await trial(number, kind, statement);
    expect([verdict, notes.join()]).toEqual(['pass', expect.stringContaining('A witness states')]);
  });

  it('passes no brake that the counter shows to creep', async () => {
    expect((await trial('03', 'brake-holding', statement)).verdict).toBe('invalid');
  });

  it('needs a witness, and a brake', async () => {
    await expect(trial('25', 'brake-holding', { markUnmoved: true })).rejects.toThrow(/Name the witness/);
    await expect(trial('15', 'hauling', statement)).rejects.toThrow(/Leave the statement out/);
  });
});

describe('a record of rule book 1', () => {
  async function oldRecord(number: string) {
    const office = openOffice();
    const { id } = await office.upload({ kind: 'hauling', machine: 'fwd-spring' }, pathOf(number));
    return signedAfresh(office.textOf(id), (record) => {
      const ship = { ...record.design, vessel: record.vessel };
      const plan = planTrial(record.kind, ship, computeSchedule(ship), record.machine, record.options, 1);
      delete record.readings;
      Object.assign(record, { ruleBook: 1, plan }, judgeSamples(plan, samplesIn(record)[0].samples));
    });
  }

  it("is sound, with a caution where today's judge decides otherwise", async () => {
    const old = await oldRecord('05');
    expect(JSON.parse(old).verdict).toBe('pass');
    expect(verifyEntry(old)).toMatchObject({ sound: true, revised: { verdict: 'invalid' } });
  });

  it('is still held to its own numbers', async () => {
    const old = await oldRecord('05');
    const changes = [
      (record) => Object.assign(record, { verdict: 'invalid' }),
      (record) => record.plan.limits[0].value--,
    ];
    for (const change of changes) expect(verifyEntry(signedAfresh(old, change)).sound).toBe(false);
  });
});
