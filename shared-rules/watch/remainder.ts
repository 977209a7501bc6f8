import type { Fall } from './fall.js';
import type { PartingLevels } from './levels.js';
import type { LoadHistory, Look } from './load-history.js';

/** A transmitter's filter has settled once it holds back less than this share of the strength. */
const settled = { leastS: 3.9, slowestDecayS: 1.25, ofStrength: 0.004 };
const meanOfLooks = 4;
/** More than a tail's swing, as a share of the strength, and than the noise. */
const alive = { ofStrength: 0.0035, ofNoise: 3 };
/** A whole chain may pause between two surges, so the longer a load has lain, the less still it need be. */
const dead = { fromS: 10, ofStrengthPerS: 0.00015 };
/** A line's small fall has already been seen to be unlike its swell. */
const atLatestS = { chain: 60, line: 15 };

/**
 * Settles a doubtful fall by what it left. A tail only hangs there, whereas whatever still holds the ship
 * goes on easing, or takes the load again. Undefined until that shows.
 */
export function judgeRemainder(
  { atS, fromKn, leftKn }: Fall,
  nowS: number,
  history: LoadHistory,
  { strengthKn, hanging }: PartingLevels,
): 'parted' | 'whole' | undefined {
  const decayS = settled.slowestDecayS * Math.log((fromKn - leftKn) / (settled.ofStrength * strengthKn));
  // The break may have come up to a second after the last reading before it.
  const looks = history.since(atS + Math.max(settled.leastS, 1 + decayS));
  const meansKn = looks
    .slice(meanOfLooks - 1)
    .map((_, at) => withoutWild(looks.slice(at, at + meanOfLooks), history.noiseKn));
  if (meansKn.length === 0) return undefined;
  const heavedM = Math.abs((looks.at(-1) as Look).travelM - (looks[0] as Look).travelM);
  const swayKn = Math.max(...meansKn) - Math.min(...meansKn) - (hanging?.knPerM ?? 0) * heavedM;
  if (swayKn > alive.ofStrength * strengthKn + alive.ofNoise * history.noiseKn) return 'whole';
  const forS = nowS - atS;
  const stillKn = dead.ofStrengthPerS * strengthKn * (forS - dead.fromS);
  return forS >= atLatestS[hanging ? 'chain' : 'line'] || Math.max(0, swayKn) + history.noiseKn < stillKn
    ? 'parted'
    : undefined;
}

/** A mean that one wild reading cannot move far. */
function withoutWild(looks: Look[], noiseKn: number): number {
  const sortedKn = looks.map(({ meanKn }) => meanKn).sort((a, b) => a - b);
  const [leastKn, mostKn] = [
    (sortedKn[1] as number) - 2 * noiseKn,
    (sortedKn.at(-2) as number) + 2 * noiseKn,
  ];
  return sortedKn.reduce((sumKn, kn) => sumKn + Math.max(leastKn, Math.min(mostKn, kn)), 0) / looks.length;
}
