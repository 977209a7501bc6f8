import { computeSchedule } from '../../../shared-rules/index.js';
import {
  compareOutcomes,
  editionsOf,
  judgeVersion,
  planTrial,
  type TrialPlan,
  type TrialResult,
} from '../../../shared-rules/trials/index.js';
import type { LiveEvidence, TrialRecord, Verification } from '../../api/records.js';
import { messageOf } from '../../base/input-error.js';
import { isOverdue } from '../../intake/machines/calibration-fit.js';
import { judgeEvidence, sampleCountOf } from './evidence-samples.js';
import { differences, numbersOfPlan, numbersOfResult } from './record-numbers.js';
import { currentRuleBook, type Revision, revisionsSince } from './rule-book.js';
import { mostSamples } from './size-limits.js';

export type Findings = Pick<Verification, 'problems' | 'notes' | 'revised'>;

const mostDifferencesNoted = 6;

function* liveDifferences(record: TrialRecord, evidence: LiveEvidence): Generator<string> {
  const source = 'the evidence gives';
  const machines = record.plan.runs.map((run) => run.machine);
  yield* differences(
    'evidence.runs',
    evidence.runs.map((run) => run.machine),
    machines,
    'the plan has',
  );
  for (const [index, run] of evidence.runs.entries()) {
    const path = `evidence.runs.${index}`;
    const atMs = Date.parse(record.performedAt ?? record.recordedAt);
    const overdue = run.segments.some(({ calibration }) => calibration && isOverdue(calibration, atMs));
    yield* differences(`${path}.calibrationOverdue`, run.calibrationOverdue, overdue, source);
    for (const [number, { scales, calibration }] of run.segments.entries()) {
      if (!calibration) continue;
      const calibrated = { zeroCounts: calibration.zeroCounts, countsPerKn: calibration.countsPerKn };
      yield* differences(
        `${path}.segments.${number}.scales.load`,
        scales.load,
        calibrated,
        'its calibration gives',
      );
    }
  }
  const origins = evidence.runs.map((run) => run.origin);
  if (origins.includes('simulated')) yield* differences('simulated', record.simulated, true, source);
  yield* differences('replayed', record.replayed, origins.includes('replay'), source);
}

/** What holds of an honest record under any rule book. */
function* contradictions(record: TrialRecord): Generator<string> {
  const { evidence, conditions, options } = record;
  yield* differences(
    'conditions.depthM',
    conditions.depthM,
    options.waterDepthM ?? null,
    'it was judged with',
  );
  if (evidence.source === 'live') yield* liveDifferences(record, evidence);
  if (evidence.source === 'log' && !evidence.cut) {
    yield* differences(
      'evidence.reading.samples',
      evidence.reading.samples,
      evidence.samples.count,
      'it holds',
    );
  }
}

function* resultDifferences(record: TrialRecord, result: TrialResult): Generator<string> {
  const source = 'the evidence gives';
  yield* differences('', numbersOfResult(record, record), numbersOfResult(result, record), source);
  const runs = record.evidence.source === 'live' ? record.evidence.runs : [];
  for (const [index, { node }] of runs.entries()) {
    const outcome = result.outcomes[index];
    if (!node.outcome || !outcome) continue;
    const { agrees } = compareOutcomes(node.outcome, outcome, record.plan);
    yield* differences(`evidence.runs.${index}.node.agrees`, node.agrees, agrees, source);
  }
}

function wordingNotes(
  record: TrialRecord,
  editions: string[],
  plan: TrialPlan,
  result: TrialResult,
): string[] {
  const notes = record.checks.flatMap(({ id, clause }, index) => {
    const cited = result.checks[index]?.clause ?? clause;
    return cited === clause ? [] : [`The record cites "${clause}" for ${id}; this release cites "${cited}".`];
  });
  if (plan.requirement !== record.plan.requirement)
    notes.push(`This release words the requirement: ${plan.requirement}`);
  if (editions.join() !== record.editions.join()) {
    notes.push(`The record names other rule editions than this release, which has ${editions.join('; ')}.`);
  }
  return notes;
}

interface Afresh {
  result?: TrialResult;
  /** Every number that differs, and those of them that are the plan's. */
  differing: string[];
  ofPlan: string[];
  notes: string[];
}

/** The limits from today's rules and the ship described, the plan from those, the result from the evidence. */
function workAfresh(record: TrialRecord, version = judgeVersion): Afresh {
  const vessel = { ...record.design, vessel: record.vessel };
  const schedule = computeSchedule(vessel);
  const plan = planTrial(record.kind, vessel, schedule, record.machine, record.options, version);
  if (record.plan.judgeVersion > judgeVersion) {
    throw new Error(
      `this release lacks version ${record.plan.judgeVersion} of the judges. Install a newer one.`,
    );
  }
  const result = judgeEvidence(plan, record.evidence);
  const byRule = 'the rules give, for the ship that it describes,';
  const ofPlan = [
    ...differences('plan', numbersOfPlan(record.plan, record.plan), numbersOfPlan(plan, record.plan), byRule),
  ];
  return {
    result,
    differing: [...resultDifferences(record, result), ...ofPlan],
    ofPlan,
    notes: wordingNotes(record, editionsOf(schedule, plan), plan, result),
  };
}

/** No revision has touched its kind, so every number must be today's. */
function underSameRules(record: TrialRecord): Findings {
  const { differing, notes } = workAfresh(record);
  if (record.ruleBook <= currentRuleBook()) return { problems: differing, notes, revised: null };
  const newer = `It was made under rule book ${record.ruleBook}, and this release has ${currentRuleBook()}.`;
  return differing.length > 0
    ? { problems: [`${newer} Install a newer one to check it.`, ...differing], notes, revised: null }
    : { problems: [], notes: [`${newer} Both give the same numbers.`, ...notes], revised: null };
}

/** Today's rules may refuse a ship or a sheet that the record's own rules took. */
function todaysView(record: TrialRecord): Afresh {
  try {
    return workAfresh(record);
  } catch (error) {
    const differing = [`It cannot be worked out afresh: ${messageOf(error)}`];
    return { differing, ofPlan: differing, notes: [] };
  }
}

/** Only the judge is new. The record is held to its own, and a verdict that today's would not give is told. */
function underKeptJudge(record: TrialRecord, since: Revision[]): Findings {
  const { differing: problems, notes } = workAfresh(record, record.plan.judgeVersion);
  const { result } = todaysView(record);
  if (result?.verdict === record.verdict) return { problems, notes, revised: null };
  const today = result ? `the verdict is ${result.verdict.toUpperCase()}` : 'it cannot be judged';
  const caution =
    `It was judged ${record.verdict.toUpperCase()} under rule book ${record.ruleBook}, whose judge has since ` +
    `been replaced. Under rule book ${currentRuleBook()} ${today}.`;
  return {
    problems,
    notes: [caution, ...(result?.reasons ?? []), ...changesIn(since), ...notes],
    revised: { verdict: result?.verdict ?? null, caution },
  };
}

function changesIn(since: Revision[]): string[] {
  return since.map(({ version, change }) => `Rule book ${version}: ${change}`);
}

function altersAny(since: Revision[], what: Revision['alters']): boolean {
  return since.some(({ alters }) => alters === what);
}

/** A judge that has been replaced is kept as it was, so what is revised after that does not touch it. */
function isJudgeAsItWas(since: Revision[]): boolean {
  return since.find(({ alters }) => alters !== 'plan')?.alters !== 'judging';
}

/** An honest record may differ from today's rules. So may a forged one, so the difference is always told. */
function underRevisedRules(record: TrialRecord, since: Revision[]): Findings {
  const { result, differing, ofPlan, notes } = todaysView(record);
  const problems = [
    ...(altersAny(since, 'plan') ? [] : ofPlan),
    ...(isJudgeAsItWas(since) ? resultDifferences(record, judgeEvidence(record.plan, record.evidence)) : []),
  ];
  if (differing.length === 0) return { problems, notes, revised: null };
  const today = result ? `the verdict is ${result.verdict.toUpperCase()}` : 'it cannot be judged';
  const caution =
    `It was judged ${record.verdict.toUpperCase()} under rule book ${record.ruleBook}, by numbers that have ` +
    `since been revised and cannot be confirmed. Under rule book ${currentRuleBook()} ${today}.`;
  // The plan's limits come last, and say the most about what was revised.
  const limits = differing.filter((line) => line.startsWith('plan.limits'));
  return {
    problems,
    notes: [
      caution,
      ...changesIn(since),
      ...[...new Set([...limits, ...differing])].slice(0, mostDifferencesNoted),
      ...notes,
    ],
    revised: { verdict: result?.verdict ?? null, caution },
  };
}

/** Works the record out afresh, and compares. Throws if it cannot be worked out at all. */
export function judgeAgain(record: TrialRecord): Findings {
  if (sampleCountOf(record.evidence) > mostSamples)
    throw new Error(`it claims more than ${mostSamples} samples`);
  const since = revisionsSince(record.ruleBook, record.kind);
  const underEarlierRules =
    isJudgeAsItWas(since) && !altersAny(since, 'plan') ? underKeptJudge : underRevisedRules;
  const findings = since.length > 0 ? underEarlierRules(record, since) : underSameRules(record);
  return { ...findings, problems: [...findings.problems, ...contradictions(record)] };
}
