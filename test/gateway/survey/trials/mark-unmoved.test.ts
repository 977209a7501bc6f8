import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { cautionsOf } from '../../../../gateway/survey/records/summary.js';
import { verifyEntry } from '../../../../gateway/survey/records/verify.js';
import { evidenceFacts } from '../../../../gateway/survey/report/evidence-facts.js';
import { demoVessel, startRig } from '../../../support/rig.js';

describe("stopping a live trial with a witness's statement on the drum's mark", () => {
  let rig: Awaited<ReturnType<typeof startRig>>;
  beforeAll(async () => {
    const vessel = await demoVessel();
    delete vessel.winches.find(({ id }) => id === 'fwd-spring').node.payout;
    rig = await startRig({ vessel, machines: ['fwd-spring', 'head'], shared: true });
  });
  afterAll(() => rig.stop());

  async function stop(id: string, query = '') {
    const url = `${rig.gateway.url}/api/trials/running/${id}/stop${query}`;
    const answer = await rig.during(fetch(url, { method: 'POST' }));
    return { status: answer.status, ...(await answer.json()) };
  }

  async function tryBrake(machine: string, condition, query?: string) {
    const request = { kind: 'brake-holding', machine, witnesses: ['Master'] } as const;
    const [run] = rig.gateway.trials.plan(request).runs;
    await rig.during(rig.crew.rigFor(run));
    const { id } = await rig.during(rig.gateway.trials.begin(request, 'engineer'));
    await rig.during(rig.crew.work(run, condition));
    return stop(id, query);
  }

  it('passes a brake with no counter, in a record that names the witness and verifies', async () => {
    const { ledger } = rig.gateway;
    const { id, verdict } = await tryBrake('fwd-spring', 'good', '?markUnmovedBy=Bosun');
    expect(verdict).toBe('pass');
    expect(ledger.record(id).witnesses).toEqual(['Master', 'Bosun']);
    expect(ledger.record(id).notes.join()).toContain('rests on that statement');
    expect(verifyEntry(ledger.get(id).text, [ledger.publicKey]).problems).toEqual([]);
  });

  it('does not say that a node with no counter disagrees with that pass, unless it made a finding', async () => {
    const summary = await tryBrake('fwd-spring', 'good', '?markUnmovedBy=Bosun');
    const record = rig.gateway.ledger.record(summary.id);
    const shown = (changeRun) => {
      const copy = structuredClone(record);
      changeRun(copy.evidence.runs[0]);
      return [cautionsOf(copy), evidenceFacts(copy)].map((words) => /disagrees/i.test(words.join()));
    };
    expect(record.evidence.runs[0].node).toMatchObject({ agrees: false, outcome: { verdict: 'invalid' } });
    expect(summary).toMatchObject({ verdict: 'pass', provisional: [] });
    expect(summary.cautions.join()).not.toContain('provisional');
    expect(shown(() => {})).toEqual([false, false]);
    expect(shown(({ node }) => Object.assign(node.outcome, { verdict: 'fail' }))).toEqual([true, true]);
    expect(shown(({ node }) => Object.assign(node.outcome, { attempts: 1 }))).toEqual([true, true]);
  });

  it('still says so of a node that has a counter, and saw no attempt', async () => {
    const { machines } = rig.gateway;
    const startTrial = machines.startTrial.bind(machines);
    // Stands for a node that has got its orders wrong.
    vi.spyOn(machines, 'startTrial').mockImplementationOnce((id, spec) =>
      startTrial(id, { ...spec, loadedKn: 9000 }),
    );
    const summary = await tryBrake('head', 'good', '?markUnmovedBy=Bosun');
    expect(summary).toMatchObject({ verdict: 'pass', provisional: [{ verdict: 'invalid', agrees: false }] });
    expect(summary.cautions.join()).toContain('disagrees');
  });

  it('leaves that brake invalid without the statement, and advises neither a flag nor a column', async () => {
    const summary = await tryBrake('fwd-spring', 'good');
    expect(summary.verdict).toBe('invalid');
    expect(JSON.stringify(summary)).toContain('mark on the drum');
    expect(JSON.stringify(summary)).not.toMatch(/[ (]--[a-z]|column/);
  });

  it('is invalid when the counter contradicts the witness', async () => {
    const { id, verdict } = await tryBrake('head', 'bad', '?markUnmovedBy=Bosun');
    expect(verdict).toBe('invalid');
    expect(rig.gateway.ledger.record(id).reasons.join()).toContain('the counter shows the drum turning');
  });

  it('is refused with no name, or for a kind that has no mark, and the trial goes on', async () => {
    const { trials } = rig.gateway;
    const { id } = await rig.during(trials.begin({ kind: 'hauling', machine: 'head' }, 'engineer'));
    expect(await stop(id, '?markUnmovedBy=%20')).toMatchObject({ status: 400 });
    expect(await stop(id, '?markUnmovedBy=Bosun')).toMatchObject({
      status: 400,
      error: expect.stringContaining('has no part in this hauling trial'),
    });
    expect(trials.running()).toMatchObject([{ id, state: 'running' }]);
  });
});
