import { describe, expect, it } from 'vitest';
import { makeDeckTrial, makeDeckTrials } from '../../truth/decks/index.js';
import { makeTrial, makeTrials, scoreJudge } from '../../truth/trials/index.js';
import { judgeTrial } from './known-truth.js';

it.each([
  ['trials', makeTrials],
  ['decks', makeDeckTrials],
])('gives no false verdict on a slice of the generated %s', async (_name, make) => {
  const { total, misses } = await scoreJudge(make(156), (trial) => judgeTrial(trial).verdict);
  expect(misses.filter(({ fault }) => fault !== 'needlesslyInvalid')).toEqual([]);
  expect(total.decidable).toBeGreaterThan(50);
  expect(total.needlesslyInvalid).toBeLessThanOrEqual(0.02 * total.decidable);
});

describe('a generated log that is easy to misread', () => {
  it.each([
    ['a peak between two samples', makeTrial, 'brake-render', [9334, 10862, 21463, 23303]],
    ['a first count that is long before the second', makeTrial, 'brake-render', [20446]],
    ['a noisy ramp, after a hold that passed', makeTrial, 'brake-holding', [9007]],
    ['creep just under the load', makeTrial, 'brake-holding', [11316]],
    ['a coarse counter in a slow log', makeTrial, 'drop-brake', [20853, 23666]],
    ['creep on both sides of a flaw', makeTrial, 'drop-brake', [10373, 10452, 20897, 22734, 22834]],
    ['creep in noise', makeTrial, 'drop-brake', [23143]],
    ['easing in noise', makeTrial, 'drop-brake', [20753, 23659, 28832]],
    ['a later render with no heave to be seen', makeTrial, 'auto-render', [32002]],
    ['a wild reading at the mark', makeTrial, 'hoist', [30178]],
    ['a later pull that shows nothing', makeDeckTrial, 'duty-pull', [117, 695]],
    ['a stall that still crawls', makeDeckTrial, 'duty-pull', [269]],
    ['uneven times and no noise', makeDeckTrial, 'overload', [25, 64]],
    ['chain that jumps on the gypsy', makeDeckTrial, 'hoist-deep', [14, 34]],
    ['a gap among polled readings', makeDeckTrial, 'hoist', [219, 1848]],
    ['a start as the anchor breaks out', makeDeckTrial, 'hoist', [1963]],
    ['a gap on a clock of whole seconds', makeDeckTrial, 'weigh-yacht', [4189, 20453]],
    [
      'a load that rises by strokes or steps',
      makeDeckTrial,
      'brake-render',
      [424, 1519, 21667, 23820, 25082, 25873],
    ],
    ['one high reading at 1 Hz', makeDeckTrial, 'brake-render', [23471]],
    ['one count of stretch', makeDeckTrial, 'brake-render', [907]],
    ['a counter that only flickers', makeDeckTrial, 'windlass-brake', [387]],
    ['a light pull on a reversed counter', makeDeckTrial, 'hauling', [175, 560, 3772, 5542]],
    ['handling after a pull that shows nothing', makeDeckTrial, 'hauling', [3618, 4000]],
    ['a light load hauled on a coarse counter', makeDeckTrial, 'hauling', [3122, 4195, 12947]],
    ['a later stall that is hard to see', makeDeckTrial, 'hauling', [625, 929, 1954, 1955]],
    ['a stall that fades or hunts', makeDeckTrial, 'hauling', [1102, 2152, 30149]],
    ['a polled counter', makeDeckTrial, 'hauling', [294, 379, 608]],
    [
      'a slow approach to the stall',
      makeDeckTrial,
      'auto-render',
      [129, 257, 265, 269, 502, 2166, 3111, 3465, 3854, 5251, 9898],
    ],
    ['a polled tension with no noise', makeDeckTrial, 'auto-render', [12379, 12601]],
    ['a stall that hunts', makeDeckTrial, 'auto-render', [159, 550, 755, 3107, 4047, 8862, 30596]],
    ['a counter on the edge of a count', makeDeckTrial, 'auto-render', [108, 353, 980, 4208]],
    ['a drifting zero', makeDeckTrial, 'auto-render', [1867]],
    ['noise that wanders', makeDeckTrial, 'auto-render', [50337]],
    ['chain that rests and then slips', makeDeckTrial, 'drop-brake', [68, 132, 205, 229, 255, 343]],
    ['easing on a coarse counter', makeDeckTrial, 'drop-brake', [230, 400, 447]],
    ['a runaway that is logged twice over', makeDeckTrial, 'drop-brake', [60368]],
    ['short stops in a slow log', makeDeckTrial, 'drop-brake', [61350]],
    ['heaving on a reversed counter', makeDeckTrial, 'drop-brake', [322]],
  ])('gets no false verdict: %s', (_name, make, kind, seeds) => {
    for (const seed of seeds) {
      const trial = make(kind, seed);
      expect([...trial.acceptable, 'invalid'], `${kind} ${seed}`).toContain(judgeTrial(trial).verdict);
    }
  });
});
