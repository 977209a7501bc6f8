// What the pages and the PDF say of an anchor's drags.

import { metresPerSecondPerKnot } from '../quantities/units.js';
import type { PlacedBy } from './anchor-place.js';
import { bearingOf, type LatLon, lengthOf, offsetOf } from './plane.js';

/** One drag, until she is brought up or an officer places the anchor. All of it is estimated. */
export interface Drag {
  /** Where the anchor had held. */
  from: LatLon;
  /** As far as the watch followed it. A correction does not move this. */
  to: LatLon;
  /** These two are null if the drag was stored without them. The reach is the chain's greatest as it dragged. */
  alarmedAtMs: number | null;
  reachM: number | null;
  /** It stays false if the anchor was weighed as it dragged. */
  isOver: boolean;
  /** Present if an officer's correction ended it. */
  correctedAtMs?: number;
  /** Over the last 2 min or less. Null at first, without a position, and once it is over. */
  speedMps: number | null;
  fastestMps: number | null;
}

interface Dragged {
  position: LatLon | null;
  placedBy: PlacedBy | null;
  draggedFrom: LatLon | null;
  drags?: Drag[];
}

/** A spell stored without `drags` has only two places, and the second is no end of a drag if an officer gave it. */
export function dragsOf({ drags, draggedFrom: from, position: to, placedBy }: Dragged): Drag[] {
  if (drags) return drags;
  if (!from || !to || placedBy === 'officer') return [];
  return [{ from, to, alarmedAtMs: null, reachM: null, isOver: false, speedMps: null, fastestMps: null }];
}

/** The drag that goes on, or that went on until the anchor was weighed. */
export function unendedDrag(anchor: Dragged): Drag | undefined {
  return dragsOf(anchor).find(({ isOver }) => !isOver);
}

/** The centre of the swinging circle. It does not follow an anchor that drags. */
export function heldAt(anchor: Dragged): LatLon | null {
  return unendedDrag(anchor)?.from ?? anchor.position;
}

/** Of all its drags together. Undefined if it has not dragged. */
export function draggedText(anchor: Dragged): string | undefined {
  const drags = dragsOf(anchor);
  if (drags.length === 0) return anchor.draggedFrom ? 'an unknown distance' : undefined;
  const totalM = drags.reduce((sumM, { from, to }) => sumM + lengthOf(offsetOf(to, from)), 0);
  return `about ${Math.round(totalM)} m${drags.length > 1 ? ` in ${drags.length} drags` : ''}`;
}

export function degreesText(bearingDeg: number): string {
  return `${String(Math.round(bearingDeg) % 360).padStart(3, '0')}°`;
}

function speedText(mps: number): string {
  return `${(60 * mps).toFixed(1)} m/min (${(mps / metresPerSecondPerKnot).toFixed(2)} knots)`;
}

/** How far, which way and how fast. An anchor that is aweigh has no present speed. */
export function dragText({ from, to, speedMps, fastestMps }: Drag, isDown: boolean): string {
  const way = offsetOf(to, from);
  const far = `${Math.round(lengthOf(way))} m toward ${degreesText(bearingOf(way))}`;
  if (isDown && speedMps !== null) return `${far}, now at ${speedText(speedMps)}`;
  return fastestMps === null ? far : `${far}, at up to ${speedText(fastestMps)}`;
}
