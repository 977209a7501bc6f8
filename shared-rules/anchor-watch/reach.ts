import { type Cable, type Catenary, catenary, tautReachM } from './catenary.js';
import type { Tackle } from './tackle.js';

/** A reading below this share of the chain that hangs from the hawse means that a stopper has the load. */
const leastShareOfHanging = 0.6;
/** Friction in the hawse pipe hides some tension from the windlass. */
const tensionTolerance = 1.05;
/**
 * A load sensor's zero, as metres of chain: 30 m weigh about a hundredth of its breaking load. It tells only
 * when the chain is slack, which a sensor that reads high would pass off as a pull.
 */
const zeroM = { usual: 8, high: 30, highest: 50 };
/** For draught, and for a sounder that is not over the anchor. */
const heightTolerance = 0.97;
/** Water deeper than this many times that in which the anchor landed is a false echo, or not where the chain lies. */
const mostRise = 1.25;
/** What the scales of load and depth leave in doubt, of what the chain loses to its curve. */
const loadScaleShare = 0.07;
/**
 * Friction holds a curve that is tighter the less the tension. All the grounded chain may be out of line up to a pull of
 * `wholeTo` times its weight; a quarter of it under its whole weight, and a thirtieth under twice that.
 */
const friction = { wholeTo: 0.4, falling: 2.2 };
const ropeStretch = 1.12;
/** Without a tension, a wind of this speed is taken to straighten the chain. */
const straighteningWindMps = 10;

export interface CableReading {
  lengthM: number;
  /** From the bottom up to the hawse, now and at its least. Null without a depth. */
  heightM: number | null;
  leastHeightM: number | null;
  /** Now, and at its greatest in the last few seconds, for a chain that surges lags behind the ship. */
  tensionKn: number | null;
  surgeKn: number;
  /** The pull that the sensor may read on a slack chain: the least that has lasted, or 0 if she is surely riding to it. */
  idleKn: number;
  windMps: number | null;
}

/** Over the ground, with the chain on the bottom straight; and what one standard error of the load's zero or scale adds. */
export interface Span {
  spanM: number;
  loadZeroM: number;
  loadScaleM: number;
}

/** How far the cable lets the hawse be from the anchor. */
export interface Reach {
  /** With every doubt on the side of more. */
  mostM: number;
  tautM: number;
  likely: Span;
  /** What a fix is judged against: under the last surge, and with some to spare if the load is too light to trust. */
  judged: Span;
  /** Without a tension the chain is taken as taut, and this is the standard error of what its sag takes off. */
  sagM: number;
  /** She is pulling on it, and not lying over a slack chain. */
  isPulling: boolean;
  /** As metres of chain, or 0 if it is not known. */
  pullM: number;
  /** The grounded chain that this pull cannot draw straight. It may lie in a bight or a heap. */
  unpulledM: number;
  /** How far short she may lie if the pull is only the sensor's zero. */
  maybeSlackM: number;
  /** Absent without a usable tension and a depth. */
  curve?: Catenary;
}

function spanOf(cable: Cable, tensionKn: number, { reachM } = catenary(cable, tensionKn)): Span {
  const leastM = catenary(cable, tensionKn - zeroM.high * cable.weightKnPerM).reachM;
  return {
    spanM: reachM,
    loadZeroM: (reachM - leastM) / 3,
    loadScaleM: loadScaleShare * (cable.lengthM - reachM),
  };
}

function slackSpan(spanM: number, atVeryMostM: number): Span {
  return { spanM, loadZeroM: (atVeryMostM - spanM) / 3, loadScaleM: 0 };
}

function unloadedReach(mostM: number, { lengthM, heightM, windMps }: CableReading): Reach {
  const slackM = heightM === null ? 0.75 * lengthM : Math.max(0, lengthM - heightM);
  const isPulling = (windMps ?? 0) >= straighteningWindMps;
  const taut = { spanM: mostM, loadZeroM: 0, loadScaleM: 0 };
  return {
    mostM,
    tautM: mostM,
    likely: taut,
    judged: taut,
    sagM: Math.max(0, mostM - slackM) / 3,
    isPulling,
    pullM: 0,
    unpulledM: isPulling ? 0 : slackM,
    maybeSlackM: 0,
  };
}

export function reachOf({ weightKnPerM, isRope, hawseHeightM }: Tackle, reading: CableReading): Reach {
  const { lengthM, heightM, tensionKn, surgeKn } = reading;
  const low = { lengthM, weightKnPerM, heightM: heightTolerance * (reading.leastHeightM ?? hawseHeightM) };
  if (
    isRope ||
    heightM === null ||
    tensionKn === null ||
    surgeKn < leastShareOfHanging * weightKnPerM * heightM
  )
    return unloadedReach(tautReachM({ ...low, lengthM: isRope ? ropeStretch * lengthM : lengthM }), reading);
  const cable = { lengthM, weightKnPerM, heightM };
  const curve = catenary(cable, tensionKn);
  const atMostM = (lowByM: number): number =>
    Math.max(curve.reachM, catenary(low, tensionTolerance * surgeKn + lowByM * weightKnPerM).reachM);
  const mostM = atMostM(zeroM.usual);
  const [pullM, idleM] = [curve.pullKn / weightKnPerM, reading.idleKn / weightKnPerM];
  const isPulling = pullM >= Math.min(zeroM.high, idleM + zeroM.usual) + 0.3 * heightM;
  const { groundedM } = curve;
  const timesGrounded = (pullM - zeroM.usual) / (groundedM || 1);
  return {
    mostM,
    tautM: tautReachM(low),
    likely: spanOf(cable, tensionKn, curve),
    judged: isPulling
      ? spanOf({ lengthM, weightKnPerM, heightM: Math.min(heightM, mostRise * low.heightM) }, surgeKn)
      : slackSpan(atMostM(zeroM.usual / 2), atMostM(zeroM.high)),
    sagM: 0,
    isPulling,
    pullM,
    unpulledM: groundedM * Math.min(1, Math.exp(friction.falling * (friction.wholeTo - timesGrounded))),
    maybeSlackM: groundedM * Math.max(0, 2 - (pullM - Math.min(zeroM.highest, idleM)) / zeroM.usual),
    curve,
  };
}
