import { radians } from '../quantities/units.js';
import type { Range } from './guess.js';
import type { Lead } from './lead.js';
import { headingErrorRad } from './margin.js';
import { acrossDeck, type Offset } from './plane.js';
import type { Span } from './reach.js';
import type { Tackle } from './tackle.js';

const counterErrorShare = 0.011;
/** Of the chain that may not be straight. A bight can cost her all of it, and a little more. */
const bightShare = 0.5;
/**
 * Shares of the antenna's distance from the hawse. `anyShare` is for an antenna that is not placed, or a ship that
 * rides to her other anchor. The angle is so many standard errors of the lead.
 */
const sheer = { share: 0.4, anyShare: 0.5, errors: { held: 1.5, drifting: 3 }, mostDeg: 120 };
const leastSheerShare = 0.03;
const still: Offset = { east: 0, north: 0 };

export interface Lying {
  /** The hawse, or else the antenna and how far from it the hawse may be. */
  at: Offset;
  slackM: number;
  fixM: number;
  headingDeg: number | null;
  lengthM: number;
  lead: Lead;
  /** A hard pull holds her off the anchor as surely as the chain holds her to it. */
  isHeldOff: boolean;
  /** The chain that may not be straight, and the standard error of an unknown sag. */
  unstraightM: number;
  sagM: number;
}

/** Without a heading, what her lying across the chain takes from the antenna's distance astern. */
function sheerM({ lead: placed }: Tackle, { slackM, lead, isHeldOff }: Lying): number {
  if (!placed || (lead.isShared && !isHeldOff)) return sheer.anyShare * slackM;
  const errors = isHeldOff || lead.isWindRode ? sheer.errors.held : sheer.errors.drifting;
  const sheerRad = radians(Math.min(sheer.mostDeg, errors * lead.errorDeg));
  return slackM * Math.max(leastSheerShare, sheer.share * (1 - Math.cos(sheerRad)));
}

/** How far off the anchor is, if the cable spans this much. */
export function rangeOf(tackle: Tackle, lying: Lying, { spanM, loadZeroM, loadScaleM, droopM }: Span): Range {
  const { at, slackM, fixM, headingDeg } = lying;
  const { lead: placed } = tackle;
  const abeam =
    placed && headingDeg !== null ? acrossDeck(placed.antenna, placed.hawse, headingDeg + 90) : still;
  const unseenM = Math.hypot(sheerM(tackle, lying), lying.sagM);
  return {
    at,
    rangeM: spanM + slackM,
    fixM,
    compass: { east: headingErrorRad * abeam.east, north: headingErrorRad * abeam.north },
    counterM: Math.sqrt(1 + (counterErrorShare * lying.lengthM) ** 2),
    loadZeroM,
    loadScaleM,
    bightM: Math.hypot(bightShare * lying.unstraightM, droopM),
    unseenM,
    noiseM: Math.sqrt((fixM / 3) ** 2 + (loadZeroM / 2) ** 2 + (loadScaleM / 2) ** 2 + (unseenM / 4) ** 2),
  };
}
