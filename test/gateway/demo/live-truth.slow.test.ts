import { expect, it } from 'vitest';
import { judgeTrial } from '../../shared-rules/trials/known-truth.js';
import { makeLiveTrial, runLive } from './live-truth.js';

it.each([
  ['brake-holding', ['handling-before', 'stretch']],
  ['hauling', ['handling-after', 'tension-noise']],
  ['hauling', ['counter-reversed']],
  ['overload', ['motor-trips']],
  ['drop-brake', ['handling-after']],
])('%s with %j gives the same verdict live as from a file', async (kind, complications) => {
  const trial = makeLiveTrial(kind, 1, complications);
  const record = await runLive(trial);
  expect(trial.acceptable).toContain(record.verdict);
  expect(record.verdict).toBe(judgeTrial(trial).verdict);
  expect(record.evidence.runs[0].node.provisional).toBe(true);
});
