// What the machine was doing, from the first sample to the last, for a witness to follow.

import type { Found } from './finding.js';
import { blurM, secondsIn, type Trace } from './instruments.js';
import type { Move } from './moves.js';
import { at } from './series.js';
import { creepingMps } from './stay.js';
import { fallingMps } from './trials/drop.js';

/** `unknown`: a gap, or a sensor at fault. */
export const doings = [
  'holding',
  'slack',
  'heaving',
  'stalled',
  'veering',
  'running-out',
  'unknown',
] as const;

export type Doing = (typeof doings)[number];

export interface Activity {
  doing: Doing;
  fromS: number;
  toS: number;
}

/** A record stays small, and a plot readable. */
const mostStretches = 120;

/** Each interval is labelled at the sample that ends it. */
function labelsOf(trace: Trace, moves: Move[], found: Found, slipM: number, slackKn: number): Uint8Array {
  const labels = new Uint8Array(trace.timeS.length);
  const label = (doing: Doing, from: number, to: number): void => {
    labels.fill(doings.indexOf(doing), from + 1, to + 1);
  };
  const { steadyKn, instruments } = trace;
  for (let index = 1; index < labels.length && trace.hasTension; index++) {
    if (at(steadyKn, index) - instruments.zeroKn[1] < slackKn) label('slack', index - 1, index);
  }
  for (const move of moves.filter(({ distanceM }) => distanceM > slipM + blurM(trace))) {
    const speedMps = move.distanceM / secondsIn(trace, move);
    const isDriven = speedMps >= creepingMps && speedMps < fallingMps;
    const gaveWay =
      found.givesWayKn === undefined
        ? !isDriven
        : at(steadyKn, move.from + 1) >= found.givesWayKn ||
          at(steadyKn, (move.from + move.to) >> 1) >= found.givesWayKn;
    label(move.way < 0 ? 'heaving' : gaveWay ? 'running-out' : 'veering', move.from, move.to);
  }
  for (const { from, to } of found.stalls ?? []) label('stalled', from, to);
  for (let index = 1; index < labels.length; index++)
    if (trace.flaws[index]) label('unknown', index - 1, index);
  return labels;
}

/** A stretch that is shorter than `leastS` joins the one before it. */
function joined(stretches: Activity[], leastS: number): Activity[] {
  const kept: Activity[] = [];
  for (const stretch of stretches) {
    const last = kept.at(-1);
    if (last && (last.doing === stretch.doing || stretch.toS - stretch.fromS < leastS))
      last.toS = stretch.toS;
    else kept.push({ ...stretch });
  }
  return kept;
}

export function stretchesOf(
  trace: Trace,
  moves: Move[],
  found: Found,
  slipM: number,
  slackKn: number,
): Activity[] {
  const labels = labelsOf(trace, moves, found, slipM, slackKn);
  let stretches: Activity[] = [];
  for (let [from, to] = [0, 1]; to < labels.length; to++) {
    if (labels[to] === labels[to + 1]) continue;
    stretches.push({
      doing: doings[labels[to] as number] as Doing,
      fromS: at(trace.timeS, from),
      toS: at(trace.timeS, to),
    });
    from = to;
  }
  stretches = joined(stretches, 0.99);
  for (let leastS = 2; stretches.length > mostStretches; leastS *= 2) stretches = joined(stretches, leastS);
  return stretches;
}
