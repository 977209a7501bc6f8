// Signs that a counter which shows a braked drum standing still is not to be believed.

import { blurM, secondsIn, type Trace, turnedIn } from './instruments.js';
import { at, greatestIn, indexAt, type Span, seek } from './series.js';

/** No winch handles a slack line as slowly as this. */
const driftingMps = 0.02;

/** The pace of the counter while the line lay slack on one side of a loading, if it was slow and steady; else 0. */
function paceBesideMps(trace: Trace, loading: Span, way: 1 | -1): number {
  const { timeS, steadyKn, all } = trace;
  const slackKn = 0.05 * greatestIn(steadyKn, loading) + trace.instruments.zeroKn[1];
  const [edge, end] = way > 0 ? [loading.to, all.to] : [loading.from, all.from];
  const near = seek(edge, end, (index) => at(steadyKn, index) < slackKn);
  if (near === undefined) return 0;
  const reach = indexAt(timeS, at(timeS, near) + way * 60);
  const far = (seek(near, reach, (index) => at(steadyKn, index) >= 2 * slackKn) ?? reach + way) - way;
  const [from, to] = [Math.min(near, far), Math.max(near, far)];
  const third = Math.floor((to - from) / 3);
  if (third < 1 || secondsIn(trace, { from, to }) < 10) return 0;
  const paces = [0, 1, 2].map((place) => {
    const span = { from: from + place * third, to: from + (place + 1) * third };
    return turnedIn(trace, span) / secondsIn(trace, span);
  });
  const paceMps = turnedIn(trace, { from, to }) / secondsIn(trace, { from, to });
  const isSteady = paces.every((each) => Math.abs(each - paceMps) < 0.5 * Math.abs(paceMps));
  const isPlain = Math.abs(turnedIn(trace, { from, to })) > 2 * blurM(trace);
  return isSteady && isPlain && Math.abs(paceMps) < driftingMps ? paceMps : 0;
}

/** How fast the counter drifts, outward, both before a loading and after it. */
export function slackDriftMps(trace: Trace, loading: Span): number {
  const [before, after] = [paceBesideMps(trace, loading, -1), paceBesideMps(trace, loading, 1)];
  return before * after > 0 ? (before + after) / 2 : 0;
}

/**
 * A brake that sticks and slips throws load off at once, and it builds up again slowly. A jack does the opposite,
 * and a swell is the same both ways.
 */
export function letsGoInJerks(trace: Trace, hold: Span): boolean {
  const { timeS, steadyKn } = trace;
  const topKn = greatestIn(steadyKn, hold);
  const changeTo = (index: number): number =>
    at(steadyKn, index) -
    at(steadyKn, Math.max(hold.from, Math.min(index - 1, indexAt(timeS, at(timeS, index) - 1))));
  let roseKn = 0;
  for (let index = hold.from + 1; index <= hold.to; index++) roseKn = Math.max(roseKn, changeTo(index));
  const suddenKn = Math.max(0.02 * topKn, 2.5 * roseKn);
  let jerks = 0;
  for (let index = hold.from + 2; index <= hold.to; index++)
    if (-changeTo(index) > suddenKn && -changeTo(index - 1) <= suddenKn) jerks++;
  return roseKn > 0 && jerks >= 3;
}
