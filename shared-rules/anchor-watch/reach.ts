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
const zeroM = { usual: 8, idle: 26, high: 30, highest: 50 };
/** She is pulling on it beyond that zero by this share of the chain that hangs straight down. */
const leastPullShare = 0.2;
/** The reach grows so fast with the first of the pull that a slack chain is judged as if it had this much. */
const leastJudgedPullM = 4;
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

/** From the bottom up to the hawse: now, at its least, and the standard error of an estimate. */
export interface Height {
  heightM: number;
  leastM: number;
  errorM: number;
}

export interface CableReading {
  lengthM: number;
  height: Height | null;
  /** Now, and at its greatest in the last few seconds, for a chain that surges lags behind the ship. */
  tensionKn: number | null;
  surgeKn: number;
  /** The pull that the sensor may read on a slack chain: the least that has lasted, or 0 if she is surely riding to it. */
  idleKn: number;
  /** What the sensor is known to read low by. */
  lowKn: number;
  windMps: number | null;
}

/** Over the ground, with the chain on the bottom straight; and what one standard error of the load's zero or scale adds. */
export interface Span {
  spanM: number;
  loadZeroM: number;
  loadScaleM: number;
  /** A zero that is high costs more than one that is low adds, for the curve steepens as the pull goes. */
  droopM: number;
}

/** How far the cable lets the hawse be from the anchor. */
export interface Reach {
  /** With every doubt on the side of more. */
  mostM: number;
  tautM: number;
  likely: Span;
  /** What a fix is judged against: under the last surge. */
  judged: Span;
  /** The standard error of what a sag that is not known takes off: without a tension, or a sounding. */
  sagM: number;
  /** She is pulling on it, and not lying over a slack chain. */
  isPulling: boolean;
  /** As metres of chain, or 0 if it is not known. */
  pullM: number;
  /** The grounded chain that this pull cannot draw straight. It may lie in a bight or a heap. */
  unpulledM: number;
  /** How far short she may lie if the pull is only the sensor's zero. */
  maybeSlackM: number;
  /** Absent without a usable tension. */
  curve?: Catenary;
}

function spanOf(cable: Cable, tensionKn: number, { reachM } = catenary(cable, tensionKn)): Span {
  const offKn = zeroM.high * cable.weightKnPerM;
  const loadZeroM = (catenary(cable, tensionKn + offKn).reachM - reachM) / 3;
  return {
    spanM: reachM,
    loadZeroM,
    droopM: Math.max(0, (reachM - catenary(cable, tensionKn - offKn).reachM) / 3 - loadZeroM),
    loadScaleM: loadScaleShare * (cable.lengthM - reachM),
  };
}

function unloadedReach(mostM: number, { lengthM, height, windMps }: CableReading): Reach {
  const slackM = height ? Math.max(0, lengthM - height.heightM) : 0.75 * lengthM;
  const isPulling = (windMps ?? 0) >= straighteningWindMps;
  const taut = { spanM: mostM, loadZeroM: 0, loadScaleM: 0, droopM: 0 };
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
  const { lengthM, height, tensionKn, surgeKn } = reading;
  const low = { lengthM, weightKnPerM, heightM: heightTolerance * (height?.leastM ?? hawseHeightM) };
  if (
    isRope ||
    !height ||
    tensionKn === null ||
    surgeKn < leastShareOfHanging * weightKnPerM * height.heightM
  )
    return unloadedReach(tautReachM({ ...low, lengthM: isRope ? ropeStretch * lengthM : lengthM }), reading);
  const { heightM, errorM } = height;
  const cable = { lengthM, weightKnPerM, heightM };
  const curve = catenary(cable, tensionKn);
  // A depth in doubt is taken at its least, and the rest is left to `sagM`.
  const shallow = { ...cable, heightM: Math.max(1, heightM - 2 * errorM) };
  const mostM = Math.max(
    curve.reachM,
    catenary(low, tensionTolerance * surgeKn + zeroM.usual * weightKnPerM).reachM,
  );
  const [pullM, idleM] = [curve.pullKn / weightKnPerM, reading.idleKn / weightKnPerM];
  const isPulling = pullM >= Math.min(zeroM.idle, idleM + zeroM.usual) + leastPullShare * heightM;
  const { groundedM } = curve;
  const timesGrounded = (pullM - zeroM.usual) / (groundedM || 1);
  return {
    mostM,
    tautM: tautReachM(low),
    likely: spanOf(shallow, tensionKn),
    judged: spanOf(
      { lengthM, weightKnPerM, heightM: Math.min(shallow.heightM, mostRise * low.heightM) },
      Math.max(surgeKn + reading.lowKn, weightKnPerM * (heightM + leastJudgedPullM)),
    ),
    sagM: errorM && (2 / 3) * (catenary(shallow, tensionKn).reachM - curve.reachM),
    isPulling,
    pullM,
    unpulledM: groundedM * Math.min(1, Math.exp(friction.falling * (friction.wholeTo - timesGrounded))),
    maybeSlackM: groundedM * Math.max(0, 2 - (pullM - Math.min(zeroM.highest, idleM)) / zeroM.usual),
    curve,
  };
}
