import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { logOptionsSchema } from '../../gateway/readers/options.js';
import { describeWith } from '../support/programs.js';
import { sampleLog } from '../support/records.js';
import { demoVessel, startRig } from '../support/rig.js';
import {
  answerDialog,
  button,
  downloaded,
  fill,
  panel,
  seriousFindings,
  shows,
  withChromium,
} from './browser.js';

const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
const judge = (page) => button(page, 'Judge, before signing').click();
const preview = (page) => panel(page, 'Not signed yet');

async function fitsThePhone(page) {
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(
    phone.viewport.width,
  );
  expect(await seriousFindings(page)).toEqual([]);
}

async function signAndPrint(page) {
  await button(page, 'Sign the record').click();
  await panel(page, 'Verdict').waitFor();
  await page.getByRole('table', { name: 'Rows as read' }).waitFor();
  const { bytes } = await downloaded(page, 'PDF report');
  return execFileSync('pdftotext', ['-raw', '-', '-'], { input: bytes }).toString().replace(/\s+/g, ' ');
}

describeWith(['chromium', 'pdftotext'], 'trials with no sensors, on a phone', () => {
  const open = withChromium();

  it('take a jack test, a stopwatch hoist and the on-board checks through to their PDFs', async () => {
    const vessel = await demoVessel();
    // A ship's worked sheet: 400 kN on a 480 mm barrel with 28 mm wire.
    vessel.winches.push({
      id: 'aft',
      line: { mbl_sd_kN: 500, diameter_mm: 28 },
      drum: { barrel_diameter_mm: 480 },
    });
    const rig = await startRig({ vessel, machines: [] });
    const { url, ledger } = rig.gateway;
    const work = async () => {
      const page = await open(url, 'trials/brake-holding/aft', phone);
      const evidence = panel(page, 'Evidence');
      await button(page, 'Jack').click();
      await fill(page, { 'Piston, mm': '65', 'Arm, mm': '1325' });
      await shows(evidence, 'The gauge must reach 231.1 bar');
      await fill(page, { 'Arm, mm': '1.325' });
      await shows(evidence, /^(?!.*must reach).*Arm/);
      await fill(page, {
        'Arm, mm': '1325',
        'Gauge, bar': '220',
        'Held for': '60',
        'Date of the trial': '2021-03-01',
      });
      await page.getByLabel("Drum's mark").selectOption('still');
      await judge(page);
      await shows(preview(page), /INVALID.*reached only 220 bar/);
      await fill(page, { 'Gauge, bar': '240', Witnesses: 'Chief engineer' });
      expect([await preview(page).count(), ledger.count]).toEqual([0, 0]);
      await judge(page);
      // 240 / 231.08 × 400 kN.
      await shows(preview(page), /PASS.*415\.4 kN/);
      await fitsThePhone(page);
      expect(await signAndPrint(page)).toMatch(/read by hand \(jack\).*PASS.*231\.1 bar.*SOUND/);

      await page.goto(`${url}/#/trials/hoist/port`);
      await button(page, 'Stopwatch').click();
      await fill(page, {
        'Water depth': '60',
        'From shackle': '4',
        'To shackle': '2',
        Minutes: '5',
        Seconds: '30',
      });
      await shows(evidence, 'only 60 m deep');
      await fill(page, { 'Water depth': '130', Witnesses: 'Master' });
      await page.getByLabel('Shackles seen at').selectOption('deck');
      await judge(page);
      await shows(preview(page), /PASS.*10 m\/min/);
      await fitsThePhone(page);
      expect(await signAndPrint(page)).toMatch(/read by hand \(stopwatch\).*10 m\/min.*SOUND/);

      await page.goto(`${url}/#/trials/windlass-checks/port`);
      await fill(page, { Witnesses: 'Master' });
      for (const good of await page.getByLabel('Good').all()) await good.check();
      await judge(page);
      await shows(preview(page), /PASS.*10/);
      await fitsThePhone(page);
      expect(await signAndPrint(page)).toContain('The clutch goes in and out good');

      await page.goto(`${url}/#/trials`);
      await shows(panel(page, 'aft'), /Read by hand.*Tried 2021-03-01 Overdue since 2022-03-01/);
      await fitsThePhone(page);
    };
    await rig.during(work());
  });

  it("show an upload's columns and plot before signing, and warn of a hoist in shallow water", async () => {
    const rig = await startRig({ machines: ['port'] });
    const { url, ledger, trials } = rig.gateway;
    const buffer = Buffer.from(readFileSync(sampleLog('hoist-deep'), 'utf8').replace(/,(?=[\d.]+$)/gm, ',-'));
    const work = async () => {
      const page = await open(url, 'trials/hoist-deep/port', phone);
      await fill(page, { 'Water depth': '100' });
      for (const precondition of await page.getByRole('checkbox').all()) await precondition.check();
      await shows(panel(page, 'Get ready'), 'move to deeper water');
      await button(page, 'Start the trial').click();
      await shows(page.getByRole('alert'), 'Not started');
      expect(trials.running()).toEqual([]);

      await button(page, 'Upload a log').click();
      await page
        .getByLabel('File (required)')
        .setInputFiles({ name: 'hoist.csv', mimeType: 'text/csv', buffer });
      await judge(page);
      await shows(preview(page), /^(?!.*--[a-z]).*INVALID.*“payout_m”/);
      await page.getByText('How to read the file').click();
      const offered = await page
        .locator('details [name]')
        .evaluateAll((fields) => fields.map(({ name }) => name));
      expect([...offered, 'column', 'unit'].sort()).toEqual(Object.keys(logOptionsSchema.shape).sort());
      await page.getByLabel('Payout reversed').check();
      await judge(page);
      await shows(preview(page).getByRole('figure', { name: 'Payout' }), /In view: \d/);
      await fitsThePhone(page);

      // 500 kN for a minute, and no counter.
      const held = Array.from(
        { length: 90 },
        (_, s) => `${s},${Math.max(0, Math.min(500, 100 * (s - 5), 100 * (82 - s))) + (s % 3) / 10}`,
      );
      await page.goto(`${url}/#/trials`);
      await page.getByRole('heading', { name: 'Trial programme' }).waitFor();
      await page.goto(`${url}/#/trials/brake-holding/fwd-spring`);
      const jackLog = Buffer.from(['time,tension_kN', ...held].join('\n'));
      await page
        .getByLabel('File (required)')
        .setInputFiles({ name: 'jack.csv', mimeType: 'text/csv', buffer: jackLog });
      await fill(page, { Witnesses: 'Master' });
      await page.getByText('How to read the file').click();
      await page.getByLabel('Mark unmoved').check();
      await judge(page);
      await shows(preview(page), 'PASS');
      expect(ledger.count).toBe(0);
    };
    await rig.during(work());
  });

  it("stop a live trial that has no counter, with a witness's statement on the mark", async () => {
    const vessel = await demoVessel();
    const request = { kind: 'brake-holding', machine: 'fwd-spring' } as const;
    delete vessel.winches.find(({ id }) => id === request.machine).node.payout;
    const rig = await startRig({ vessel, machines: [request.machine] });
    const { url, trials } = rig.gateway;
    const [run] = trials.plan(request).runs;
    await rig.during(rig.crew.rigFor(run));
    await rig.during(trials.begin(request, 'engineer'));
    await rig.during(rig.crew.work(run, 'good'));
    const work = async () => {
      const page = await open(url, 'trials', phone);
      const underWay = page.getByRole('link', { name: 'Winch brake holding load: Forward spring' });
      await underWay.waitFor();
      await fitsThePhone(page);
      await underWay.click();
      await answerDialog(page, button(page, 'Stop: mark unmoved…'), { Witness: 'Mate & bosun #2' });
      await shows(panel(page, 'Verdict'), 'PASS');
      await shows(panel(page, 'Checks'), 'rests on that statement');
      await shows(panel(page, 'Particulars'), 'Mate & bosun #2');
      await fitsThePhone(page);
    };
    await rig.during(work());
  });
});
