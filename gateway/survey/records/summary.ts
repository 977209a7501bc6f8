import { describeShots, kindInfo } from '../../../shared-rules/trials/index.js';
import { givenIn } from '../../../shared-rules/trials/kind.js';
import { shotsIn } from '../../../shared-rules/trials/shots.js';
import type { FurtherEntry, LiveRun, RecordSummary, TrialRecord } from '../../api/records.js';
import { inResultWords } from './page-words.js';

/** The part of a summary that never changes. */
export type Headline = Omit<RecordSummary, 'countersignatures' | 'voiding'>;

type Findings = Pick<
  TrialRecord,
  'kind' | 'verdict' | 'checks' | 'shots' | 'plan' | 'options' | 'witnesses' | 'evidence'
>;

/**
 * A node with no counter cannot judge a brake, and is never told of a witness to the drum's mark. It sees no
 * attempt, so its `invalid` is no finding against a pass that rests on the witness.
 */
export function isLeftToWitness(
  { node, segments }: LiveRun,
  { verdict, options }: Pick<TrialRecord, 'verdict' | 'options'>,
): boolean {
  return (
    verdict === 'pass' &&
    options.markUnmoved === true &&
    segments.every(({ scales }) => !scales.payout) &&
    node.outcome?.verdict === 'invalid' &&
    node.outcome.attempts === 0
  );
}

function* runCautions(run: LiveRun, record: Findings): Generator<string> {
  if (!run.node.outcome) {
    yield `No provisional verdict was reached at ${run.machine}. ${run.node.why}`;
  } else if (!run.node.agrees && !isLeftToWitness(run, record)) {
    yield `The provisional verdict at ${run.machine} disagrees with the gateway's. ${run.node.differences.join(' ')}`;
  }
  const calibrations = run.segments.map((segment) => segment.calibration);
  if (run.calibrationOverdue) {
    const [dueOn] = calibrations.flatMap((calibration) => calibration?.dueOn ?? []).sort();
    yield `The calibration of ${run.machine} was overdue: it held until ${dueOn}.`;
  }
  const judgesTension = kindInfo(record.kind).needs.includes('tension');
  if (judgesTension && calibrations.some((calibration) => calibration?.method === 'datasheet')) {
    yield 'The load sensor is scaled from its datasheet, and was not calibrated against a reference load.';
  }
}

function* sheetCautions({ kind, verdict, shots, plan, options, witnesses }: Findings): Generator<string> {
  if ((options.method || kind === 'windlass-checks') && witnesses.length === 0)
    yield 'It rests on what was seen, and no witness is named.';
  if (!shots || verdict !== 'pass') return;
  const measured = shots.map(({ shot }) => shot);
  const lengthM = givenIn(plan, 'chain_length');
  if (lengthM === undefined || shotsIn(lengthM).some((shot) => !measured.includes(shot)))
    yield `The pass is of ${describeShots(measured)} only.`;
}

/** What must be said beside the verdict, wherever that is shown. */
export function cautionsOf(record: Findings): string[] {
  const { checks, evidence } = record;
  const cautions = checks
    .filter((check) => check.marginal)
    .map((check) => `${check.title} is marginal: the uncertainty of measurement reaches across the limit.`);
  if (evidence.source === 'live') {
    for (const run of evidence.runs) cautions.push(...runCautions(run, record));
    if (evidence.endedBy === 'time-limit')
      cautions.push('Nobody stopped the trial; it ended at its time limit.');
  } else if (evidence.reading?.rejected) {
    const { rejected } = evidence.reading;
    cautions.push(
      `${rejected} ${rejected === 1 ? 'row of the file was' : 'rows of the file were'} rejected.`,
    );
  }
  return [...cautions, ...sheetCautions(record)];
}

export function headlineOf(record: TrialRecord): Headline {
  const [check] = record.checks;
  if (!check) throw new Error(`Record ${record.id} has no main figure.`);
  return {
    id: record.id,
    seq: record.chain.seq,
    kind: record.kind,
    title: record.plan.title,
    machine: record.machine,
    machines: [...new Set([record.machine, ...record.plan.runs.map((run) => run.machine)])],
    verdict: record.verdict,
    check,
    reasons: record.reasons,
    cautions: cautionsOf(record),
    ...(record.evidence.source === 'live' && {
      provisional: record.evidence.runs
        .filter((run) => !isLeftToWitness(run, record))
        .flatMap(({ machine, node }) =>
          node.outcome ? { machine, verdict: node.outcome.verdict, agrees: node.agrees } : [],
        ),
    }),
    source: record.evidence.source,
    ...(record.options.method && { method: record.options.method }),
    ...(record.shots && { shots: record.shots.map(({ shot, renew }) => ({ shot, renew })) }),
    simulated: record.simulated,
    replayed: record.replayed,
    performedAt: record.performedAt,
    recordedAt: record.recordedAt,
    ranBy: record.ranBy,
  };
}

/** `further` holds the entries about this record only. */
export function summaryOf(headline: Headline, further: FurtherEntry[]): RecordSummary {
  return {
    ...headline,
    reasons: headline.reasons.map((reason) => inResultWords(reason, headline.source)),
    countersignatures: further.filter((entry) => entry.entry === 'countersignature'),
    voiding: further.find((entry) => entry.entry === 'voiding') ?? null,
  };
}
