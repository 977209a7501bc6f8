import { Cause } from '../../judges/outcome.js';
import { describeLimit, describeMeasured } from '../check.js';
import { fileRemedies } from '../file-remedies.js';
import { layerFigures, layerPrecondition, planLayer, tensionCheck, tensionLine } from '../first-layer.js';
import { limitIn, type TimedKind } from '../kind.js';
import { unlessYachtRules } from '../owed.js';
import { defaultTrialSettings } from '../settings.js';

export const hauling: TimedKind = {
  title: 'Winch hauling tension',
  machineType: 'winch',
  type: 'haul',
  owed: unlessYachtRules,
  plan(planner) {
    const band = { min: planner.limit('hauling_min'), max: planner.limit('hauling_max'), units: 'kN' };
    const factor = planLayer(planner);
    const minKn = band.min / factor;
    const maxKn = band.max / factor;
    const screening = { gapS: planner.setting('gap_limit_s'), slipM: defaultTrialSettings.slip_tolerance_m };
    return {
      requirement: `The greatest tension that the winch sustains on the first layer is ${describeLimit(band)}.`,
      preconditions: [
        layerPrecondition(planner),
        'The line is fast to a fixed point, and nothing but the winch loads it.',
        'The winch is set to its greatest power.',
      ],
      steps: ['Heave until the winch stalls.', 'Keep it stalled for a few seconds.'],
      runs: [
        {
          machine: planner.machine,
          spec: { type: 'haul', ...screening, minKn, maxKn, loadedKn: minKn / 10 },
        },
      ],
      plotLines: [tensionLine('Least', minKn), tensionLine('Greatest', maxKn)],
    };
  },
  check: (plan, attempt) =>
    tensionCheck(plan, attempt, {
      id: 'hauling_tension',
      title: 'Greatest sustained first-layer tension',
      min: limitIn(plan, 'hauling_min').value,
      max: limitIn(plan, 'hauling_max').value,
    }),
  figures: (plan, attempt) => layerFigures(plan, attempt.figure),
  reasons(_plan, _attempt, check) {
    const found = `${describeMeasured(check)} on the first layer, and it must be ${describeLimit(check)}`;
    const again = 'Heave until the winch stalls, and record it for a few seconds more.';
    return {
      [Cause.TooLow]: `The winch is too weak: it hauled ${found}. If it was at the stall, check its power setting and relief valve.`,
      [Cause.TooHigh]: `The winch is too strong for its line: it hauled ${found}. Lower its power setting or relief valve.`,
      [Cause.NotStarted]: `The line never came under load. ${again}`,
      [Cause.HeldTooBriefly]: `No pull was sustained for a second. ${again}`,
      [Cause.NoStall]: `The winch was not seen to stall, so its greatest pull is unknown. Make the line fast to a fixed point. ${again}`,
      [Cause.StallInDoubt]: `The last pull ended at ${describeMeasured(check)}, less than an earlier one, and the log cannot tell whether the winch stalled there or was stopped. Record the trial alone, with no handling after it.`,
      ...((check.measured ?? Infinity) < (check.min ?? 0) && {
        [Cause.ImpossibleTension]: `The winch stalled at only ${describeMeasured(check)}, which no such winch could give. ${fileRemedies.tensionTooSmall.file}`,
      }),
      [Cause.StillRising]: `The tension was still rising when the log ended, so the greatest is unknown. ${again}`,
    };
  },
};
