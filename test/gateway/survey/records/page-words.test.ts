import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { wordedForPage } from '../../../../gateway/survey/records/page-words.js';
import { evidenceReasons } from '../../../../shared-rules/trials/evidence-reasons.js';
import { fileRemedies } from '../../../../shared-rules/trials/file-remedies.js';
import { kindOfPlan } from '../../../../shared-rules/trials/kinds.js';
import { traceReasons } from '../../../../shared-rules/trials/trace-words.js';
import { planOf } from '../../../shared-rules/trials/known-truth.js';
import { KINDS, makeTrial } from '../../../truth/trials/index.js';

const shown = (reason: string, source: string) =>
  wordedForPage({ reasons: [reason], notes: [], attempts: [], evidence: { source } }).reasons[0];

/** A flag, the “Field” that a page makes of one, or talk of a file's columns. */
const fileAdvice = /--[a-z]|“|column|read the log|in a log|of the log/i;

/** Every reason that a kind can give, for a figure under its limit and for one over it. */
function reasonsOf(name): string[] {
  const plan = planOf(makeTrial(name, 1, { complications: [] }));
  const kind = kindOfPlan(plan);
  const instruments = { intervalS: 1, zeroKn: [0, 0], counterStepM: 0.1, payoutNoiseM: 0 };
  return [1, 1e5].flatMap((figure) => {
    const attempt = { verdict: 'invalid', figure, detail: 1, fromS: 0, toS: 1 };
    return [
      evidenceReasons(plan),
      traceReasons(kind, plan, attempt, instruments),
      kind.reasons(plan, attempt, kind.check(plan, attempt)),
    ].flatMap(Object.values);
  });
}

it('gives a live trial of any kind no advice about a file, and a log no flag, whatever the cause', () => {
  const reasons = [...new Set(KINDS.flatMap(reasonsOf))];
  expect(reasons.filter((reason) => /--[a-z]/.test(reason)).length).toBeGreaterThan(10);
  const live = reasons.map((reason) => shown(reason, 'live'));
  expect(live.filter((reason) => fileAdvice.test(reason) || /\s\s|[^.]$/.test(reason))).toEqual([]);
  expect(reasons.map((reason) => shown(reason, 'log')).filter((reason) => /--[a-z]/.test(reason))).toEqual(
    [],
  );
});

it('finds no flag in the judges outside the table of remedies, nor in its live forms', () => {
  const withFlag = ['shared-rules/trials', 'shared-rules/trace']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => path.endsWith('.ts') && /[\s('"`]--[a-z]/.test(readFileSync(path, 'utf8')));
  expect(withFlag).toEqual([join('shared-rules/trials', 'file-remedies.ts')]);
  expect(Object.values(fileRemedies).filter(({ live }) => fileAdvice.test(live))).toEqual([]);
});

// Signed records hold these words for good, however the judge comes to word its advice.
it.each([
  'Record the load cell, as tension_kN in a log, or name its column with --tension-column.',
  'Record the counter, as payout_m in a log, or name its column with --payout-column.',
  'Name its column with --payout-column, or have a witness state that a mark on the drum did not move (--mark-unmoved).',
  'Use a finer counter, or mark the drum and have a witness state that the mark did not move (--mark-unmoved).',
  'If the counter runs backwards, read the log with --payout-reversed.',
  'Read the log with --tension-reversed.',
  'If the counter was not connected, leave it out with --payout-column none.',
  "If a log's tension was not measured, leave it out with --tension-column none.",
  'If the tension is only nominal, read the log with --tension-column none.',
])('still knows the advice in a released record: %s', (reason) => {
  expect(shown(reason, 'live')).not.toMatch(fileAdvice);
  expect(shown(reason, 'log')).toMatch(/^(?!.*--).*“[A-Z][a-z]+ (column|reversed|unmoved)”/);
});

it('keeps the finding, and changes only the advice', () => {
  expect(
    shown(
      'The payout has the wrong sign. If the counter runs backwards, read the log with --payout-reversed.',
      'live',
    ),
  ).toBe(
    'The payout has the wrong sign. If the counter runs backwards, reverse the payout in the vessel file, flash the node again if it is a board, and repeat the trial.',
  );
});
