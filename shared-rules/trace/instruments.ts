// Step 2: learn the instruments from the trace itself.

import { learnCounter, learnStretch } from './counter.js';
import { learnLag } from './lag.js';
import type { Screened } from './screen.js';
import {
  at,
  column,
  envelope,
  extremeIn,
  median,
  part,
  quantile,
  runningMedian,
  type Series,
  type Span,
  scatter,
  select,
  sure,
} from './series.js';

/** What a trace shows of the instruments that made it. Plain JSON. */
export interface Instruments {
  /** The usual time between samples. */
  intervalS: number;
  /** Standard deviations: of the tension near its greatest, and of the payout. */
  tensionNoiseKn: number;
  payoutNoiseM: number;
  /** 0 where the payout never changes, or shows no step. */
  counterStepM: number;
  /** What the slack line reads, at least and at most. Each is 0 where the trace gives no ground for doubt. */
  zeroKn: [least: number, most: number];
  /** How far the tension may trail the load. Like the stretch, it is learnt only where a brake is tried. */
  lagS: number;
  /** The stretch of the line that the counter sees, for each kN. */
  stretchMPerKn: number;
  wildSamples: number;
}

export interface Trace extends Screened {
  all: Span;
  instruments: Instruments;
  /** The tension's running median over a second, which is what "sustained" means. */
  steadyKn: Series;
  /** Lines along its crests and troughs, which bridge ripple and swell. */
  crestKn: Series;
  troughKn: Series;
  topKn: number;
  /** How much more the slack line reads after the greatest load than before it. */
  zeroDriftKn: number;
  /** How far the drum has turned: payout less its noise and the line's stretch. */
  drumM: Series;
  /** The standard deviation of `drumM`. */
  drumNoiseM: number;
  /** The standard deviation of one reading of this tension, and of `steadyKn`. */
  noiseKn(tensionKn: number): number;
  steadyNoiseKn(tensionKn: number): number;
}

export interface Expecting {
  /** Noise in the payout is smoothed until movement of this much shows clearly. */
  slipM: number;
  /** The lowest tension may be an error of the zero if it is under this. More is a real load. */
  slackKn: number;
  /** An anchor hangs on the chain throughout, so no tension is that of a slack line. */
  hangs: boolean;
  /** The drum is meant to be still under load. */
  isBraked: boolean;
}

/** No swell has a longer period. */
const swellS = 15;

/** How much of the noise is left in the median of a sample and `half` either side. */
function leftOfNoise(half: number): number {
  return half ? 1.25 / Math.sqrt(2 * half + 1) : 1;
}

/** Noise has a part that is always there, and a part that grows with the load. */
function learnNoise(tensionKn: Series, steadyKn: Series, all: Span, topKn: number): Trace['noiseKn'] {
  // In a slow log the few samples near the top may all be on its corners.
  const isFew = select(steadyKn, (index) => at(steadyKn, index) >= 0.6 * topKn).length < 5;
  const isLoaded = (index: number): boolean => at(steadyKn, index) >= (isFew ? 0.15 : 0.6) * topKn;
  const loadedKn = median(select(steadyKn, isLoaded));
  const loadedNoiseKn = scatter(tensionKn, all, isLoaded);
  const floorKn = Math.min(
    loadedNoiseKn,
    scatter(tensionKn, all, (index) => at(steadyKn, index) < 0.1 * topKn),
  );
  const share = loadedKn > 0 ? Math.min(0.2, loadedNoiseKn / loadedKn) : 0;
  return (kn) => Math.max(floorKn, share * Math.abs(kn));
}

/** The lowest tension of a span, if it stays there for long enough to be what the slack line reads. */
function restingKn(trace: Screened, steadyKn: Series, span: Span, noiseKn: number, slackKn: number): number {
  const lowestKn = at(steadyKn, extremeIn(steadyKn, span, -1));
  const readings = part(trace.tensionKn, span);
  const resting = select(readings, (index) => at(readings, index) <= lowestKn + 6 * noiseKn + 0.03 * slackKn);
  if (resting.length < Math.max(2, 1 / trace.intervalS) && lowestKn > 0) return 0;
  const restKn = median(resting);
  const isPlain = Math.abs(restKn) > (sure * noiseKn) / Math.sqrt(resting.length) + 0.02 * slackKn;
  return isPlain && restKn < slackKn ? restKn : 0;
}

export function learnInstruments(screened: Screened, expecting: Expecting): Trace {
  const { tensionKn, payoutM, intervalS, wildSamples } = screened;
  const all = { from: 0, to: tensionKn.length - 1 };
  const samplesIn = (seconds: number): number => Math.floor(seconds / intervalS + 1e-3);

  const half = Math.min(25, samplesIn(0.5));
  const steadyKn = runningMedian(tensionKn, half);
  const top = extremeIn(steadyKn, all);
  const topKn = at(steadyKn, top);
  const noiseKn = learnNoise(tensionKn, steadyKn, all, Math.min(topKn, 1.5 * quantile(steadyKn, 0.97)));
  const rests = [
    { from: 0, to: top },
    { from: top, to: all.to },
  ].map((span) => restingKn(screened, steadyKn, span, noiseKn(0), expecting.slackKn));

  const { stepM: countedM, noiseM } = learnCounter(payoutM);
  const stepM = Math.max(countedM, screened.leastStepM);
  const wanted = (10 * noiseM) / expecting.slipM;
  const drumHalf = Math.min(50, Math.max(1, samplesIn(swellS / 2)), Math.round((wanted * wanted) / 2));
  const drumNoiseM = noiseM * leftOfNoise(drumHalf);
  const { elastic, set } = expecting.isBraked
    ? learnStretch(steadyKn, payoutM, stepM, noiseM)
    : { elastic: 0, set: 0 };
  let greatestKn = 0;
  const unstretchedM = column(payoutM.length, (index) => {
    greatestKn = Math.max(greatestKn, at(steadyKn, index));
    return at(payoutM, index) - elastic * at(steadyKn, index) - set * greatestKn;
  });

  const swellHalf = Math.max(2, samplesIn(swellS / 2));
  return {
    ...screened,
    all,
    instruments: {
      intervalS,
      tensionNoiseKn: noiseKn(topKn),
      payoutNoiseM: noiseM,
      counterStepM: stepM,
      zeroKn: [Math.min(0, ...rests), expecting.hangs ? 0 : Math.max(0, ...rests)],
      lagS: expecting.isBraked ? learnLag(screened.timeS, steadyKn) : 0,
      stretchMPerKn: elastic + set,
      wildSamples,
    },
    steadyKn,
    crestKn: envelope(steadyKn, swellHalf, 1),
    troughKn: envelope(steadyKn, swellHalf, -1),
    topKn,
    zeroDriftKn: (rests[1] ?? 0) - (rests[0] ?? 0),
    drumM: runningMedian(unstretchedM, drumHalf),
    drumNoiseM,
    noiseKn,
    steadyNoiseKn: (kn) => noiseKn(kn) * leftOfNoise(half),
  };
}

export function secondsIn({ timeS }: Pick<Trace, 'timeS'>, { from, to }: Span): number {
  return at(timeS, to) - at(timeS, from);
}

/** Positive outward. */
export function turnedIn({ drumM }: Pick<Trace, 'drumM'>, { from, to }: Span): number {
  return at(drumM, to) - at(drumM, from);
}

/** How far the difference of two readings of the drum may be from the truth. */
export function blurM({ instruments, drumNoiseM, topKn }: Trace): number {
  // A rope's stretch is not quite in proportion to its load, and less so to a tension that trails it.
  return (
    instruments.counterStepM +
    sure * Math.SQRT2 * drumNoiseM +
    (instruments.lagS > 0.3 ? 0.2 : 0.1) * instruments.stretchMPerKn * topKn
  );
}
