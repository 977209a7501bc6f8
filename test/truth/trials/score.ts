import { inTurn } from './in-turn.js';
import { makeTrial } from './make-trial.js';
import type { Kind, Trial, Verdict } from './types.js';

/**
 * - falsePass: a bad machine passed, or one whose trial did not show it good.
 * - falseFail: a good machine failed.
 * - unfoundedFail: a bad machine failed, on a trial that did not show it bad.
 * - needlesslyInvalid: the evidence could decide.
 */
export type Fault = 'falsePass' | 'falseFail' | 'unfoundedFail' | 'needlesslyInvalid';
export type Tally = Record<'trials' | 'decidable' | Fault, number>;

export interface Score {
  byKind: Partial<Record<Kind, Tally>>;
  total: Tally;
  /** `makeTrial(kind, seed)`, with the same options, gives each of these again. */
  misses: { fault: Fault; kind: Kind; seed: number; story: string }[];
}

/** What scoring needs of a trial, from any generator. */
export interface Labelled
  extends Pick<
    Trial,
    'kind' | 'seed' | 'truth' | 'figure' | 'unit' | 'limit' | 'acceptable' | 'decidable' | 'doubts'
  > {
  complications: readonly string[];
  instruments: Pick<Trial['instruments'], 'rateHz' | 'counterStepM'>;
}

export function faultOf(trial: Labelled, verdict: Verdict): Fault | undefined {
  if (trial.acceptable.includes(verdict)) return undefined;
  if (verdict === 'fail') return trial.truth === 'good' ? 'falseFail' : 'unfoundedFail';
  return verdict === 'pass' ? 'falsePass' : 'needlesslyInvalid';
}

export function describeTrial(trial: Labelled): string {
  const { kind, seed, truth, figure, unit, limit, complications, instruments, acceptable, doubts } = trial;
  const against = Number.isNaN(limit) ? '' : ` against ${limit.toPrecision(4)}`;
  return [
    `${kind} ${seed}: ${truth}, ${figure.toPrecision(4)} ${unit}${against}`,
    `${instruments.rateHz.toPrecision(2)} Hz, ${instruments.counterStepM} m counter`,
    complications.join(', ') || 'by the book',
    `right: ${acceptable.join(' or ')}`,
    ...doubts,
  ].join('; ');
}

export const makeTrials = inTurn(makeTrial);

const emptyTally = (): Tally => ({
  trials: 0,
  decidable: 0,
  falsePass: 0,
  falseFail: 0,
  unfoundedFail: 0,
  needlesslyInvalid: 0,
});

export async function scoreJudge<T extends Labelled>(
  trials: Iterable<T>,
  judge: (trial: T) => Verdict | Promise<Verdict>,
): Promise<Score> {
  const score: Score = { byKind: {}, total: emptyTally(), misses: [] };
  for (const trial of trials) {
    const fault = faultOf(trial, await judge(trial));
    const ofKind = score.byKind[trial.kind] ?? emptyTally();
    score.byKind[trial.kind] = ofKind;
    for (const tally of [ofKind, score.total]) {
      tally.trials++;
      if (trial.decidable) tally.decidable++;
      if (fault) tally[fault]++;
    }
    if (fault) score.misses.push({ fault, kind: trial.kind, seed: trial.seed, story: describeTrial(trial) });
  }
  return score;
}

/** As a Markdown table. */
export function scoreTable({ byKind, total }: Score): string {
  const rows = [...Object.entries(byKind), ['All', total] as const].map(([name, t]) =>
    [name, t.trials, t.decidable, t.falsePass, t.falseFail, t.unfoundedFail, t.needlesslyInvalid].join(' | '),
  );
  const head = 'Kind | Logs | Decidable | False pass | False fail | Unfounded fail | Needlessly invalid';
  return [head, Array(7).fill('---').join(' | '), ...rows].map((row) => `| ${row} |`).join('\n');
}
