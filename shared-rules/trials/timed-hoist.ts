// What the hoisting and weighing trials share: chain timed between two depths.

import type { Attempt } from '../judges/index.js';
import { Cause } from '../judges/outcome.js';
import { exact } from '../quantities/figures.js';
import type { Windlass } from '../vessel/vessel.js';
import { describeLimit, describeMeasured, quantity } from './check.js';
import { fileRemedies } from './file-remedies.js';
import { planHangingAnchor } from './hanging-anchor.js';
import { givenIn, type Planned, type Reasons, shown } from './kind.js';
import { type PlanRun, TrialInputError, type TrialPlan } from './plan.js';
import type { Planner } from './planner.js';
import type { Check, ShownFigure } from './result.js';
import { defaultTrialSettings } from './settings.js';

export interface HoistMarks {
  fromDepthM: number;
  toDepthM: number;
  allowedS: number;
}

export function planHoist(
  planner: Planner,
  windlasses: Windlass[],
  marks: HoistMarks,
): Omit<Planned, 'requirement'> {
  const { fromDepthM, toDepthM, allowedS } = marks;
  if (fromDepthM <= toDepthM) {
    throw new TrialInputError(
      `A hoist from ${fromDepthM} m to ${toDepthM} m does not rise. Correct the overrides.`,
    );
  }
  const runs = windlasses.map((windlass) => {
    const anchor = planHangingAnchor(planner, windlass);
    const spec = {
      type: 'hoist' as const,
      gapS: planner.setting('gap_limit_s'),
      slipM: defaultTrialSettings.slip_tolerance_m,
      fromM: exact(fromDepthM + anchor.waterlineM),
      toM: exact(toDepthM + anchor.waterlineM),
      allowedS,
      // One load cell may carry both anchors of a single windlass, which is within this too.
      foulKn: anchor.foulKn(fromDepthM),
      ...anchor.hanging,
    };
    return { machine: windlass.id, spec } satisfies PlanRun;
  });
  return {
    runs,
    preconditions: [
      `The water is more than ${quantity(fromDepthM, 'm')} deep, so that the anchor hangs free.`,
      'The chain counter has been zeroed with the anchor home.',
    ],
    steps: [
      ...runs.map(
        ({ machine, spec }) =>
          `Walk back ${machine} to a metre or more beyond ${quantity(spec.fromM, 'm')} of chain out.`,
      ),
      'Heave in at full speed. Stops count in the time.',
      ...runs.map(
        ({ machine, spec }) =>
          `Go on until ${machine} has less than ${quantity(spec.toM, 'm')} of chain out.`,
      ),
    ],
    plotLines: runs.slice(0, 1).flatMap(({ spec }) => [
      { quantity: 'payout' as const, value: spec.fromM, label: `Depth ${quantity(fromDepthM, 'm')}` },
      { quantity: 'payout' as const, value: spec.toM, label: `Depth ${quantity(toDepthM, 'm')}` },
    ]),
  };
}

/** Whether the attempt's time and length are evidence, if only of part of the way. */
export function isTimed(attempt: Attempt): boolean {
  return (
    attempt.verdict !== 'invalid' ||
    attempt.cause === Cause.Unfinished ||
    attempt.cause === Cause.TooCloseToTell
  );
}

export function hoistFigures(_plan: TrialPlan, attempt: Attempt): ShownFigure[] {
  if (!isTimed(attempt)) return [];
  return shown(
    ['length', 'Chain hoisted', attempt.detail, 'm'],
    ['elapsed', 'Time taken', attempt.figure, 's'],
  );
}

export function hoistReasons(plan: TrialPlan, attempt: Attempt, check: Check): Reasons {
  const spec = plan.runs[0]?.spec;
  if (spec?.type !== 'hoist') return {};
  const mark = (payoutM: number): string =>
    `a depth of ${quantity(exact(payoutM - (givenIn(plan, 'waterline_at') ?? 0)), 'm')} (${quantity(payoutM, 'm')} of chain out)`;
  const part = `${quantity(attempt.detail ?? 0, 'm')} of the ${quantity(spec.fromM - spec.toM, 'm')}`;
  const isShallow = spec.bottomM > 0 && spec.bottomM <= spec.fromM;
  const sign = isShallow
    ? `The water is only ${quantity(givenIn(plan, 'water_depth') ?? 0, 'm')} deep`
    : 'The tension lacked the weight of the anchor';
  const orCheck = isShallow
    ? '.'
    : `, or check the load cell and the anchor mass in the vessel file. ${fileRemedies.dropUnmeasuredTension.file}`;
  return {
    [Cause.TooSlow]: `The hoist was too slow: ${describeMeasured(check)}, and it must be ${describeLimit(check)}. Check the power supply and the drive, then repeat it.`,
    [Cause.TimeRanOut]: `Only ${part} had been hoisted when the ${quantity(spec.allowedS, 's')} allowed ran out. Check the power supply and the drive, then repeat the hoist without a stop.`,
    [Cause.NotStarted]: `The anchor never rose past ${mark(spec.fromM)}. Keep recording while it is hoisted to ${mark(spec.toM)}.`,
    [Cause.StartedShallow]: `The hoist started shallower than ${mark(spec.fromM)}. Walk back a metre or more beyond that, and record from before heaving starts.`,
    [Cause.Unfinished]: `The hoist ended after ${part}, with time still in hand. Keep heaving and recording until the anchor is above ${mark(spec.toM)}.`,
    [Cause.OnBottom]: `${sign}, so the anchor was not hanging free. Repeat the trial in deeper water${orCheck}`,
    [Cause.Fouled]: `The tension stayed over ${quantity(spec.foulKn, 'kN')}, far more than the anchor and chain weigh, so the anchor was not hanging free. Clear it, or check the load cell, and repeat the trial.`,
  };
}
