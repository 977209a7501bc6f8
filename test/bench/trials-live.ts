// Each complication, live through the simulated ship and from a file: npx tsx test/bench/trials-live.ts [SEED] [KIND...]
import { InputError } from '../../gateway/base/input-error.js';
import { liveComplicationsOf, makeLiveTrial, runLive } from '../gateway/demo/live-truth.js';
import { judgeTrial } from '../shared-rules/trials/known-truth.js';
import { describeTrial, KINDS, type Kind } from '../truth/trials/index.js';

/** A trial that the gateway will not start shows nothing either way. */
function asRefused(error: Error) {
  if (!(error instanceof InputError)) throw error;
  return { verdict: 'invalid', reasons: [error.message], evidence: { runs: [] } };
}

const [firstSeed = '1', ...named] = process.argv.slice(2);
const tally = { trials: 0, sameAsFile: 0, wrong: 0, nodeAgrees: 0 };
for (const kind of named.length > 0 ? (named as Kind[]) : KINDS) {
  for (const [place, complication] of liveComplicationsOf(kind).entries()) {
    const trial = makeLiveTrial(kind, Number(firstSeed) + place, [complication]);
    const [file, live] = [judgeTrial(trial), await runLive(trial).catch(asRefused)];
    const isWrong = live.verdict !== 'invalid' && !trial.acceptable.includes(live.verdict);
    tally.trials++;
    if (file.verdict === live.verdict) tally.sameAsFile++;
    else
      console.log(
        `file ${file.verdict}, live ${live.verdict}: ${describeTrial(trial)}. ${live.reasons[0] ?? file.reasons[0]}`,
      );
    if (isWrong) tally.wrong++;
    if (live.evidence.runs.every(({ node }) => node.agrees)) tally.nodeAgrees++;
  }
  console.log(`After ${kind}: ${JSON.stringify(tally)}`);
}
process.exitCode = tally.sameAsFile === tally.trials ? 0 : 1;
