import { signedDeg } from '../../../shared-rules/anchor-watch/plane.js';
import { metresPerSecondPerKnot } from '../../../shared-rules/quantities/units.js';
import { loadSentence } from '../../../shared-rules/watch/alarm-load.js';
import type { SignedReport } from '../../api/reports.js';
import type { Alarm, StayLoads, StayReport, StayWind } from '../../api/watch.js';
import { ink, openPaper, type Paper } from '../../base/pdf/paper.js';
import { type Cell, type Column, facts, signatureBlock, table } from '../../base/pdf/tables.js';
import { wholeShip } from '../alarms/alarm-list.js';
import { kn, percent } from '../alarms/messages.js';
import { attachSigned } from '../reports/attach-signed.js';
import { addChart } from './stay-chart.js';

export const none = '–';
/** A low peak is no comfort if the sensor was blind, or out of its range, for this long. */
const notableGapS = 60;

export function moment(timeMs: number | null | undefined): string {
  return typeof timeMs === 'number' ? new Date(timeMs).toISOString().slice(0, 19).replace('T', ' ') : none;
}

export function duration(seconds: number): string {
  // A snatch load lasts less than a second, and must not read as none.
  if (seconds < 10) return seconds === 0 ? '0 s' : `${Math.max(0.1, seconds).toFixed(1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

function speed(mps: number | null): string {
  return mps === null ? none : `${mps.toFixed(1)} m/s (${Math.round(mps / metresPerSecondPerKnot)} knots)`;
}

/** A direction that is clockwise from the bow, as a seaman says it. */
export function relativeBearing(clockwiseDeg: number): string {
  const signed = signedDeg(Math.round(clockwiseDeg));
  const [offDeg, side] = [Math.abs(signed), signed < 0 ? 'port' : 'starboard'];
  if (offDeg % 180 === 0) return offDeg === 0 ? 'right ahead' : 'right astern';
  if (offDeg === 90) return `the ${side} beam`;
  return offDeg < 90 ? `${offDeg}° on the ${side} bow` : `${offDeg - 90}° abaft the ${side} beam`;
}

export function marked(text: string, bad: boolean): Cell {
  return bad ? { text, font: 'bold', colour: ink.bad } : text;
}

const loadColumns: Column[] = [
  { title: 'Machine', width: 14 },
  { title: 'Limit', width: 9, align: 'right' },
  { title: 'Peak', width: 9, align: 'right' },
  { title: 'Of MBL_SD', width: 11, align: 'right' },
  { title: 'Peak at', width: 20 },
  { title: 'Above warning', width: 14, align: 'right' },
  { title: 'Above limit', width: 13, align: 'right' },
  { title: 'Without data', width: 13, align: 'right' },
];

function loadRow(loads: StayLoads): Cell[] {
  const { peakKn, mblSdKn, limitKn, aboveLimitS } = loads;
  const judged = peakKn !== null && limitKn !== null;
  return [
    loads.machine,
    limitKn === null ? none : kn(limitKn),
    peakKn === null ? none : marked(kn(peakKn), aboveLimitS > 0),
    peakKn === null || mblSdKn === null ? none : percent(peakKn / mblSdKn),
    moment(loads.peakAtMs),
    judged ? duration(loads.aboveWarningS) : none,
    judged ? marked(duration(aboveLimitS), aboveLimitS > 0) : none,
    marked(duration(Math.round(loads.withoutDataS)), judged && loads.withoutDataS >= notableGapS),
  ];
}

export function addWind(paper: Paper, wind: StayWind): void {
  paper.heading('Wind, as 30-second means');
  const from = wind.peakFromDeg === null ? '' : `, from ${relativeBearing(wind.peakFromDeg)}`;
  const judged = wind.peakMps !== null && wind.designWindMps !== null;
  facts(
    paper,
    [
      ['Design wind', speed(wind.designWindMps)],
      ['Above design wind', judged ? marked(duration(wind.aboveDesignS), wind.aboveDesignS > 0) : none],
      ['Highest', `${speed(wind.peakMps)}${from}`],
      ['Highest at', moment(wind.peakAtMs)],
      ['Mean', speed(wind.meanMps)],
      ['Without data', duration(Math.round(wind.withoutDataS))],
    ],
    2,
  );
}

const alarmColumns: Column[] = [
  { title: 'Raised', width: 12 },
  { title: 'Machine', width: 14 },
  { title: 'Alarm', width: 36 },
  { title: 'Acknowledged', width: 20 },
  { title: 'Cleared', width: 20 },
];

function alarmRow(alarm: Alarm): Cell[] {
  const late = alarm.late ? ' Found in data that came after a link outage.' : '';
  const gaveWay = alarm.gaveWayTo ? `\ngave way to ${alarm.gaveWayTo}` : '';
  return [
    moment(alarm.raisedAtMs),
    alarm.machine === wholeShip ? 'Ship' : alarm.machine,
    {
      text: `${alarm.message}${loadSentence(alarm, kn)}${late}`,
      font: alarm.severity === 'alarm' ? 'bold' : 'regular',
    },
    alarm.acknowledgedBy === undefined ? none : `${moment(alarm.acknowledgedAtMs)}\n${alarm.acknowledgedBy}`,
    alarm.state === 'cleared' ? `${moment(alarm.clearedAtMs)}${gaveWay}` : `No: ${alarm.state}`,
  ];
}

export function addAlarms(
  paper: Paper,
  { alarms, alarmCount }: Pick<StayReport, 'alarms' | 'alarmCount'>,
): void {
  paper.heading(`Alarms: ${alarmCount === 0 ? 'none' : alarmCount}`);
  if (alarmCount > alarms.length)
    paper.paragraph(`The first ${alarms.length} are listed; the alarm log has all.`);
  table(paper, alarmColumns, alarms.map(alarmRow));
}

export function bannerOf({
  simulated,
  replayed,
}: Pick<StayReport, 'simulated' | 'replayed'>): string | undefined {
  if (simulated) return 'SIMULATED: these figures are not from a ship';
  return replayed.length > 0 ? `REPLAYED from a recorded log: ${replayed.join(', ')}` : undefined;
}

export async function stayPdf(report: StayReport, signed?: SignedReport): Promise<Uint8Array> {
  const { stay, vessel } = report;
  const paper = await openPaper({
    title: 'Port stay report',
    subject: vessel.name,
    footer: `Hawsewatch · stay ${stay.id} · times are UTC`,
    createdAtMs: stay.closedAtMs ?? stay.openedAtMs + report.durationS * 1000,
    banner: bannerOf(report),
  });
  paper.title(`Port stay: ${stay.port}`);
  if (stay.closedAtMs === undefined)
    paper.notice('This stay is still open. The figures are those so far.', ink.caution);
  facts(
    paper,
    [
      ['Ship', vessel.name],
      ['Duration', duration(report.durationS)],
      ['Opened', `${moment(stay.openedAtMs)}, ${stay.openedBy}`],
      ['Closed', stay.closedBy === undefined ? none : `${moment(stay.closedAtMs)}, ${stay.closedBy}`],
      ['Alongside', stay.side ? `${stay.side === 'port' ? 'Port' : 'Starboard'} side to` : 'Not stated'],
    ],
    2,
  );
  paper.heading('Loads');
  table(paper, loadColumns, report.machines.map(loadRow));
  paper.paragraph(
    "The limit is a line's working load limit or a windlass's brake load. A peak is the greatest load that " +
      'three samples in a row reached. Nothing is known of the load during the time without data.',
    { size: 7.5, colour: ink.faint },
  );
  addWind(paper, report.wind);
  addAlarms(paper, report);
  addChart(paper, report, duration(report.course?.stepS ?? 0));
  signatureBlock(paper, [{ role: 'Officer of the watch' }, { role: 'Master' }, { role: 'For the terminal' }]);
  attachSigned(paper, signed);
  return paper.finish();
}
