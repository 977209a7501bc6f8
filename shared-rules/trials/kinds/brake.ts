import { Cause } from '../../judges/outcome.js';
import { describeMeasured, quantity } from '../check.js';
import { fileRemedies } from '../file-remedies.js';
import { layerFigures, layerPrecondition, planLayer, tensionCheck, tensionLine } from '../first-layer.js';
import { givenIn, limitIn, type Planned, shown, type TimedKind } from '../kind.js';
import { always } from '../owed.js';
import type { Planner } from '../planner.js';

type LoadId = 'brake_holding_load' | 'windlass_brake_load';

function planBrake(
  planner: Planner,
  loadKn: number,
  loadedKn: number,
): Pick<Planned, 'steps' | 'runs' | 'plotLines'> {
  const holdS = planner.setting('hold_time_s');
  return {
    steps: [
      `Raise the tension to a little over ${quantity(loadKn, 'kN')} on the load cell.`,
      `Keep it there for more than ${quantity(holdS, 's')}.`,
      'Take the load off at the far end. Release the brake only after that.',
    ],
    runs: [
      { machine: planner.machine, spec: { type: 'brake', ...planner.screening(), loadKn, holdS, loadedKn } },
    ],
    plotLines: [tensionLine('Load to hold', loadKn)],
  };
}

function brakeResults(
  loadId: LoadId,
  title: string,
): Pick<TimedKind, 'type' | 'owed' | 'check' | 'figures' | 'reasons'> {
  return {
    type: 'brake',
    owed: always,
    check: (plan, attempt) =>
      tensionCheck(plan, attempt, { id: 'held_tension', title, min: limitIn(plan, loadId).value }),
    figures: (plan, attempt) => [
      ...layerFigures(plan, attempt.figure),
      ...shown(['time_at_load', 'Longest time at the required load', attempt.detail, 's']),
    ],
    reasons(plan, attempt, check) {
      const limitKn = limitIn(plan, loadId).value;
      const factor = givenIn(plan, 'layer_factor');
      const inLine = factor
        ? ` (${quantity(limitKn / factor, 'kN')} in the line on layer ${givenIn(plan, 'layer')})`
        : '';
      const load = quantity(limitKn, 'kN') + inLine;
      const time = quantity(givenIn(plan, 'hold_time_s') ?? 0, 's');
      const tolerance = quantity(givenIn(plan, 'slip_tolerance_m') ?? 0, 'm');
      const longest = quantity(attempt.detail ?? 0, 's');
      const again = `Repeat the trial at a little over that load for ${time}.`;
      const layerHint =
        givenIn(plan, 'layer') === 1 ? ' If the line was not on the first layer, give the layer.' : '';
      return {
        [Cause.NoPayout]: `This trial needs the payout, and there is none. ${fileRemedies.recordPayoutOrMark.file}`,
        [Cause.Slipped]: `The brake slipped by more than ${tolerance} at ${describeMeasured(check)}, and it must hold ${load}. Adjust or overhaul it, then repeat the trial. If the brake was released under load, repeat the trial and take the load off first.`,
        [Cause.NotStarted]: `The brake never came under load, so ${load} was never applied. ${again}`,
        [Cause.LoadNotReached]: `Nothing slipped, but ${load} was never applied. ${again}${layerHint}`,
        [Cause.HeldTooBriefly]: `Nothing slipped, but ${load} was held for only ${longest}. ${again}`,
        [Cause.LoadDipped]: `Nothing slipped, but the tension dipped under ${load}; its longest unbroken time was ${longest}. Repeat the trial at more load, so that it stays above the limit for ${time}.`,
        [Cause.CreptAboveLoad]: `The drum crept during the hold, and went on past ${tolerance} under the same tension. That was more than ${load}, so it does not show whether the brake holds that load. Repeat the trial only just over it; if the drum creeps again, adjust the brake.`,
        [Cause.GaveAboveLoad]: `The drum turned at more than ${load} before ${time} were up, which does not show whether the brake holds that load. Take the load off and repeat the trial only just over it; if the drum turns again, adjust the brake.`,
      };
    },
  };
}

export const brakeHolding: TimedKind = {
  title: 'Winch brake holding load',
  machineType: 'winch',
  ...brakeResults('brake_holding_load', 'First-layer tension held without slip'),
  plan(planner) {
    const limitKn = planner.limit('brake_holding_load');
    const loadKn = limitKn / planLayer(planner);
    return {
      requirement: `The brake holds ${quantity(limitKn, 'kN')} on the first layer without slip.`,
      preconditions: [
        layerPrecondition(planner),
        'The brake is fully on and the drum is out of gear.',
        'Everyone is clear of the line and of its snap-back zone.',
      ],
      ...planBrake(planner, loadKn, loadKn / 10),
    };
  },
};

export const windlassBrake: TimedKind = {
  title: 'Windlass brake holding load',
  machineType: 'windlass',
  ...brakeResults('windlass_brake_load', 'Tension held without slip'),
  plan(planner) {
    const loadKn = planner.limit('windlass_brake_load');
    return {
      requirement: `The brake holds ${quantity(loadKn, 'kN')} without slip.`,
      preconditions: [
        'The brake is fully on, the gypsy is out of gear and the stopper is clear.',
        'Everyone is clear of the chain.',
      ],
      // An anchor that is walked back beforehand weighs up to a fifth of this load, and is not slipping.
      ...planBrake(planner, loadKn, loadKn / 5),
    };
  },
};
