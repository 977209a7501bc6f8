import { Cause } from '../../judges/outcome.js';
import { describeLimit, describeMeasured, quantity } from '../check.js';
import { fileRemedies } from '../file-remedies.js';
import { tensionCheck, tensionLine } from '../first-layer.js';
import { limitIn, shown, type TimedKind } from '../kind.js';
import { unlessYachtRules } from '../owed.js';

/** Chain that runs back this far is overhauling the windlass. Less may be a link riding in the gypsy. */
const runBackM = 0.5;

function pullKind(
  title: string,
  loadId: 'duty_pull' | 'overload_pull',
  timeId: 'duty_pull_time' | 'overload_time',
): TimedKind {
  const minutes = (seconds: number): string => quantity(seconds / 60, 'min');
  return {
    title,
    machineType: 'windlass',
    type: 'pull',
    owed: unlessYachtRules,
    plan(planner) {
      const loadKn = planner.limit(loadId);
      const holdS = planner.limit(timeId);
      const gapS = planner.setting('gap_limit_s');
      const slipM = planner.fixedSetting('run_back_m', 'Run-back that breaks the pull', runBackM, 'm');
      const load = quantity(loadKn, 'kN');
      return {
        requirement: `The windlass sustains a pull of at least ${load} for ${minutes(holdS)}.`,
        preconditions: ['The motor takes the load: the brake is off and the stopper is clear.'],
        steps: [
          `Heave against a load a little over ${load}, so that chain keeps coming in.`,
          `Keep it up, without a break, for more than ${minutes(holdS)}.`,
        ],
        runs: [
          {
            machine: planner.machine,
            spec: { type: 'pull', gapS, slipM, loadKn, holdS, loadedKn: loadKn / 10 },
          },
        ],
        plotLines: [tensionLine('Required pull', loadKn)],
      };
    },
    check: (plan, attempt) =>
      tensionCheck(plan, attempt, {
        id: 'sustained_pull',
        title: `Pull sustained for ${minutes(limitIn(plan, timeId).value)}`,
        min: limitIn(plan, loadId).value,
      }),
    figures: (_plan, attempt) =>
      shown(['time_at_load', 'Longest time at the required pull', attempt.detail, 's']),
    reasons(plan, attempt, check) {
      const load = quantity(limitIn(plan, loadId).value, 'kN');
      const time = minutes(limitIn(plan, timeId).value);
      const longest = quantity(attempt.detail ?? 0, 's');
      const again = `Keep the pull above ${load} for ${time}, and record all of it.`;
      return {
        [Cause.TooLow]: `The pull sustained for ${time} was ${describeMeasured(check)}, and it must be ${describeLimit(check)}. Check the power supply, the relief valve or current limit, and the cooling.`,
        [Cause.NotStarted]: `The windlass never came under load. ${again}`,
        [Cause.LoadNotReached]: `The pull never reached ${load}, and ended before ${time} were up. ${again}`,
        [Cause.HeldTooBriefly]: `The pull was at ${load} for only ${longest}, and the log does not show whether the windlass or its driver ended it. ${again}`,
        [Cause.LoadDipped]: `The pull dipped under ${load}; its longest unbroken time was ${longest}. Repeat it at a little more load, and keep that steady.`,
        [Cause.GaveAboveLoad]: `The chain ran out under the load, so the windlass was not pulling it. If payout rises when heaving in, ${fileRemedies.reversePayout.file} ${again}`,
        [Cause.NotHeaving]: `The load was there, but chain came in under it for only ${longest}, so the brake may have been holding it. Repeat the trial with chain coming in for the whole ${time}. ${fileRemedies.dropUnconnectedPayout.file}`,
        [Cause.LoadTooLight]: `The pull never reached ${load}, and nothing shows that the windlass was at its stall, so the test load may have been too light. ${again}`,
      };
    },
  };
}

export const dutyPull = pullKind('Continuous duty pull', 'duty_pull', 'duty_pull_time');
export const overload = pullKind('Overload pull', 'overload_pull', 'overload_time');
