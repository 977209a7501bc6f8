// A second generator of trials with known truth, independent of the judges and of ../trials' physics.
// Labels come from what the machine did and from what its instruments could show, never from a verdict.

import { inTurn } from '../trials/in-turn.js';
import { vesselPath } from '../trials/rigs.js';
import { type Kind, type Log, SETTINGS, type Trial, WINCH_KINDS } from '../trials/types.js';
import { holdTrial, renderTrial } from './brakes.js';
import type { DeckComplication } from './complications.js';
import { dropTrial } from './drops.js';
import type { Gear } from './gear.js';
import { hoistTrial } from './hoists.js';
import type { Motion } from './motion.js';
import { autoRenderTrial, haulingTrial, pullTrial } from './pulls.js';
import { record } from './recorder.js';
import { bandOf, type Performance, Stage } from './stage.js';

export interface DeckRun {
  machine: string;
  log: Log;
  /** The drum and the line as they were, without swell, ripple or stretch. */
  motion: Motion;
}

export interface DeckTrial
  extends DeckRun,
    Omit<Trial, 'trace' | 'second' | 'instruments' | 'complications' | 'durationS'> {
  second?: DeckRun;
  instruments: Gear;
  complications: readonly DeckComplication[];
}

export interface DeckOptions {
  /** Exactly these; `[]` is a trial by the book. By default, up to three by chance. */
  complications?: readonly DeckComplication[];
}

const PERFORMERS: Record<Kind, (stage: Stage) => Performance> = {
  hoist: hoistTrial,
  'hoist-deep': hoistTrial,
  'hoist-design-depth': hoistTrial,
  'weigh-yacht': hoistTrial,
  'weigh-yacht-both': hoistTrial,
  'duty-pull': pullTrial,
  overload: pullTrial,
  'brake-holding': holdTrial,
  'windlass-brake': holdTrial,
  'brake-render': renderTrial,
  hauling: haulingTrial,
  'auto-render': autoRenderTrial,
  'drop-brake': dropTrial,
};

export function makeDeckTrial(kind: Kind, seed: number, options: DeckOptions = {}): DeckTrial {
  const stage = new Stage(kind, seed, options.complications);
  const { dice, gear, aim } = stage;
  const { motion, second, whole, measured, enoughS = Infinity } = PERFORMERS[kind](stage);

  const endS = motion.now.timeS;
  const firstS = Math.max(0, whole[0] - 2 * gear.lagS);
  const lastS = Math.min(endS, whole[1] + 2 * gear.lagS);
  const middleS = (measured[0] + measured[1]) / 2;
  const gapS = stage.has('gap')
    ? Math.max(3, 7 / gear.rateHz, 3 * gear.clockStepS) * dice.between(1.2, 3)
    : 0;
  const recording = {
    fromS: stage.has('log-starts-late') ? firstS * dice.between(0.2, 1) : 0,
    toS: stage.has('log-ends-early') ? dice.between(lastS, endS) : endS,
    middleS,
    gapS,
    scaleKn: Math.max(motion.at(measured[0]).tensionKn, motion.at(middleS).tensionKn),
  };
  const runOf = (machine: string, of: Motion): DeckRun => ({
    machine,
    motion: of,
    log: record(stage, of, recording),
  });

  if (gapS && stage.good && middleS - gapS / 2 - measured[0] < enoughS) stage.spoil('a gap breaks the trial');
  else stage.doubt(gapS > 0, 'the log has a gap');
  stage.doubt(gear.heartbeatS > 1, 'the silences of a logger that writes on change could be gaps');
  stage.doubt(stage.has('counter-negated'), 'the counter runs backwards');
  stage.doubt(stage.has('wild-samples') && gear.lagS > 1.1, 'a wild sample stands for a long time');

  const [own, other] = second && dice.chance(0.5) ? ['stbd', 'port'] : ['port', 'stbd'];
  const run = runOf(WINCH_KINDS.some((name) => name === kind) ? 'winch' : own, motion);
  // Until a counter has been seen to count from rest to rest, its log may be that of a fine one.
  const { payoutM } = run.log;
  const counts = payoutM.filter(
    (m, row) =>
      row > 1 && m !== payoutM[row - 1] && m === payoutM[row + 1] && payoutM[row - 1] === payoutM[row - 2],
  );
  if (stage.hidesSlip && counts.length > 2) stage.spoil('the counter could hide a slip');

  const { truth, limit } = aim;
  const unit = bandOf(kind, stage.ship)[2];
  const tripped = unit === 'min' ? Infinity : 0;
  const decidable = stage.doubts.length === 0;
  const verdict = stage.good ? 'pass' : 'fail';
  return {
    ...run,
    ...(second && { second: runOf(other, second) }),
    kind,
    seed,
    vessel: vesselPath(stage.ship),
    layer: stage.layer,
    instruments: gear,
    settings: SETTINGS,
    complications: stage.complications,
    truth,
    figure: stage.has('motor-trips') ? tripped : aim.figure,
    limit,
    unit,
    acceptable: decidable ? [verdict] : stage.shown ? [verdict, 'invalid'] : ['invalid'],
    decidable,
    doubts: [...new Set(stage.doubts)],
  };
}

export const makeDeckTrials = inTurn(makeDeckTrial);
