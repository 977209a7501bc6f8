import { expect, it } from 'vitest';
import { wordedForPage } from '../../../../gateway/survey/records/page-words.js';

const shown = (reason: string, source: string) =>
  wordedForPage({ reasons: [reason], notes: [], attempts: [], evidence: { source } }).reasons[0];

it.each([
  [
    'Record the counter, as payout_m in a log, or name its column with --payout-column.',
    'Record the counter.',
  ],
  [
    'If the counter runs backwards, read the log with --payout-reversed.',
    'If the counter runs backwards, reverse the payout in the vessel file and repeat the trial.',
  ],
  ['Read the log with --tension-reversed.', "Correct the load sensor's sign, and repeat the trial."],
  [
    'Check the cell. If the tension is only nominal, read the log with --tension-column none.',
    'Check the cell.',
  ],
])('advises a field for a log, and no reading of a file for a live trial: %s', (reason, live) => {
  expect(shown(reason, 'live')).toBe(live);
  expect(shown(reason, 'log')).toMatch(/^(?!.*--).*“(Payout|Tension) (column|reversed)”/);
});
