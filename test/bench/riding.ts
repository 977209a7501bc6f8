// The windlass's own alarms through modelled nights at anchor, and with the chain parted in each.
// Usage: npx tsx test/bench/riding.ts [NIGHTS] [FIRST_SEED]
import { models, partInTheNight, raisedByDetectors } from '../gateway/watch/detection/riding.js';

const [nights = 100, firstSeed = 80_000] = process.argv.slice(2).map(Number);

for (const ship of ['ship', 'yacht'] as const) {
  const delaysS: number[] = [];
  for (const [model, make] of Object.entries(models)) {
    for (const drag of [false, true]) {
      const nightsWith: Record<string, number[]> = {};
      for (let seed = firstSeed; seed < firstSeed + nights; seed++) {
        const night = make(ship, seed, { drag });
        const kinds = raisedByDetectors(night).flatMap(({ kind, withdrawnAtMs }) =>
          kind === 'line-parted' && !withdrawnAtMs ? [kind, 'line-parted and never withdrawn'] : [kind],
        );
        for (const kind of new Set(kinds)) {
          nightsWith[kind] = [...(nightsWith[kind] ?? []), seed];
        }
        const parted = partInTheNight(night, 2 * seed + Number(drag));
        if (parted) delaysS.push(parted.delayS);
      }
      const counts = Object.entries(nightsWith).map(([kind, { length }]) => `${kind} ${length}`);
      console.log(`${model}, ${ship} ${drag ? 'dragging' : 'holding'}: ${counts.join(', ') || 'nothing'}`);
    }
  }
  const found = delaysS.filter(Number.isFinite).sort((a, b) => a - b);
  const late = found.filter((delayS) => delayS > 5);
  console.log(
    `${ship}, ${delaysS.length} partings: ${found.length} alarmed, ${late.length} of them after 5 s` +
      ` (median ${late[late.length >> 1]?.toFixed(0) ?? '-'} s), longest ${found.at(-1)?.toFixed(1)} s`,
  );
}
