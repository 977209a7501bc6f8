// The anchor watch against the models in test/truth/anchor and test/truth/roadstead, beside a plain radius alarm.
// Usage: npm run bench:anchor -- [nights] [first seed] [case...]
// Each night goes to standard error as it is scored, and the totals to standard output.

import { nightCases, score } from '../gateway/watch/anchor/nights.js';

const [nights = '200', firstSeed = '1000', ...chosen] = process.argv.slice(2);

function spread(movedM: number[]): string {
  const sorted = [...movedM].sort((a, b) => a - b);
  const at = (share: number) => (sorted[Math.floor(share * (sorted.length - 1))] as number).toFixed(1);
  return sorted.length === 0 ? '' : `median ${at(0.5)} m, worst ${at(1)} m`;
}

function inTime(scores: { caught?: boolean }[]): number {
  return scores.filter(({ caught }) => caught).length;
}

for (const [name, { model, ship, options }] of Object.entries(nightCases)) {
  if (chosen.length > 0 && !chosen.some((pattern) => new RegExp(pattern).test(name))) continue;
  const results = Array.from({ length: Number(nights) }, (_, at) => {
    const result = score(ship, Number(firstSeed) + at, options, model);
    const each = (['watch', 'radius'] as const).map((who) => {
      const { falseAlarms, caught, movedM } = result[who];
      const drag =
        caught === undefined ? '' : `, ${caught ? 'in time' : 'late'} at ${movedM?.toFixed(1) ?? 'no'} m`;
      return `${who} ${falseAlarms.length} false${drag}`;
    });
    const notes = [
      result.isSeenToLand ? 'seen to land' : 'not seen to land',
      result.isOnDateLine && '180th meridian',
      result.dragMps && `${result.dragMps.toFixed(3)} m/s`,
    ].filter(Boolean);
    console.error(`  ${name}, seed ${result.seed} (${notes.join(', ')}): ${each.join('; ')}`);
    return result;
  });
  for (const who of ['watch', 'radius'] as const) {
    const scores = results.map((result) => result[who]);
    const falsely = scores.filter(({ falseAlarms }) => falseAlarms.length > 0).length;
    const movedM = scores.flatMap((each) => each.movedM ?? []);
    const seen = results.filter(({ isSeenToLand }) => isSeenToLand).map((result) => result[who]);
    const drags = options.drag
      ? `; in time ${inTime(scores)} (${inTime(seen)} of ${seen.length} seen to land), at all ${movedM.length}, ${spread(movedM)}`
      : '';
    console.log(`${name}, ${who}: false alarms on ${falsely} of ${nights} nights${drags}`);
  }
  const others = results.flatMap(({ watch }) => [...new Set(watch.others.map(({ type }) => type))]);
  const counts = [...new Set(others)].map(
    (type) => `${type} ${others.filter((other) => other === type).length}`,
  );
  console.log(`${name}, nights with other alarms: ${counts.join(', ') || 'none'}`);
}
