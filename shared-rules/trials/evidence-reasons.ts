import { Cause } from '../judges/outcome.js';
import { quantity } from './check.js';
import { fileRemedies } from './file-remedies.js';
import { givenIn, type Reasons } from './kind.js';
import type { TrialPlan } from './plan.js';

/** Flaws in the samples, which are the same for every kind. */
export function evidenceReasons(plan: TrialPlan): Reasons {
  const gap = quantity(givenIn(plan, 'gap_limit_s') ?? 0, 's');
  return {
    [Cause.NoSamples]:
      'There are too few samples to judge. Start recording before the trial, and stop after it.',
    [Cause.NoTension]: `This trial needs the tension, and there is none. ${fileRemedies.recordTension.file}`,
    [Cause.NoPayout]: `This trial needs the payout, and there is none. ${fileRemedies.recordPayout.file}`,
    [Cause.Gap]: `The measured stretch has a gap longer than ${gap} and than five usual intervals, so what happened then is unknown. Check the link or the logger, and repeat the trial.`,
    [Cause.SensorFault]:
      'A sensor was at fault during the trial. Check the load cell, the counter and their cables, and repeat it.',
    [Cause.Restart]:
      'The recorder or its clock restarted during the trial. Check its power supply, zero the counter, and repeat the trial.',
    [Cause.Unreferenced]: 'The counter was unreferenced during the trial. Zero the payout, and repeat it.',
    [Cause.Uncalibrated]: 'The load cell has no calibration. Calibrate it, and repeat the trial.',
    [Cause.PayoutJumped]: `The payout jumped faster than any windlass heaves. ${fileRemedies.payoutJumped.file}`,
  };
}

/** A surveyor must know which limits were not checked against an original text. */
export function standingNotes(plan: TrialPlan): string[] {
  const unchecked = plan.limits.filter((limit) => limit.standing === 'unchecked');
  const clauses = [...new Set(unchecked.map((limit) => limit.clause))];
  return clauses.map((clause) => `The figures of ${clause} have not been checked against the original text.`);
}
