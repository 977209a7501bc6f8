// What the judge of the whole trace found, in words.

import { type Attempt, Cause } from '../judges/outcome.js';
import { figure } from '../quantities/figures.js';
import type { Doing, Instruments, Proviso } from '../trace/index.js';
import { describeLimit, quantity } from './check.js';
import { fileRemedies } from './file-remedies.js';
import { givenIn, type Reasons, type TimedKind } from './kind.js';
import type { TrialPlan } from './plan.js';

export const doingNames: Record<Doing, string> = {
  slack: 'Slack',
  heaving: 'Heaving',
  stalled: 'Stalled',
  holding: 'Holding',
  veering: 'Veering',
  'running-out': 'Running out',
  unknown: 'No evidence',
};

const rough = (value: number, units: string): string => `${figure(value, 2)} ${units}`;

/** The zero that is furthest from true. */
function zeroOf({ zeroKn: [least, most] }: Instruments): number {
  return -least > most ? least : most;
}

/** Such as `1 Hz; tension noise 2 kN; counter step 0.1 m`. */
export function describeInstruments(instruments: Instruments): string {
  const { intervalS, tensionNoiseKn, payoutNoiseM, counterStepM, stretchMPerKn, wildSamples } = instruments;
  return [
    rough(1 / intervalS, 'Hz'),
    tensionNoiseKn && `tension noise ${rough(tensionNoiseKn, 'kN')}`,
    zeroOf(instruments) && `the slack line reads ${rough(zeroOf(instruments), 'kN')}`,
    instruments.lagS > 0.3 && `the tension trails by up to ${rough(instruments.lagS, 's')}`,
    counterStepM && `counter step ${rough(counterStepM, 'm')}`,
    payoutNoiseM && `payout noise ${rough(payoutNoiseM, 'm')}`,
    stretchMPerKn && `the counter sees ${rough(100 * stretchMPerKn, 'm')} of stretch for each 100 kN`,
    wildSamples && `wild readings left out: ${wildSamples}`,
  ]
    .filter(Boolean)
    .join('; ');
}

function tooClose(kind: TimedKind, plan: TrialPlan, attempt: Attempt, instruments: Instruments): string {
  const check = kind.check(plan, attempt);
  const ends = (attempt.range ?? []).map(
    (end) => kind.check(plan, { ...attempt, figure: end }).measured ?? 0,
  );
  const between = ends.length
    ? `lies between ${figure(Math.min(...ends), 4)} and ${quantity(Math.max(...ends), check.units)}`
    : 'is too near its limit';
  const remedies: Record<TimedKind['type'], string> = {
    hoist: 'Log faster, or use a finer counter',
    brake: 'Raise the load more slowly, to a little further over the limit',
    pull: 'Pull a little more load',
    render: 'Raise the load more slowly, or log faster',
    haul: 'Keep the winch stalled for longer',
    auto: 'Keep the winch stalled, and then paying out, for longer',
    drop: 'Log faster',
  };
  return `The figure ${between}, and it must be ${describeLimit(check)}. This log cannot tell which side it is on (${describeInstruments(instruments)}). ${remedies[kind.type]}, and repeat the trial.`;
}

/** The causes that come from the instruments, which are the same for every kind. */
export function traceReasons(
  kind: TimedKind,
  plan: TrialPlan,
  attempt: Attempt,
  instruments: Instruments,
): Reasons {
  const slip = quantity(givenIn(plan, 'slip_tolerance_m') ?? 0, 'm');
  const { counterStepM, payoutNoiseM } = instruments;
  const counter =
    counterStepM >= payoutNoiseM && counterStepM > 0
      ? `counts in steps of ${rough(counterStepM, 'm')}`
      : payoutNoiseM > 0
        ? `has ${rough(payoutNoiseM, 'm')} of noise`
        : 'moved as the line stretched';
  const orMark = kind.type === 'brake' || kind.type === 'drop' ? `, or ${fileRemedies.markDrum.file}` : '';
  const reverse = `If the counter runs backwards, ${fileRemedies.reversePayout.file}`;
  return {
    [Cause.TooCloseToTell]: tooClose(kind, plan, attempt, instruments),
    [Cause.ZeroInDoubt]: `The slack line reads ${rough(zeroOf(instruments), 'kN')}, and the verdict depends on whether that is an error of the zero. Zero the load cell with the line slack, and repeat the trial.`,
    [Cause.CounterTooCoarse]: `The counter ${counter}, so it cannot show whether the drum turned by more than ${slip}. Use a finer counter${orMark}.`,
    [Cause.PayoutReversed]: `The payout has the wrong sign: it must rise as line goes out. ${reverse}`,
    [Cause.CameInUnderLoad]: `The payout fell under a load that the brake should have been holding, so either the winch was heaving or the payout has the wrong sign. ${reverse}`,
    [Cause.TensionReversed]: `The tension is negative under load, so it has the wrong sign. ${fileRemedies.reverseTension.file}`,
    [Cause.ImpossibleTension]: `The tension is more than twice the breaking load of ${quantity(plan.gear?.breakingKn ?? 0, 'kN')}, which no such machine could give. ${fileRemedies.tensionTooGreat.file}`,
    [Cause.ImpossiblePayout]: `The payout is more than the whole cable or line. ${fileRemedies.payoutTooLong.file}`,
    [Cause.ImpossibleSpeed]: `The hoist took ${quantity(attempt.figure ?? 0, 's')}, which no windlass could give. ${fileRemedies.payoutTooFast.file}`,
    [Cause.TurnedLightly]: `The drum turned at only ${quantity(attempt.figure ?? 0, 'kN')}, as it does when line is veered, so the brake may not have been on. Check the unit of the tension, put the brake fully on and repeat the trial. If it was on, overhaul it.`,
    [Cause.MayBeReleased]:
      'The drum turned and the load fell away to nothing, so the brake was either released or let go altogether. Take the load off at the far end before releasing it, and repeat the trial. If it was not released, overhaul it.',
    [Cause.TensionStuck]:
      'The tension stood at exactly one figure, though it is noisy elsewhere, so the load cell or its logger was frozen or at the end of its range. Check them, and repeat the trial.',
    [Cause.CounterStuck]:
      'The counter seems to have stuck: it stood while the tension shows movement, caught up in one leap, or stopped at the end of its range. Check its sensor and its drive, and repeat the trial.',
    [Cause.WeightMismatch]: `The fall of the tension does not go with the weight of the chain that the counter shows coming in. ${fileRemedies.payoutAgainstWeight.file} ${fileRemedies.dropNominalTension.file}`,
    [Cause.ColumnsSwapped]: `The payout comes in faster than any machine heaves. ${fileRemedies.swappedColumns.file}`,
    [Cause.StretchInDoubt]: `More than ${slip} went out as the load rose, and was not seen to come back as it fell, so it may be slip and not stretch. Repeat the trial now that the line has bedded in${orMark}.`,
    [Cause.HeavingInDoubt]:
      'The chain all but stopped coming in, so the motor may have tripped while the counter drifted. Check both, and repeat the trial.',
    [Cause.CounterDrifts]: `The payout drifts while the line is slack, by enough to hide slip of ${slip}. Check the counter and repeat the trial${orMark}.`,
    [Cause.MovedAgain]:
      'The chain came to rest and then went out a little more, so the brake either slipped or was eased. Repeat the trial, and leave the brake alone between drops. If it was left alone, overhaul it.',
    [Cause.WitnessContradicted]: `A witness states that the mark did not move, but the counter shows the drum turning by more than ${slip}. Check the counter and the mark, and repeat the trial.`,
  };
}

export function provisoNote(proviso: Proviso, kind: TimedKind, plan: TrialPlan): string {
  const slip = quantity(givenIn(plan, 'slip_tolerance_m') ?? 0, 'm');
  const taken = kind.type === 'pull' ? 'chain was coming in throughout' : 'the winch was at its stall';
  return {
    'no-payout': `The log has no payout, so it is taken at its word that ${taken}.`,
    'counter-never-moved': `The payout never changes, so the log does not show that its counter can see slip of ${slip}. Confirm that, or that a mark on the drum stayed put.`,
    witness:
      'A witness states that a mark on the drum did not move under load. The verdict rests on that statement.',
  }[proviso];
}
