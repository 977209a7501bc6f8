import type { AnchorDown } from '../../../gateway/api/anchor.js';
import type { Tone } from '../controls/badge.js';

/** As long as she must lie still to be brought up. */
const provenAfterMs = 600_000;

type Judged = Pick<AnchorDown, 'status' | 'isStrained' | 'isInDoubt' | 'peakPullKn' | 'drags'>;

/** An anchor's badges. It is "Holding" only when nothing speaks against that. `isWarned`: `anchor-holding` stands. */
export function verdictsOn(anchor: Judged, isWarned: boolean, nowMs: number): [Tone, string][] {
  const { status, isStrained, isInDoubt, peakPullKn, drags } = anchor;
  if (status === 'dragging') return [['alarm', 'Dragging']];
  if (status === 'working') return [['plain', 'At short stay']];
  const hasEased = !isStrained && peakPullKn !== null;
  const correctedAtMs = drags.at(-1)?.correctedAtMs ?? Number.NEGATIVE_INFINITY;
  const doubts: [boolean, Tone, string][] = [
    [isStrained || isWarned, 'warning', hasEased ? 'May drag, easier now' : 'May drag'],
    [status === 'unwatched', 'unknown', 'Not watched'],
    [status === 'holding' && isInDoubt, 'warning', 'Loosely watched'],
    [status === 'holding' && nowMs - correctedAtMs < provenAfterMs, 'unknown', 'Not yet seen to hold'],
  ];
  const found = doubts.filter(([applies]) => applies).map(([, tone, words]): [Tone, string] => [tone, words]);
  return found.length > 0 ? found : [['good', 'Holding']];
}
