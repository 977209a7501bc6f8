import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parseVessel } from '../../../../gateway/vessel/load.js';
import { review } from '../../../../gateway/watch/review/review.js';
import { hawsewatch, scratchFolder } from '../../../support/cli.js';

const vesselYaml = `
format: 1
vessel: { id: notes, name: MV Notes, type: bulk-carrier }
rules: iacs
particulars: { equipment_number: 2378 }
windlasses:
  - { id: port, chain: { diameter_mm: 73, grade: 2, length_m: 302.5 }, waterline_at_m: 9 }
  - { id: starboard, chain: { diameter_mm: 73, grade: 2, length_m: 302.5 } }
`;
const vessel = parseVessel(vesselYaml, 'vessel.yaml');
const seconds = Array.from({ length: 600 }, (_, at) => at);
const timeMs = seconds.map((s) => Date.UTC(2026, 0, 1, 0, 0, s));

function sentence(body: string) {
  const sum = [...body].reduce((all, each) => all ^ each.charCodeAt(0), 0);
  return `$${body}*${sum.toString(16).toUpperCase().padStart(2, '0')}`;
}

it('says once what the watch lacked, and for how much of the time', () => {
  const nmea = timeMs.flatMap((ms, at) => {
    const clock = new Date(ms).toISOString().slice(11, 19).replaceAll(':', '');
    const bodies = [`GPRMC,${clock},A,5403.000,N,00412.000,E,0.0,0.0,010126,,,A`, 'SDDPT,20.0,5.0'];
    return [...bodies, ...(at < 300 ? ['HEHDT,90.0,T'] : [])].map(sentence);
  });
  const logs = [{ machine: 'port', timeMs, payoutM: timeMs.map(() => 150) }];
  const { notes } = review(vessel, { logs, nmea });
  expect(notes.toSorted()).toEqual([
    expect.stringMatching(/^Anchor port, for 100% of its time down: No tension/),
    expect.stringMatching(/100%.*lacks nmea.antenna/),
    expect.stringMatching(/for (4[5-9]|50)% .*No heading/),
    // It has no place until the fixes have agreed for 15 s.
    expect.stringMatching(/for 9[678]% .*not seen to land.*alarmed late\.$/),
  ]);
});

it('says so of an anchor that its log never shows down', () => {
  const logs = [{ machine: 'port', timeMs, tensionKn: timeMs.map(() => 100) }];
  expect(review(vessel, { logs }).notes).toEqual([expect.stringMatching(/^Anchor port: .*not watched/)]);
});

it('prints the notes as text and as JSON', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'vessel.yaml'), vesselYaml);
  writeFileSync(join(cwd, 'port.csv'), `time_s,payout_m\n${seconds.map((s) => `${s},150\n`).join('')}`);
  const run = async (...flags: string[]) =>
    (await hawsewatch(['review', 'vessel.yaml', '--log', 'port=port.csv', ...flags], { cwd })).stdout;
  const { notes } = JSON.parse(await run('--json'));
  expect(notes.join('\n')).toMatch(/^port\.csv.*No position: dragging is not being watched.*No depth/s);
  expect(await run()).toContain(notes.join('\n'));
});
