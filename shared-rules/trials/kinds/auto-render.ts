import { Cause } from '../../judges/outcome.js';
import { checkOf, describeLimit, describeMeasured } from '../check.js';
import { firstLayerKn, layerPrecondition, planLayer } from '../first-layer.js';
import { limitIn, shown, type TimedKind } from '../kind.js';
import { ruleIf } from '../owed.js';

export const autoRender: TimedKind = {
  title: 'Automatic winch rendering',
  machineType: 'winch',
  type: 'auto',
  owed: (planner) => ruleIf(planner.winch().automatic === true),
  plan(planner) {
    const minRatio = planner.limit('auto_render_min');
    const maxRatio = planner.limit('auto_render_max');
    // A winch on its lowest setting hauls more than this. Slack line takes less.
    const loadedKn = planner.limit('hauling_min') / planLayer(planner) / 4;
    return {
      requirement: `The winch renders at ${describeLimit({ min: minRatio, max: maxRatio, units: 'times' })} its hauling tension.`,
      preconditions: [
        layerPrecondition(planner),
        'The winch is on automatic control, and its setting is not changed during the trial.',
      ],
      steps: [
        'Let the winch heave in until it stalls, and wait a few seconds.',
        'Raise the load at the far end slowly, until the winch has paid out for a few seconds.',
      ],
      runs: [
        {
          machine: planner.machine,
          spec: { type: 'auto', ...planner.screening(), minRatio, maxRatio, loadedKn },
        },
      ],
    };
  },
  check(plan, { figure: ratio, detail: haulKn, verdict }) {
    // One load cell reads both tensions, so an error of scale cancels. The rest may tell against both.
    const errorKn = plan.uncertainty.tensionKn ?? 0;
    return checkOf({
      id: 'render_ratio',
      title: 'Rendering tension over hauling tension',
      measured: ratio,
      units: '',
      clause: plan.clause,
      verdict,
      min: limitIn(plan, 'auto_render_min').value,
      max: limitIn(plan, 'auto_render_max').value,
      uncertainty: ratio !== null && haulKn ? (errorKn * (1 + ratio)) / haulKn : 0,
    });
  },
  figures(plan, { figure: ratio, detail: haulKn }) {
    if (haulKn === null) return [];
    const renderKn = ratio === null ? null : ratio * haulKn;
    return shown(
      ['line_hauling_tension', 'Hauling tension in the line', haulKn, 'kN'],
      ['line_rendering_tension', 'Rendering tension in the line', renderKn, 'kN'],
      ['hauling_tension', 'Hauling tension on the first layer', firstLayerKn(plan, haulKn), 'kN'],
      [
        'rendering_tension',
        'Rendering tension on the first layer',
        renderKn && firstLayerKn(plan, renderKn),
        'kN',
      ],
    );
  },
  reasons(_plan, _attempt, check) {
    const found = `${describeMeasured(check)} times its hauling tension, and it must render at ${describeLimit(check)} times. Adjust its control and repeat the trial.`;
    const again = 'Record the winch heaving in to its stall, and then paying out under a greater load.';
    return {
      [Cause.TooLow]: `The winch rendered at only ${found}`,
      [Cause.TooHigh]: `The winch did not render until ${found}`,
      [Cause.NeverRendered]: `The winch still held at ${found}`,
      [Cause.NotStarted]: `The winch was never seen to heave in under load. ${again}`,
      [Cause.NoStall]: `The winch was loaded, but was not seen to settle at a stall. ${again}`,
      [Cause.Unfinished]: `The winch hauled, but was never loaded until it rendered. ${again}`,
    };
  },
};
