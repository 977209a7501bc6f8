// The judge against generated trials of known truth: npx tsx test/bench/trials.ts [COUNT] [FIRST_SEED] [trials|decks]
import { judgeTrial } from '../shared-rules/trials/known-truth.js';
import { makeDeckTrials } from '../truth/decks/index.js';
import { makeTrials, scoreJudge, scoreTable } from '../truth/trials/index.js';

const [count = '5200', firstSeed = '1', chosen] = process.argv.slice(2);
for (const [name, make] of Object.entries({ trials: makeTrials, decks: makeDeckTrials })) {
  if (chosen && chosen !== name) continue;
  const trials = make(Number(count), { firstSeed: Number(firstSeed) });
  const score = await scoreJudge(trials, (trial) => judgeTrial(trial).verdict);
  for (const { fault, story } of score.misses) console.log(`${fault}: ${story}`);
  console.log(`\ntest/truth/${name}\n${scoreTable(score)}\n`);
  const { falsePass, falseFail, unfoundedFail, needlesslyInvalid, decidable } = score.total;
  if (falsePass + falseFail + unfoundedFail > 0 || needlesslyInvalid > 0.02 * decidable) process.exitCode = 1;
}
