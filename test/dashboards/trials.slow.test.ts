import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { describeWith } from '../support/programs.js';
import { startRig } from '../support/rig.js';
import { answerDialog, button, downloaded, fill, panel, shows, withChromium } from './browser.js';

const judge = 'Judge, before signing';

async function judgeAndSign(page) {
  await button(page, judge).click();
  await button(page, 'Sign the record').click();
}

describeWith(['chromium', 'pdftotext'], 'the trial pages', () => {
  const open = withChromium();

  it('run a hoist, through a reload, to a countersigned PDF', async () => {
    const rig = await startRig({ machines: ['port'] });
    const { trials, ledger, url } = rig.gateway;
    const [run] = trials.plan({ kind: 'hoist', machine: 'port' }).runs;
    const work = async () => {
      await rig.crew.rigFor(run);
      const page = await open(url, 'trials');
      await panel(page, 'Port windlass')
        .getByRole('row', { name: /^Hoisting speed/ })
        .getByRole('link', { name: 'Run' })
        .click();
      await fill(page, { 'Water depth': '160,5', 'Run by': 'Chief officer' });
      await button(page, 'Start the trial').click();
      expect(await page.locator('input[type=checkbox]:invalid').count()).toBeGreaterThan(0);
      for (const precondition of await page.getByRole('checkbox').all()) await precondition.check();
      await button(page, 'Start the trial').click();
      await shows(panel(page, 'Progress'), 'Waiting for an attempt');

      await page.reload();
      await shows(panel(page, 'Progress'), 'at least 9 m/min');
      await rig.crew.work(run, 'good');
      await shows(page.locator('.progress'), '100%');
      await shows(panel(page, 'Progress'), 'If stopped now Pass');
      // From beyond 82.5 m of depth to above 27.5 m, with the waterline at 9 m of chain.
      await shows(page.getByRole('figure', { name: 'Payout' }), /In view: 3[0-6]\.\d\d to 9[1-9]\.\d\d m/);
      await button(page, 'Stop and sign the record').click();
      await shows(panel(page, 'Verdict'), /PASS Mean hoisting speed.*SIMULATED/);
      await shows(panel(page, 'Particulars'), 'Water depth 160.5 m');

      await button(page, 'Verify').click();
      await shows(panel(page, 'Signatures'), 'Sound. It is unaltered');
      await answerDialog(page, button(page, 'Countersign…'), { Name: 'Attending surveyor' });
      await shows(panel(page, 'Signatures'), 'Countersigned Attending surveyor');
      const pdf = await downloaded(page, 'PDF report');
      const text = execFileSync('pdftotext', ['-', '-'], { input: pdf.bytes })
        .toString()
        .replace(/\s+/g, ' ');
      for (const words of [ledger.summaries()[0].id, 'PASS', 'Chief officer', 'Attending surveyor'])
        expect(text).toContain(words);
    };
    await rig.during(work());
  });

  it('take wear surveys with decimal commas, keep what was typed, and give the rate of wear', async () => {
    const rig = await startRig({ machines: [] });
    const cell = (row, which) =>
      `Row ${row}, ${which === 'least' ? 'Least diameter' : 'Diameter at right angles'}`;
    const work = async () => {
      const page = await open(rig.gateway.url, 'trials/chain-wear/port');
      await fill(page, { [cell(1, 'least')]: '71,54', [cell(1)]: '71,54', [cell(3, 'least')]: '7' });
      await page.getByLabel(cell(1)).press('Enter');
      await button(page, judge).click();
      await shows(page.getByRole('alert'), 'Row 3: Diameter at right angles is missing');
      await page.reload();
      expect(await page.getByLabel(cell(1)).inputValue()).toBe('71,54');
      await fill(page, { [cell(3, 'least')]: '70', [cell(3)]: '70 mm', 'Date of the trial': '2021-03-01' });
      await button(page, judge).click();
      await shows(page.getByRole('alert'), '“70 mm” is not a number');
      await fill(page, { [cell(3)]: '70', 'Part of the cable': '1, 3' });
      await judgeAndSign(page);
      await shows(panel(page, 'Verdict'), 'PASS');

      await page.getByRole('link', { name: 'Rate of wear' }).click();
      await fill(page, {
        [cell(1, 'least')]: '68,62',
        [cell(1)]: '68.62',
        [cell(3, 'least')]: '64',
        [cell(3)]: '64,48',
        'Date of the trial': '2025-03-01',
      });
      await judgeAndSign(page);
      // A mean of 64.24 mm has lost exactly 12% of 73 mm.
      await shows(panel(page, 'Verdict'), /FAIL .*: 12%/);
      await button(page, 'Verify').click();
      await shows(panel(page, 'Signatures'), 'gives the same result again: FAIL.');
      await page.getByRole('link', { name: 'Rate of wear' }).click();
      // Shot 1 went from 2% to 6% in four years, so it has six more.
      await shows(
        panel(page, 'Wear so far'),
        /1 68\.62 mm 6\.00% Keep 1\.00% 2031-0[23] 3 64\.24 mm 12\.00% Renew/,
      );
      expect(rig.gateway.ledger.count).toBe(2);
    };
    await rig.during(work());
  });

  it("plan a run on the layer that the drum is on, and a log on the vessel file's", async () => {
    const rig = await startRig({ machines: ['head'] });
    const work = async () => {
      const page = await open(rig.gateway.url, 'trials/hauling/head');
      // 220 m of 56 mm line, twenty turns to a layer on a 560 mm barrel, reach into the fifth.
      await shows(panel(page, 'Get ready'), 'from layer 5');
      await button(page, 'Upload a log').click();
      await shows(panel(page, 'Preconditions'), /layer 1|first layer/);
    };
    await rig.during(work());
  });

  it('ask for the unit that a log leaves open, judge it, and void its record', async () => {
    const rig = await startRig({ machines: [] });
    const rows = Array.from(
      { length: 200 },
      (_, index) => `${index / 10},${Math.min(index / 4, 16) + (index % 2) / 1000}`,
    );
    const buffer = Buffer.from(['time,load', ...rows].join('\n'));
    const work = async () => {
      const page = await open(rig.gateway.url, 'trials/hauling/fwd-spring');
      // The machine has no node, so the page opens at the upload.
      await page
        .getByLabel('File (required)')
        .setInputFiles({ name: 'haul.csv', mimeType: 'text/csv', buffer });
      await button(page, judge).click();
      await shows(page.getByRole('alert'), 'Set “Tension unit”');
      await page.getByLabel('Tension unit').selectOption('t');
      await judgeAndSign(page);
      // 16 t is 156.9 kN.
      await shows(panel(page, 'Verdict'), /PASS .*156\.9 kN/);

      // There is only one rule book so far, so the gateway's answer is altered on its way.
      const caution = 'Under rule book 3 the verdict is FAIL.';
      await page.route('**/verification', async (route) => {
        const json = await (await route.fetch()).json();
        await route.fulfill({ json: { ...json, notes: [caution], revised: { verdict: 'fail', caution } } });
      });
      await button(page, 'Verify').click();
      await shows(panel(page, 'Signatures'), /rules have been revised.*the verdict is FAIL/);
      expect(await panel(page, 'Signatures').innerText()).not.toContain('same result');

      await answerDialog(page, button(page, 'Void…'), { Name: 'Surveyor', Reason: 'Wrong winch' });
      await shows(panel(page, 'Verdict'), /^VOID .*Wrong winch/);
      await page.getByRole('link', { name: 'Records', exact: true }).click();
      await shows(panel(page, 'Signed trial records'), /Void \(was pass\).*At the broker/);
      expect((await downloaded(page, 'CSV of all')).bytes.toString()).toContain('fwd-spring');
    };
    await rig.during(work());
  });
});
