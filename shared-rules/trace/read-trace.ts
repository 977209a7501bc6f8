// The judge, in the order that a surveyor would work: screen the samples, learn the
// instruments, see what the machine did, find the trial among the handling, and measure it.

import { needsPayout, needsTension } from '../judges/needs.js';
import { Cause } from '../judges/outcome.js';
import type { JudgeSpec } from '../judges/spec.js';
import type { Finding, Found, Gear } from './finding.js';
import { type Instruments, learnInstruments, type Trace } from './instruments.js';
import { type Move, markSetBacks, movesOf } from './moves.js';
import { type Samples, screen } from './screen.js';
import { at, extremeIn, greatestIn, indexAt, quantile } from './series.js';
import { type Activity, stretchesOf } from './stretches.js';
import { findAutoRenders } from './trials/auto.js';
import { findBrakeHolds } from './trials/brake.js';
import { findDrops } from './trials/drop.js';
import { findHauls } from './trials/haul.js';
import { findHoists } from './trials/hoist.js';
import { findPulls } from './trials/pull.js';
import { findRenders } from './trials/render.js';

export interface Reading extends Pick<Found, 'attempts' | 'otherwise'> {
  instruments: Instruments | null;
  stretches: Activity[];
}

type Finder<Type> = (trace: Trace, spec: JudgeSpec & { type: Type }, gear: Gear, moves: Move[]) => Found;

const finders: { [Type in JudgeSpec['type']]: Finder<Type> } = {
  hoist: findHoists,
  brake: findBrakeHolds,
  render: findRenders,
  pull: findPulls,
  haul: findHauls,
  auto: findAutoRenders,
  drop: findDrops,
};

/** No drum holds this much line. */
const longestLineM = 5000;

function hangsAnchor({ type }: JudgeSpec): boolean {
  return type === 'hoist' || type === 'drop';
}

/** Whether 20 m came in at over 3 m/s, in several samples and so not by one jump of the counter. */
function isSnatchedIn({ drumM, timeS }: Trace): boolean {
  for (let [from, to] = [0, 1]; to < drumM.length; to++) {
    const fellM = at(drumM, to - 1) - at(drumM, to);
    if (fellM < 3 * (at(timeS, to) - at(timeS, to - 1))) from = to;
    else if (
      to - from >= 2 &&
      at(drumM, from + 1) - at(drumM, to) > 20 &&
      at(drumM, from) - at(drumM, to - 1) > 20
    )
      return true;
  }
  return false;
}

/** What no such machine could give, in the log as a whole. */
function impossibilityOf(trace: Trace, spec: JudgeSpec, gear: Gear): Cause {
  const lowestKn = at(trace.crestKn, extremeIn(trace.crestKn, trace.all, -1));
  if (lowestKn < -2 * gear.slackKn && -lowestKn > trace.topKn) return Cause.TensionReversed;
  if ((spec.type === 'haul' || spec.type === 'pull') && isSnatchedIn(trace)) return Cause.ColumnsSwapped;
  const mostM = hangsAnchor(spec) && gear.cableM ? 1.1 * gear.cableM : longestLineM;
  const isTooLong = Math.max(quantile(trace.drumM, 0.95), -quantile(trace.drumM, 0.05)) > mostM;
  return isTooLong && needsPayout(spec.type) ? Cause.ImpossiblePayout : Cause.Passed;
}

export function readTrace(samples: Samples, spec: JudgeSpec, gear: Gear): Reading {
  const { type, gapS, slipM } = spec;
  const isWitnessed = gear.markUnmoved && type === 'brake';
  const screened = screen(samples, {
    tension: needsTension(type),
    payout: needsPayout(type) && !isWitnessed,
    gapS,
  });
  const { timeS, trouble } = screened;
  if (timeS.length < 3)
    return { attempts: [], otherwise: trouble || Cause.NoSamples, instruments: null, stretches: [] };
  const trace = learnInstruments(screened, {
    slipM: Math.min(slipM, 0.1),
    slackKn: gear.slackKn,
    hangs: hangsAnchor(spec),
    isBraked: type === 'brake' || type === 'render',
  });
  markSetBacks(trace);
  const moves = movesOf(trace);
  const found = (finders[type] as Finder<typeof type>)(trace, spec, gear, moves);
  const endS = at(timeS, trace.all.to);
  const inWhole = impossibilityOf(trace, spec, gear);
  const impossibility = (fromS: number, toS: number): Cause => {
    const span = { from: indexAt(timeS, fromS), to: indexAt(timeS, toS) };
    return (
      inWhole ||
      (greatestIn(trace.steadyKn, span) > 2 * gear.breakingKn ? Cause.ImpossibleTension : Cause.Passed)
    );
  };
  const checked = (attempt: Finding): Finding => {
    const impossible = impossibility(attempt.fromS, attempt.toS);
    if (impossible) return { ...attempt, cause: impossible };
    // Whatever else looks wrong beside a stuck cell may be only the samples that it cost.
    const around = trace.flaws.subarray(indexAt(timeS, attempt.fromS), indexAt(timeS, attempt.toS) + 2);
    if (attempt.cause >= Cause.NoSamples && around.includes(Cause.TensionStuck))
      return { ...attempt, cause: Cause.TensionStuck };
    // An attempt that a fault has cut short is put down to the fault.
    return trouble && attempt.share < 1 && attempt.toS === endS ? { ...attempt, cause: trouble } : attempt;
  };
  return {
    attempts: found.attempts.map(checked),
    otherwise: trouble || impossibility(at(timeS, 0), endS) || found.otherwise,
    instruments: trace.instruments,
    stretches: stretchesOf(trace, moves, found, Math.min(slipM, 0.1), gear.slackKn / 3),
  };
}
