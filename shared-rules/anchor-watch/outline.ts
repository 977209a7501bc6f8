// Where she has lain. The anchor is within the chain's reach of every such place, however the chain lay on the
// bottom, so a wide swing places it even under a light pull. A filter cannot remember a bound of that kind.

import type { Line, Range } from './guess.js';
import { between, lengthOf, less, type Offset } from './plane.js';

/** Marks are this share of their range apart. */
const spacing = 0.2;
const mostMarks = 24;
/** Ranges that agree within this many standard errors of the fix are averaged, so that noise sets no mark. */
const agreeErrors = 2;
const mostAveraged = 60;
/** The places that the marks allow are looked for on a grid of about this many cells each way. */
const cells = 48;
/** Their width is taken as this many standard errors. */
const widthErrors = 5.5;
/**
 * A place is this much likelier for each mark that is just at the chain's reach from it. With 7 or more, a swing about
 * chain that friction holds can pass for one about the anchor.
 */
const straightOdds = 5;
/** No mark is out by more than this many standard errors. */
const mostErrors = 4;
/** They are looked for this often, while the place is in doubt by more than this share of her range. */
const search = { everyS: 60, fromDoubtShare: 0.05 };
/** A line is news if its error is under these shares: of her range, and of the error of the last that was learned. */
const news = { ofRange: 0.15, ofLast: 0.65 };
/** The places that are left out have this share of the likelihood. */
const leftOut = 0.005;

/** The anchor is no farther from `at` than `rangeM`. */
interface Mark {
  /** Where it was first made. It stands for the ranges near there, and must not follow her. */
  spot: Offset;
  at: Offset;
  rangeM: number;
  /** Standard errors: its own, and with those that all marks share. */
  errorM: number;
  wholeErrorM: number;
  count: number;
  /** With two anchors down, an arc may be about the other. */
  isShared: boolean;
}

/** It is stored. */
export interface Outline {
  marks: Mark[];
  /** The errors of the lines last learned from them, across and along. */
  learnedM: (number | null)[];
  sinceSearchS: number;
}

export function emptyOutline(): Outline {
  return { marks: [], learnedM: [null, null], sinceSearchS: 0 };
}

function beyondM({ at, rangeM }: Pick<Mark, 'at' | 'rangeM'>, anchor: Offset): number {
  return lengthOf(less(at, anchor)) - rangeM;
}

/** Of the ranges in one spot, keeps those that put her farthest from where the anchor is thought to be. */
export function addMark({ marks }: Outline, range: Range, anchor: Offset, isShared: boolean): void {
  const { at, rangeM, fixM } = range;
  const errorM = Math.hypot(fixM, range.loadZeroM / 2, range.unseenM);
  const wholeErrorM = Math.hypot(
    fixM,
    range.loadZeroM,
    range.loadScaleM,
    range.counterM,
    lengthOf(range.compass),
  );
  const fresh = { at, rangeM, errorM, wholeErrorM, count: 1, isShared };
  const near = marks.find((mark) => lengthOf(less(mark.spot, at)) < spacing * rangeM);
  if (!near) {
    if (marks.push({ ...fresh, spot: at }) > mostMarks)
      marks.sort((a, b) => beyondM(b, anchor) - beyondM(a, anchor)).pop();
    return;
  }
  const fartherM = beyondM(fresh, anchor) - beyondM(near, anchor);
  if (fartherM > agreeErrors * fixM) Object.assign(near, fresh);
  else if (fartherM > -agreeErrors * fixM) {
    near.count = Math.min(mostAveraged, near.count + 1);
    near.at = between(near.at, at, 1 / near.count);
    for (const key of ['rangeM', 'errorM', 'wholeErrorM'] as const)
      near[key] += (fresh[key] - near[key]) / near.count;
  }
}

function likelihood(marks: Mark[], anchor: Offset, cellM: number): number {
  let product = 1;
  for (const mark of marks) {
    const overM = beyondM(mark, anchor);
    const overErrors = overM / mark.wholeErrorM;
    if (overErrors > mostErrors) return 0;
    if (overErrors > 0) product *= Math.exp(-0.5 * overErrors ** 2);
    const offErrors2 = overM ** 2 / (mark.errorM ** 2 + cellM ** 2 / 12);
    if (!mark.isShared && offErrors2 < mostErrors ** 2)
      product *= 1 + straightOdds * Math.exp(-0.5 * offErrors2);
  }
  return product;
}

/** The points of a grid that hold nearly all the likelihood, and their distance apart. */
function region(marks: Mark[]): { points: Offset[]; cellM: number } {
  const edges = (axis: keyof Offset): [number, number] => [
    Math.max(...marks.map(({ at, rangeM, wholeErrorM }) => at[axis] - rangeM - mostErrors * wholeErrorM)),
    Math.min(...marks.map(({ at, rangeM, wholeErrorM }) => at[axis] + rangeM + mostErrors * wholeErrorM)),
  ];
  const [[west, east], [south, north]] = [edges('east'), edges('north')];
  const cellM = Math.max(1, Math.sqrt(Math.max(0, (east - west) * (north - south))) / cells);
  const scored: { point: Offset; weight: number }[] = [];
  for (let x = west; x <= east; x += cellM)
    for (let y = south; y <= north; y += cellM) {
      const point = { east: x, north: y };
      const weight = likelihood(marks, point, cellM);
      if (weight > 0) scored.push({ point, weight });
    }
  let left = (1 - leftOut) * scored.reduce((sum, { weight }) => sum + weight, 0);
  const points: Offset[] = [];
  for (const { point, weight } of scored.sort((a, b) => b.weight - a.weight)) {
    if (left <= 0) break;
    points.push(point);
    left -= weight;
  }
  return { points, cellM };
}

/** Across the narrowest width of the places that the marks allow, and then along their length. None if they allow none. */
function linesOf(marks: Mark[]): Line[] {
  const { points, cellM } = region(marks);
  if (points.length === 0) return [];
  const mean = (value: (point: Offset) => number): number =>
    points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const centre = { east: mean(({ east }) => east), north: mean(({ north }) => north) };
  const longRad =
    Math.atan2(
      mean(({ east, north }) => 2 * (east - centre.east) * (north - centre.north)),
      mean(({ east, north }) => (east - centre.east) ** 2 - (north - centre.north) ** 2),
    ) / 2;
  const sharedM = Math.min(...marks.map(({ wholeErrorM }) => wholeErrorM));
  return [longRad + Math.PI / 2, longRad].map((rad) => {
    const out = { east: Math.cos(rad), north: Math.sin(rad) };
    const alongM = points.map(({ east, north }) => east * out.east + north * out.north);
    const [fromM, toM] = [Math.min(...alongM), Math.max(...alongM)];
    return { out, atM: (fromM + toM) / 2, errorM: Math.hypot((toM - fromM + cellM) / widthErrors, sharedM) };
  });
}

/** What the marks now say of the place beyond what they have said before. */
export function newLines(outline: Outline, rangeM: number, doubtM: number, afterS: number): Line[] {
  outline.sinceSearchS += afterS;
  const { marks, learnedM } = outline;
  if (outline.sinceSearchS < search.everyS || marks.length < 2 || doubtM < search.fromDoubtShare * rangeM)
    return [];
  outline.sinceSearchS = 0;
  const lines: Line[] = [];
  linesOf(marks).forEach((line, at) => {
    if (line.errorM > Math.min(news.ofRange * rangeM, news.ofLast * (learnedM[at] ?? rangeM))) return;
    learnedM[at] = line.errorM;
    lines.push(line);
  });
  return lines;
}
