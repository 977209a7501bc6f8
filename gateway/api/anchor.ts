import type { PlacedBy } from '../../shared-rules/anchor-watch/anchor-place.js';
import type { AssumedConditions } from '../../shared-rules/anchor-watch/assumed.js';
import type { Drag } from '../../shared-rules/anchor-watch/drags.js';
import type { Bottom } from '../../shared-rules/anchor-watch/holding.js';
import type { LatLon } from '../../shared-rules/anchor-watch/plane.js';

export type { AssumedConditions, Bottom, Drag, LatLon, PlacedBy };

/** Where the antenna is, by WGS 84. */
export interface Fix extends LatLon {
  /** Horizontal dilution of precision, where the receiver gives it. */
  hdop?: number;
}

/** A value is null when it is absent, stale or marked as not valid. */
export interface Navigation {
  /** The same object until the next fix comes. */
  position: Fix | null;
  /** True. */
  headingDeg: number | null;
}

/** The chain as it hangs. Worked out, not measured. */
export interface ChainLie {
  /** From the bottom up to the hawse. */
  heightM: number;
  /** Horizontal, which is what the anchor and the grounded chain must hold. */
  pullKn: number;
  groundedM: number;
  /** Of the chain above the bottom, at the anchor. */
  liftDeg: number;
}

export interface AnchorDown {
  machine: string;
  downAtMs: number;
  /** `unwatched`: there is no position, or the windlass is under trial. `working`: let go or weighed at short stay. */
  status: 'holding' | 'dragging' | 'working' | 'unwatched';
  /** An estimate. Null until there has been a fix. */
  position: LatLon | null;
  placedBy: PlacedBy | null;
  /** Twice the standard error of `position`, in its worst direction. */
  doubtM: number | null;
  /** Its place is so uncertain, or the margin so wide, that a drag may be alarmed late. */
  isInDoubt: boolean;
  /** Where it lay before it first dragged. The way from there to `position` may include corrections: see `drags`. */
  draggedFrom: LatLon | null;
  /** Oldest first. */
  drags: Drag[];
  /** The last that was believed, if the counter has failed. */
  chainOutM: number;
  /** Now, or as last sounded or given. */
  depthM: number | null;
  /** From the hawse to the anchor; from the antenna without a heading. */
  distanceM: number | null;
  bearingDeg: number | null;
  /** How far from the anchor the chain lets that point be. */
  reachM: number;
  /** What `distanceM` may exceed `reachM` by before the alarm. */
  marginM: number | null;
  /** The circle that her farthest end can sweep with the chain bar-taut. */
  swingRadiusM: number;
  /** Null without a tension or a depth. */
  lie: ChainLie | null;
  /** The greatest horizontal pull of the last minute or so. */
  peakPullKn: number | null;
  /** An estimate, at that pull. Null until a bottom is chosen. */
  holdingKn: number | null;
  /** That pull is near the estimate, or lifts all the chain. */
  isStrained: boolean;
  /** More chain that is called for, and why. */
  veer: { moreM: number; advice: string } | null;
  /** What the watch lacks, and what follows from that. */
  caveats: string[];
}

export interface Anchorage {
  id: string;
  /** As an officer named it. */
  place: string | null;
  bottom: Bottom | null;
  openedAtMs: number;
  closedAtMs?: number;
  /** Of the first anchor. */
  position: LatLon | null;
}

export interface AnchorageState extends Anchorage {
  /** The antenna, with wild fixes left out. Null while the position is lost. */
  ship: LatLon | null;
  headingDeg: number | null;
  anchors: AnchorDown[];
  assumed: AssumedConditions;
}

/** Of the hawse, or of the antenna without a heading. Oldest first, and thinned as it grows. */
export type Track = (LatLon & { timeMs: number })[];

/** One spell of one anchor on the bottom. */
export interface AnchorSpell {
  machine: string;
  downAtMs: number;
  aweighAtMs?: number;
  position: LatLon | null;
  placedBy: PlacedBy | null;
  draggedFrom: LatLon | null;
  /** Oldest first. Absent from spells that were stored without it. */
  drags?: Drag[];
  mostChainM: number;
  mostDepthM: number | null;
  peakTensionKn: number | null;
  peakAtMs: number | null;
  /** Estimates, as in `ChainLie` and `AnchorDown`. */
  leastGroundedM: number | null;
  mostShareOfHolding: number | null;
  swingRadiusM: number;
  /** Time in which a drag could not have been seen. */
  unwatchedS: number;
}

export interface Correction {
  timeMs: number;
  by: string;
  what: string;
}
