import type { LoadTally } from '../../shared-rules/watch/load-tally.js';
import type {
  Anchorage,
  AnchorageState,
  AnchorSpell,
  AssumedConditions,
  Correction,
  Track,
} from './anchor.js';

export type AlarmKind =
  | 'load-warning'
  | 'overload'
  | 'brake-near-render'
  | 'brake-slip'
  | 'slack-line'
  | 'uneven-sharing'
  | 'line-parted'
  | 'running-out'
  | 'run-out'
  | 'bitter-end'
  | 'source-silent'
  | 'high-wind'
  | 'anchor-dragging'
  | 'position-lost'
  | 'anchor-holding'
  | 'anchor-wind'
  | 'anchor-depth'
  | 'sensor-fault'
  | 'node-silent'
  | 'load-trend';

export interface Alarm {
  /** One id for an alarm's whole life, from raised to cleared. */
  id: string;
  /** A machine's id, or `_ship` for an alarm of the whole ship. */
  machine: string;
  kind: AlarmKind;
  severity: 'warning' | 'alarm';
  state: 'active' | 'acknowledged' | 'shelved' | 'cleared';
  message: string;
  /** When it was raised; for a high load, the highest since; for a parting, the load that was lost. */
  loadKn?: number;
  /** `loadKn` is no measurement, but only the level that was passed: the alarm came ahead of its samples. */
  loadIsLevel?: true;
  /** For `source-silent`: the PLC or other instrument, in words. */
  source?: string;
  /** When the condition began. */
  raisedAtMs: number;
  /** It was found in samples that came late, after a link outage, and may have ended by then. */
  late?: boolean;
  acknowledgedBy?: string;
  acknowledgedAtMs?: number;
  shelvedBy?: string;
  shelvedUntilMs?: number;
  clearedAtMs?: number;
  /** The graver alarm that took its place. It then needs no acknowledgement of its own. */
  gaveWayTo?: AlarmKind;
  /** The load came back, and proved that nothing had parted. It then needs no acknowledgement, and is in no report. */
  withdrawn?: true;
}

/** One change of an alarm, as logged and as published on MQTT. */
export interface AlarmChange extends Alarm {
  /** Rises with each change on this gateway and is never used again. It skips after an unclean stop. */
  seq: number;
  /** Each alarm is `raised` once. A late one that had already ended is raised in the state `cleared`. */
  change: 'raised' | 'acknowledged' | 'shelved' | 'unshelved' | 'cleared';
  timeMs: number;
  /** Who made the change; absent when the watch did. */
  by?: string;
  simulated: boolean;
  /** Present if the machine's figures come from a recorded log. */
  replayed?: true;
}

/** A test of a brake that failed, or is overdue. */
export interface BrakeTest {
  title: string;
  state: 'failed' | 'overdue';
  /** YYYY-MM-DD: the day that it failed, or fell due. */
  since: string;
  /** The id of its latest record. */
  record: string;
}

export interface LineWatch {
  machine: string;
  /** Made fast, as found from its load or as marked by an officer. */
  inUse: boolean;
  /** Who marked it not in use. Its load alarms still work. */
  stoodDownBy?: string;
  /** Its load alarms are off for a trial. */
  underTrial: boolean;
  /** The register's line on this winch. */
  line: string | null;
  mblSdKn: number;
  /** A fraction: 0.5 is half. Null without a live tension. */
  shareOfMblSd: number | null;
  warningKn: number;
  workingLoadLimitKn: number;
  /** The line tension at which the brake should render, on the layer now in use. */
  brakeRenderKn: number | null;
  /** YYYY-MM-DD, if that load is from a test. Otherwise it is the nominal one. */
  brakeRenderTestedOn?: string;
  brakeTests?: BrakeTest[];
  /** Null unless the load is rising toward the limit. */
  minutesToLimit: number | null;
}

/** A figure is null when a reading that it needs is absent or stale. */
export interface AnchorWatch {
  machine: string;
  /** Who marked it not in use. Its load alarms still work. */
  stoodDownBy?: string;
  underTrial: boolean;
  chainOutM: number | null;
  chainOutShots: number | null;
  /** Chain out over the depth of water. Null until the anchor can reach the bottom. */
  scope: number | null;
  /** The least scope that the rules' sizing of the equipment assumes. */
  leastScope: number | null;
  brakeLimitKn: number | null;
  shareOfBrakeLimit: number | null;
  brakeTests?: BrakeTest[];
}

export interface PortStay {
  id: string;
  port: string;
  /** Her side that lies to the berth. Absent if nobody said, or at buoys. */
  side?: 'port' | 'starboard';
  openedAtMs: number;
  openedBy: string;
  closedAtMs?: number;
  closedBy?: string;
}

export interface StayLoads extends LoadTally {
  machine: string;
  /** Null for a windlass. */
  mblSdKn: number | null;
  warningKn: number | null;
  /** A line's working load limit, or a windlass's brake load where the rules give one. */
  limitKn: number | null;
  withoutDataS: number;
}

/** Speeds are 30-second means, as the design wind is. */
export interface StayWind {
  designWindMps: number | null;
  meanMps: number | null;
  peakMps: number | null;
  peakAtMs: number | null;
  peakFromDeg: number | null;
  aboveDesignS: number;
  withoutDataS: number;
}

/** The highest values in each step of time from a stay's opening. Null where there was no data. */
export interface StayCourse {
  stepS: number;
  loads: { machine: string; peaksKn: (number | null)[] }[];
  windMps: (number | null)[];
}

export interface StayReport {
  vessel: { id: string; name: string };
  simulated: boolean;
  /** The machines whose figures come from a recorded log. */
  replayed: string[];
  /** While the stay is open, the figures are those so far. */
  stay: PortStay;
  durationS: number;
  machines: StayLoads[];
  wind: StayWind;
  /** Absent for a stay that release 0.1.0 opened. */
  course?: StayCourse;
  /** Each alarm that stood during the stay, as it was at the end, oldest first; the first 1,000. */
  alarms: Alarm[];
  alarmCount: number;
}

/** While the anchorage is open, the figures are those so far. */
export interface AnchorageReport
  extends Pick<StayReport, 'vessel' | 'simulated' | 'replayed' | 'durationS' | 'alarms' | 'alarmCount'> {
  anchorage: Anchorage;
  anchors: AnchorSpell[];
  assumed: AssumedConditions;
  /** Its design wind is the one assumed for the anchoring equipment. */
  wind: StayWind;
  /** The latest 100. */
  corrections: Correction[];
  track: Track;
}

export interface LineParticulars {
  /** The mark on the line itself. No two lines in service share one. */
  tag: string;
  material?: 'steel-wire' | 'hmpe' | 'polyester' | 'polyamide' | 'polypropylene';
  diameterMm?: number;
  /** The line's own breaking load, from its certificate. */
  mblKn?: number;
  lengthM?: number;
  manufacturer?: string;
  /** `issuedOn` is a date, YYYY-MM-DD. */
  certificate?: { number: string; issuer?: string; issuedOn?: string };
}

export interface LineInspection {
  /** YYYY-MM-DD. */
  on: string;
  condition: 'good' | 'worn' | 'replace';
  notes?: string;
  by: string;
}

/** One spell on one winch. */
export interface LineFitting {
  machine: string;
  fittedAtMs: number;
  fittedBy: string;
  removedAtMs?: number;
  removedBy?: string;
}

export interface LineParting {
  /** The id of its alarm. */
  alarm: string;
  machine: string;
  atMs: number;
  loadKn?: number;
}

export interface LineHistory extends LoadTally {
  hoursUnderLoad: number;
  /** Rainflow counts (ASTM E1049) by rising range. A range not yet closed counts as half a cycle. */
  cycles: { rangeKn: number; count: number }[];
}

export interface RegisteredLine extends LineParticulars {
  id: string;
  registeredAtMs: number;
  registeredBy: string;
  /** The winch that it is on; null in store or retired. */
  machine: string | null;
  fittings: LineFitting[];
  inspections: LineInspection[];
  partings?: LineParting[];
  retired?: { atMs: number; by: string; reason: string; replacedBy?: string };
  history: LineHistory;
  /** What needs attention, in words: no certificate, an inspection overdue, weaker than MBL_SD. */
  findings: string[];
}

export interface WatchState {
  /** Every alarm that has not cleared, and those that cleared before anyone acknowledged them. */
  alarms: Alarm[];
  lines: LineWatch[];
  anchors: AnchorWatch[];
  designWindMps: number | null;
  /** The 30-second mean that is compared with the design wind; null without live wind. */
  meanWindMps: number | null;
  /** The open stay. */
  stay: PortStay | null;
  /** Present while an anchor is on the bottom. */
  anchorage?: AnchorageState;
}

export interface WatchResponses {
  /**
   * POST /api/alarms/:alarm/acknowledge; POST /api/alarms/:alarm/shelve {minutes};
   * POST /api/alarms/:alarm/unshelve
   */
  Alarm: Alarm;
  /** GET /api/alarms/log?before=SEQ&limit=N&machine=ID, newest first */
  AlarmLog: { changes: AlarmChange[] };
  /** GET /api/watch; POST /api/machines/:machine/in-use {inUse}; POST /api/machines/:machine/parting/close {parted} */
  WatchState: WatchState;
  /** POST /api/stays {port, side?}; POST /api/stays/:stay/close */
  PortStay: PortStay;
  /** GET /api/stays?before=ID&limit=N, newest first */
  PortStays: { stays: PortStay[] };
  /** GET /api/stays/:stay/report; as a PDF, GET /api/stays/:stay/report.pdf */
  StayReport: StayReport;
  /** POST /api/anchorages/:anchorage {place?, bottom?} */
  Anchorage: Anchorage;
  /** GET /api/anchorages?before=ID&limit=N, newest first */
  Anchorages: { anchorages: Anchorage[] };
  /** GET /api/anchorages/:anchorage/report; as a PDF, GET /api/anchorages/:anchorage/report.pdf */
  AnchorageReport: AnchorageReport;
  /** GET /api/anchorages/:anchorage/track */
  AnchorageTrack: { track: Track };
  /** GET /api/lines */
  LineRegister: { lines: RegisteredLine[] };
  /**
   * GET /api/lines/:line; POST /api/lines {LineParticulars}; POST /api/lines/:line {LineParticulars};
   * POST /api/lines/:line/move {machine: id or null}; POST /api/lines/:line/inspections {on, condition, notes?};
   * POST /api/lines/:line/retire {reason, replacedBy?: a line's id, which takes over the winch}
   */
  RegisteredLine: RegisteredLine;
}
