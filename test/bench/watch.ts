// The watch against casualties and port work of known truth: npm run bench:watch -- [FIRST_SEED] [CASUALTIES] [DAYS]
import { reviewMade } from '../gateway/watch/review/known-truth.js';
import { makeCasualty, makePortDay, scoreCasualty, scorePortDay } from '../truth/watch/index.js';

const [firstSeed = 300_000, casualties = 1000, days = 30] = process.argv.slice(2).map(Number);

const byKind = new Map<string, { all: number; early: number; delaysS: number[] }>();
let missed = 0;
for (let seed = firstSeed; seed < firstSeed + casualties; seed++) {
  const casualty = makeCasualty(seed);
  const raised = reviewMade(casualty);
  // A warning is not enough.
  const { caught, delayS = 0 } = scoreCasualty(
    casualty,
    raised.filter(({ severity }) => severity === 'alarm'),
  );
  const { early } = scoreCasualty(
    casualty,
    raised.filter(({ type }) => type !== 'brake-near-render'),
  );
  const row = byKind.get(casualty.truth.kind) ?? { all: 0, early: 0, delaysS: [] };
  byKind.set(casualty.truth.kind, row);
  row.all++;
  row.early += early.length;
  if (caught) row.delaysS.push(delayS);
  else missed++;
  if (!caught || early.length > 0) {
    const { kind, detail, instrument, atMs } = casualty.truth;
    const found = raised.map(({ type, timeMs }) => `${type} ${(timeMs - atMs) / 1000} s`).join(', ');
    console.log(
      `Seed ${seed}, ${kind}, ${caught ? 'early' : 'missed'}: ${found}`,
      JSON.stringify({ detail, instrument }),
    );
  }
}

console.log(
  '\n| Casualty | Made | Alarmed in time | Raised before it | Median delay | Longest |\n|---|---|---|---|---|---|',
);
for (const [kind, { all, early, delaysS }] of [...byKind].sort()) {
  delaysS.sort((a, b) => a - b);
  const [median, longest] = [delaysS[delaysS.length >> 1], delaysS.at(-1)].map(
    (each) => `${each?.toFixed(1)} s`,
  );
  console.log(`| ${kind} | ${all} | ${delaysS.length} | ${early} | ${median} | ${longest} |`);
}

let nuisances = 0;
let highLoads = 0;
for (let seed = firstSeed; seed < firstSeed + days; seed++) {
  const day = makePortDay(seed);
  for (const nuisance of scorePortDay(day, reviewMade(day)).nuisances) {
    // The generator lets a passing ship take a line just over 40% of MBL_SD, where a fibre line must warn.
    const { peakKN = 0, strengthKN = 0 } =
      day.truth.machines.find(({ machine }) => machine === nuisance.machine) ?? {};
    if (nuisance.type === 'load-warning' && peakKN > 0.4 * strengthKN) highLoads++;
    else nuisances++;
    console.log(`Day ${seed}:`, JSON.stringify(nuisance));
  }
}
console.log(
  `\nIn ${days} days of port work: ${nuisances} nuisances, and ${highLoads} warnings of a true load above the warning level.`,
);
if (missed > 0 || nuisances > days / 7) process.exitCode = 1;
