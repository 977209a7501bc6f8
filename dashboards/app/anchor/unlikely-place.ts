import type { AnchorageState, AnchorDown, LatLon } from '../../../gateway/api/anchor.js';
import { degreesText } from '../../../shared-rules/anchor-watch/drags.js';
import {
  along,
  bearingOf,
  lengthOf,
  less,
  moved,
  offsetOf,
  signedDeg,
} from '../../../shared-rules/anchor-watch/plane.js';

/** A move is far when it passes all of these: metres, times the doubt, and a share of the chain out. */
const far = { leastM: 20, doubts: 2, ofChain: 0.25 };
/** So near the hawse, an anchor has no bearing worth the name. */
const underfootM = 10;
/** No cable is this long: the gateway refuses such a place, and says why. */
const refusedBeyondM = 5000;

export interface GivenPlace {
  position?: LatLon;
  bearingDeg?: number;
  distanceM?: number;
}

/** Why a place that an officer gives may be a slip. Either can be true, so they are asked and not refused. */
export function whyUnlikely(
  given: GivenPlace,
  anchor: AnchorDown | undefined,
  { headingDeg }: Pick<AnchorageState, 'headingDeg'>,
): string[] {
  const { position, bearingDeg, distanceM, doubtM, isInDoubt, reachM = 0, chainOutM = 0 } = anchor ?? {};
  // Each is measured from the hawse, or without a heading from the antenna, whose lever is in the reach.
  const known =
    typeof bearingDeg === 'number' && typeof distanceM === 'number' && along(bearingDeg, distanceM);
  const hawse = known && position && moved(position, less({ east: 0, north: 0 }, known));
  const leverM = headingDeg === null ? Math.max(0, reachM - chainOutM) : 0;
  const out =
    given.bearingDeg === undefined
      ? hawse && given.position && offsetOf(given.position, hawse)
      : along(given.bearingDeg, given.distanceM === undefined ? reachM : given.distanceM + leverM);
  if (out && lengthOf(out) > refusedBeyondM) return [];
  const toDeg = given.bearingDeg ?? (out && lengthOf(out) > underfootM ? bearingOf(out) : undefined);

  const reasons: string[] = [];
  if (headingDeg !== null && toDeg !== undefined && Math.abs(signedDeg(toDeg - headingDeg)) > 90) {
    reasons.push(
      `She heads ${degreesText(headingDeg)}, so an anchor bearing ${degreesText(toDeg)} is abaft her beam.`,
    );
  }
  const movedM = known && out ? lengthOf(less(out, known)) : 0;
  if (
    known &&
    !isInDoubt &&
    movedM > Math.max(far.leastM, far.doubts * (doubtM ?? 0), far.ofChain * chainOutM)
  ) {
    reasons.push(
      `This moves the anchor ${Math.round(movedM)} m, but the watch knows its place to ±${Math.round(doubtM ?? 0)} m, on a bearing of ${degreesText(bearingOf(known))}.`,
    );
  }
  return reasons;
}
