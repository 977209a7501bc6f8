import {
  draggedText,
  dragsOf,
  dragText,
  heldAt,
  unendedDrag,
} from '../../../shared-rules/anchor-watch/drags.js';
import { holdingSources } from '../../../shared-rules/anchor-watch/holding.js';
import { type LatLon, positionText } from '../../../shared-rules/anchor-watch/plane.js';
import { frameAround, placedByWords } from '../../../shared-rules/anchor-watch/sketch.js';
import type { AnchorSpell } from '../../api/anchor.js';
import type { SignedReport } from '../../api/reports.js';
import type { AnchorageReport } from '../../api/watch.js';
import { ink, openPaper, type Paper } from '../../base/pdf/paper.js';
import { facts, table } from '../../base/pdf/tables.js';
import { kn, percent } from '../alarms/messages.js';
import { attachSigned } from '../reports/attach-signed.js';
import { addAlarms, addWind, bannerOf, duration, marked, moment, none } from '../stays/stay-pdf.js';

const small = { size: 7.5, colour: ink.faint };
const drawingSize = 250;
const notableGapS = 60;
const dragColumns = [
  { title: 'Drag alarmed', width: 20 },
  { title: 'From', width: 28 },
  { title: 'Dragged, by estimate', width: 52 },
];

function metres(value: number | null): string {
  return value === null ? none : `${Math.round(value)} m`;
}

function addAnchor(paper: Paper, spell: AnchorSpell): void {
  const { position, placedBy, peakTensionKn, mostShareOfHolding, unwatchedS } = spell;
  const dragged = draggedText(spell);
  paper.heading(`Anchor: ${spell.machine}`, 90);
  facts(
    paper,
    [
      ['Down', moment(spell.downAtMs)],
      ['Aweigh', moment(spell.aweighAtMs)],
      ['Position', position && placedBy ? `${positionText(position)}, ${placedByWords[placedBy]}` : none],
      ['Dragged', dragged ? marked(`Yes, ${dragged}`, true) : position ? 'No drag was seen' : 'Not watched'],
      ['Most chain out', metres(spell.mostChainM)],
      ['Greatest depth', metres(spell.mostDepthM)],
      ['Peak tension', peakTensionKn === null ? none : `${kn(peakTensionKn)} at ${moment(spell.peakAtMs)}`],
      ['Swinging radius', metres(spell.swingRadiusM)],
      ['Least on bottom*', metres(spell.leastGroundedM)],
      ['Most of holding*', mostShareOfHolding === null ? none : percent(mostShareOfHolding)],
      ['Not watched for', marked(duration(Math.round(unwatchedS)), unwatchedS >= notableGapS)],
    ],
    2,
  );
  table(
    paper,
    dragColumns,
    dragsOf(spell).map((drag) => [
      moment(drag.alarmedAtMs),
      positionText(drag.from),
      dragText(drag, spell.aweighAtMs === undefined) +
        (drag.correctedAtMs ? ', until an officer placed the anchor' : ''),
    ]),
  );
}

function drawTrack(paper: Paper, { anchors, track }: AnchorageReport): void {
  const circles = anchors.flatMap((spell) => {
    const at = heldAt(spell);
    return at
      ? { at, radiusM: spell.swingRadiusM, machine: spell.machine, reachM: unendedDrag(spell)?.reachM }
      : [];
  });
  const drags = anchors.flatMap(dragsOf);
  const frame = frameAround(circles, [...track, ...drags.flatMap(({ from, to }) => [from, to])], drawingSize);
  if (!frame) return;
  paper.heading('Track of the hawse, north up', drawingSize + 30);
  const { pdf } = paper;
  const [left, top] = [paper.left + (paper.width - drawingSize) / 2, paper.y];
  const spot = (at: LatLon): [number, number] => [left + frame.spot(at)[0], top + frame.spot(at)[1]];
  for (const [index, point] of track.entries()) pdf[index === 0 ? 'moveTo' : 'lineTo'](...spot(point));
  pdf.lineWidth(0.6).lineJoin('round').stroke(ink.accent);
  for (const { at, radiusM, machine, reachM } of circles) {
    const [x, y] = spot(at);
    pdf
      .circle(x, y, radiusM * frame.perM)
      .lineWidth(0.5)
      .dash(3, { space: 2 })
      .stroke(ink.faint)
      .undash();
    if (reachM) pdf.circle(x, y, reachM * frame.perM).stroke(ink.bad);
    pdf.circle(x, y, 2.5).fill(ink.faint);
    paper.write(machine, x + 5, y - 11, 100, small, 10);
  }
  for (const { from, to } of drags)
    pdf
      .moveTo(...spot(from))
      .lineTo(...spot(to))
      .lineWidth(1.5)
      .stroke(ink.bad);
  paper.line(paper.left, top + drawingSize, frame.barM * frame.perM, ink.faint, 1.2);
  paper.write(`${frame.barM} m`, paper.left, top + drawingSize - 12, 60, small, 10);
  paper.y = top + drawingSize + 6;
  paper.paragraph(
    'Dashed: the circle that her stern could sweep about where the anchor last held. ' +
      (circles.some(({ reachM }) => reachM) ? "Solid: the chain's reach from there. " : '') +
      "Heavy: the anchor's drag. Without a heading, the track is the antenna's.",
    small,
  );
}

export async function anchoragePdf(report: AnchorageReport, signed?: SignedReport): Promise<Uint8Array> {
  const { anchorage, vessel, assumed, corrections } = report;
  const paper = await openPaper({
    title: 'Anchorage report',
    subject: vessel.name,
    footer: `Hawsewatch · anchorage ${anchorage.id} · times are UTC`,
    createdAtMs: anchorage.closedAtMs ?? anchorage.openedAtMs + report.durationS * 1000,
    banner: bannerOf(report),
  });
  paper.title(
    `Anchorage: ${anchorage.place ?? (anchorage.position ? positionText(anchorage.position) : `number ${anchorage.id}`)}`,
  );
  if (anchorage.closedAtMs === undefined)
    paper.notice('She is still at anchor. The figures are those so far.', ink.caution);
  facts(
    paper,
    [
      ['Ship', vessel.name],
      ['Duration', duration(report.durationS)],
      ['Bottom', anchorage.bottom?.replace('-', ' ') ?? 'Not chosen'],
      ['Rules assume', `Wind to ${assumed.windMps} m/s and a scope of ${assumed.scope} (${assumed.clause})`],
    ],
    2,
  );
  for (const spell of report.anchors) addAnchor(paper, spell);
  paper.paragraph(
    `* Estimates, from the tension and the depth while the chain was not being worked. ${holdingSources}`,
    small,
  );
  drawTrack(paper, report);
  addWind(paper, report.wind);
  addAlarms(paper, report);
  if (corrections.length > 0) {
    paper.heading('Given by officers');
    const columns = [
      { title: 'When', width: 20 },
      { title: 'Who', width: 20 },
      { title: 'What', width: 60 },
    ];
    table(
      paper,
      columns,
      corrections.map(({ timeMs, by, what }) => [moment(timeMs), by, what]),
    );
  }
  attachSigned(paper, signed);
  return paper.finish();
}
