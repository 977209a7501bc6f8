import { expect, it } from 'vitest';
import { fittedForAnchoring } from '../../gateway/demo/night-at-anchor.js';
import { describeWith } from '../support/programs.js';
import { demoVessel, startRig } from '../support/rig.js';
import { button, eventually, panel, seriousFindings, shows, withChromium } from './browser.js';

const markup = '<img src=x id=planted>';

describeWith(['chromium'], 'the anchor page', () => {
  const open = withChromium();

  it("shows the demo's drag on a phone, takes an officer's word, and leaves a report", {
    timeout: 300_000,
  }, async () => {
    const rig = await startRig({ vessel: fittedForAnchoring(await demoVessel()), machines: ['port'] });
    await rig.rideAtAnchor();
    const { url, watch } = rig.gateway;
    expect(watch.anchorages.report('1').alarms.map(({ kind }) => kind)).toEqual([
      'anchor-holding',
      'anchor-dragging',
    ]);

    const page = await open(url, 'bridge', { viewport: { width: 390, height: 844 } });
    const port = panel(page, 'Port windlass');
    await shows(port, /Dragging.*165 m.*Veer the 122 m/);
    expect(await page.locator('.swing-chart polygon.hull').count()).toBe(1);
    await shows(panel(page, 'At anchor: Simulated roads'), /Dragged \d+ m toward 1\d\d°, now at/);
    const picture = await page.locator('.swing-chart svg').boundingBox();
    expect(picture.y + picture.height).toBeLessThan(844);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(390);
    expect(await seriousFindings(page)).toEqual([]);

    await button(page, 'Bottom and name…').click();
    await page.getByLabel('Name of the anchorage').fill(markup);
    await button(page, 'Save').click();
    await button(port, 'Correct…').click();
    await shows(page.getByRole('dialog'), /ends the drag alarm/);
    await page.getByLabel("Anchor's bearing").fill('090');
    await button(page, 'Apply').click();
    await shows(page.getByRole('dialog'), /090° is abaft her beam/);
    expect(watch.state().anchorage.anchors[0].status).toBe('dragging');
    await page.getByLabel('I have checked').check();
    await button(page, 'Apply').click();
    await shows(port, /Not yet seen to hold/);

    await button(port, 'Correct…').click();
    await page.getByLabel('Or its latitude').fill('54 03.000 S');
    await page.getByLabel('And longitude').fill('4 12.000 E');
    await button(page, 'Apply').click();
    await shows(page.getByRole('dialog'), /165 m of cable is out/);
    for (const label of ['Or its latitude', 'And longitude']) await page.getByLabel(label).fill('');
    await page.getByLabel('Chain out, m').fill('0');
    await button(page, 'Apply').click();
    await eventually(() => watch.state().anchorage).toBeUndefined();

    await page.goto(`${url}/#/anchorages`);
    await page.getByRole('link', { name: markup }).click();
    await shows(page.locator('main'), /Dragged about \d+ m.*port: chain out 0 m/);
    expect(await seriousFindings(page)).toEqual([]);
    const pdf = await fetch(`${url}/api/anchorages/1/report.pdf`);
    expect([pdf.status, pdf.headers.get('content-type')]).toEqual([200, 'application/pdf']);
  });
});
