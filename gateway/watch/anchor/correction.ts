import * as z from 'zod';
import { hawseAt, type Sight } from '../../../shared-rules/anchor-watch/drag-detector.js';
import {
  along,
  type LatLon,
  lengthOf,
  moved,
  offsetOf,
  positionText,
} from '../../../shared-rules/anchor-watch/plane.js';
import type { WatchedAnchor } from '../../../shared-rules/anchor-watch/watched-anchor.js';
import { InputError } from '../../base/input-error.js';

export const anchorCorrection = z.strictObject({
  position: z
    .strictObject({ latDeg: z.number().min(-90).max(90), lonDeg: z.number().min(-180).max(180) })
    .optional(),
  bearingDeg: z.number().min(0).max(360).optional().describe('True, from the hawse to the anchor.'),
  distanceM: z.number().min(0).max(5000).optional().describe("From the hawse. Default: the chain's reach."),
  chainOutM: z.number().min(0).max(5000).optional().describe('0 ends the watch on this anchor.'),
  depthM: z.number().positive().max(2000).optional().describe('Used while there is no sounding.'),
});

export type AnchorCorrection = z.infer<typeof anchorCorrection>;

/** An anchor placed this far beyond the cable is a slip of the keyboard. */
const beyondCableM = 50;

interface Present {
  ship: Sight | null;
  isSounded: boolean;
  timeS: number;
}

function placeOf(
  { tackle, reach, cable }: WatchedAnchor,
  correction: AnchorCorrection,
  ship: Sight | null,
): LatLon | undefined {
  const { position, bearingDeg, distanceM, chainOutM } = correction;
  if (position && (bearingDeg ?? distanceM) !== undefined)
    throw new InputError('Give a position or a bearing, not both.');
  if (distanceM !== undefined && bearingDeg === undefined)
    throw new InputError("Give the anchor's bearing with its distance.");
  const lengthM = chainOutM ?? cable.count.lengthM;
  if (!ship) {
    if (bearingDeg === undefined) return position;
    throw new InputError(
      "The ship's position is not known, so a bearing places nothing. Give the anchor's position.",
      409,
    );
  }
  const hawse = hawseAt(tackle, ship);
  const reachM = chainOutM === undefined ? (reach?.likely.spanM ?? lengthM) : 0.9 * lengthM;
  // Without a heading, the hawse is taken to lie toward the anchor.
  const aftM = tackle.lead ? hawse.slackM : hawse.slackM / 2;
  const place =
    bearingDeg === undefined ? position : moved(hawse.at, along(bearingDeg, (distanceM ?? reachM) + aftM));
  const awayM = place ? lengthOf(offsetOf(place, hawse.at)) - hawse.slackM : 0;
  if (awayM <= lengthM + beyondCableM) return place;
  throw new InputError(
    `That is ${Math.round(awayM)} m from the hawse, but ${Math.round(lengthM)} m of cable is out. Check the figures, and their signs.`,
  );
}

/** Changes all or nothing, and says in words what it changed. */
export function applyCorrection(
  anchor: WatchedAnchor,
  correction: AnchorCorrection,
  { ship, isSounded, timeS }: Present,
): string {
  const { chainOutM, depthM } = correction;
  const place = placeOf(anchor, correction, ship);
  const changes = [
    chainOutM !== undefined && `chain out ${chainOutM} m`,
    depthM !== undefined && `depth ${depthM} m`,
    place && `anchor at ${positionText(place)}`,
  ].filter(Boolean);
  if (changes.length === 0)
    throw new InputError("Give the anchor's position or bearing, the chain out or the depth.");
  if (depthM !== undefined && isSounded)
    throw new InputError('The echo sounder is giving the depth. Leave it out.', 409);
  if (!anchor.down && (chainOutM === undefined || (!anchor.wouldBeDown(chainOutM) && changes.length > 1))) {
    throw new InputError(
      'This anchor is not known to be down. Give the chain that is out, and the watch will start.',
      409,
    );
  }
  if (chainOutM !== undefined) anchor.correctLength(chainOutM, timeS);
  if (depthM !== undefined && anchor.down) Object.assign(anchor.down, { depthM, landedInM: depthM });
  if (place)
    anchor.detector?.correct(place, ship && !correction.position ? hawseAt(anchor.tackle, ship).slackM : 0);
  return `${changes.join(', ')}.`;
}
