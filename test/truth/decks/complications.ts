// What can happen on deck or in the logger, and to which trials.
import type { Dice } from '../trials/dice.js';
import { HOISTS, HOLDS, KINDS, type Kind, PULLS, type Truth } from '../trials/types.js';

const BRAKES = [...HOLDS, 'brake-render'] as const;
const STALLS = ['hauling', 'auto-render'] as const;
const LOADED = [...PULLS, ...BRAKES, ...STALLS] as const;
const TIMED = [...HOISTS, ...PULLS, ...HOLDS] as const;
const DROP = ['drop-brake'] as const;
const DEEP = ['hoist', 'hoist-deep', 'hoist-design-depth'] as const;

/**
 * Two that share a tag never come together, since one would hide the other's trace in the log.
 * `plot` changes what the trial shows; `zero` needs or loses the slack ends; `brief` is or prolongs a spike.
 */
type Entry = { kinds: readonly Kind[]; tags?: string[]; truth?: Truth };
const TABLE = {
  'handling-before': { kinds: KINDS },
  'handling-after': { kinds: KINDS },
  inching: { kinds: [...HOISTS, ...PULLS, ...STALLS, ...DROP] },
  swell: { kinds: [...TIMED, ...DROP] },
  ripple: { kinds: [...HOISTS, ...PULLS] },
  'measuring-wheel': { kinds: [...BRAKES, ...STALLS] },
  'upper-layer': { kinds: ['brake-holding', 'brake-render', ...STALLS] },
  'raised-in-steps': { kinds: [...PULLS, ...BRAKES], tags: ['raise'] },
  'jack-strokes': { kinds: BRAKES, tags: ['raise'] },
  overshoot: { kinds: [...PULLS, ...HOLDS, ...STALLS], tags: ['brief'] },
  snatch: { kinds: LOADED, tags: ['brief'] },
  'load-dumped': { kinds: LOADED, tags: ['release'] },
  'released-by-brake': { kinds: HOLDS, tags: ['release', 'plot'], truth: 'good' },
  'sags-and-pumped': { kinds: HOLDS, truth: 'good' },
  'sags-under-limit': { kinds: HOLDS, tags: ['plot'], truth: 'good' },
  'stick-slip': { kinds: BRAKES, tags: ['friction'] },
  'slips-and-grabs': { kinds: HOLDS, tags: ['friction'] },
  'slips-above-limit': { kinds: HOLDS, tags: ['plot'], truth: 'good' },
  creep: { kinds: HOLDS, tags: ['plot', 'friction'], truth: 'bad' },
  'adjusted-between-attempts': { kinds: [...DEEP, ...LOADED], tags: ['plot'] },
  'false-start': { kinds: [...DEEP, ...PULLS, ...BRAKES] },
  'light-load': { kinds: LOADED, tags: ['plot'], truth: 'good' },
  'cut-short': { kinds: TIMED, tags: ['plot'], truth: 'good' },
  'motor-trips': { kinds: [...HOISTS, ...PULLS], tags: ['plot'], truth: 'bad' },
  'heat-fade': { kinds: [...HOISTS, ...PULLS, 'hauling', 'brake-render'] },
  'relief-valve-hunts': { kinds: [...PULLS, ...STALLS] },
  'two-speed': { kinds: [...HOISTS, ...PULLS] },
  'washing-pause': { kinds: HOISTS },
  'joining-shackles': { kinds: HOISTS },
  'chain-jumps': { kinds: [...HOISTS, ...PULLS] },
  'breaking-out': { kinds: DEEP, tags: ['bottom'] },
  'anchor-on-bottom': { kinds: DEEP, tags: ['plot', 'bottom'] },
  'shallow-start': { kinds: HOISTS, tags: ['plot', 'bottom'] },
  'rests-then-slips': { kinds: DROP, tags: ['plot'], truth: 'bad' },
  'runs-away': { kinds: DROP, tags: ['plot'], truth: 'bad' },
  'short-rests': { kinds: DROP },
  'eased-on-to-stopper': { kinds: DROP },
  'slow-channel': { kinds: KINDS, tags: ['brief'] },
  'logs-on-change': { kinds: KINDS, tags: ['brief', 'rows'] },
  'jittered-times': { kinds: KINDS },
  'rounded-times': { kinds: KINDS },
  'drifting-zero': { kinds: LOADED, tags: ['zero', 'end'] },
  'log-starts-late': { kinds: KINDS, tags: ['zero'] },
  'log-ends-early': { kinds: KINDS, tags: ['end'] },
  'dithering-counter': { kinds: KINDS },
  'wild-samples': { kinds: KINDS },
  gap: { kinds: TIMED, tags: ['plot', 'rows'] },
  'counter-set-back': { kinds: HOISTS, tags: ['plot'] },
  'counter-negated': { kinds: KINDS, tags: ['plot'] },
  'no-payout': { kinds: [...PULLS, ...HOLDS, 'hauling'], tags: ['plot'] },
} satisfies Record<string, Entry>;

export type DeckComplication = keyof typeof TABLE;
export const COMPLICATIONS: Record<DeckComplication, Entry> = TABLE;

/** Up to three that can go together. */
export function drawComplications(kind: Kind, dice: Dice): DeckComplication[] {
  let open = (Object.keys(TABLE) as DeckComplication[]).filter((name) =>
    COMPLICATIONS[name].kinds.includes(kind),
  );
  const drawn: DeckComplication[] = [];
  for (let left = dice.pick([0, 1, 1, 2, 2, 2, 3, 3, 3, 3]); left > 0; left--) {
    const name = dice.pick(open);
    const { tags = [], truth } = COMPLICATIONS[name];
    drawn.push(name);
    open = open.filter((other) => {
      const entry = COMPLICATIONS[other];
      const opposed = truth && entry.truth && truth !== entry.truth;
      return other !== name && !opposed && !entry.tags?.some((tag) => tags.includes(tag));
    });
  }
  return drawn;
}
