import { parseVessel } from '../../../../gateway/vessel/load.js';
import { machineLevels } from '../../../../gateway/watch/detection/machine-levels.js';
import { computeSchedule } from '../../../../shared-rules/index.js';
import { MachineDetector } from '../../../../shared-rules/watch/machine-detector.js';
import { watchSettings } from '../../../../shared-rules/watch/settings.js';
import { makeNight } from '../../../truth/anchor/index.js';
import { makeRoadsteadNight } from '../../../truth/roadstead/index.js';
import { Chance } from '../../../truth/watch/chance.js';
import { chooseInstrument, type MachineLog, Recorder } from '../../../truth/watch/instrument.js';

export const models = { anchor: makeNight, roadstead: makeRoadsteadNight };
type AnyNight = ReturnType<(typeof models)[keyof typeof models]>;

const settings = watchSettings();

function levelsOf({ vesselYaml }: { vesselYaml: string }, machine: string) {
  const vessel = parseVessel(vesselYaml, 'vessel.yaml');
  const levels = machineLevels({ vessel, schedule: computeSchedule(vessel) }, settings).get(machine);
  if (!levels) throw new Error(`The vessel has no machine ${machine}.`);
  return levels;
}

/** What the machines' own detectors raise, which is far quicker than a review. Each parting is listed. */
export function raisedByDetectors(made: { vesselYaml: string; logs: MachineLog[] }, logs = made.logs) {
  const raised: { kind: string; timeMs: number; withdrawnAtMs?: number }[] = [];
  for (const { machine, timeMs: timesMs, tensionKN, payoutM } of logs) {
    const detector = new MachineDetector(levelsOf(made, machine), settings);
    let standing = new Set<string>();
    timesMs.forEach((timeMs, at) => {
      const { count: partings, withdrawals } = detector.parting;
      const tensionKn = tensionKN[at] as number;
      if (!detector.push({ timeS: timeMs / 1000, tensionKn, payoutM: payoutM[at] as number, quality: 0 }))
        return;
      if (detector.parting.count > partings) standing.delete('line-parted');
      const parting = raised.findLast(({ kind }) => kind === 'line-parted');
      if (parting && detector.parting.withdrawals > withdrawals) parting.withdrawnAtMs = timeMs;
      const present = detector.alarms();
      for (const kind of present) if (!standing.has(kind)) raised.push({ kind, timeMs });
      standing = present;
    });
  }
  return raised;
}

/**
 * Parts the night's first chain at a moment when it bears over 6% of its breaking load and is not easing.
 * The instrument and what is left on it are drawn as in test/truth/watch. Gives the delay of the alarm.
 */
export function partInTheNight(night: AnyNight, seed: number): { share: number; delayS: number } | undefined {
  const { machine } = night.logs[0] as MachineLog;
  const { strengthKn } = levelsOf(night, machine);
  const cable = night.truth.moments.map(({ cables }) => cables[0] as { tensionKN: number; payoutM: number });
  const at = (second: number) => cable[second] as (typeof cable)[number];
  const seconds = [...cable.keys()].filter(
    (second) =>
      second > 900 &&
      at(second).tensionKN > Math.max(0.06 * strengthKn, at(second - 1).tensionKN) &&
      at(second).payoutM === at(second - 10).payoutM,
  );
  if (seconds.length === 0) return undefined;
  const chance = new Chance(seed, 400);
  const last = chance.pick(seconds);
  const share = at(last).tensionKN / strengthKn;
  const tailKn = strengthKn * Math.min(0.03, 0.4 * share) * chance.pick([0.05, chance.between(0, 1), 1]);
  const instrument = chooseInstrument(chance, strengthKn, chance.pick([1, 1, 2, 5, 10, 20]));
  const recorder = new Recorder(machine, { ...instrument, tensionStepKN: 0.01 }, 0, chance);
  const partsAtS = 900 - chance.between(0, 1);
  while (recorder.timeS < partsAtS) {
    const timeS = last - partsAtS + recorder.timeS;
    const [before, after] = [at(Math.floor(timeS)), at(Math.ceil(timeS))];
    recorder.step(before.tensionKN + (after.tensionKN - before.tensionKN) * (timeS % 1), before.payoutM);
  }
  const partedAtMs = recorder.timeMs;
  while (recorder.timeS < partsAtS + 90) recorder.step(tailKn, at(last).payoutM);
  const alarm = raisedByDetectors(night, [recorder.log]).find(
    ({ kind, timeMs, withdrawnAtMs }) => kind === 'line-parted' && timeMs > partedAtMs && !withdrawnAtMs,
  );
  return { share, delayS: alarm ? (alarm.timeMs - partedAtMs) / 1000 : Number.POSITIVE_INFINITY };
}
