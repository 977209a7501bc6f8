import { loadVessel } from '../../../gateway/vessel/load.js';
import { indexAt } from '../../../shared-rules/trace/series.js';
import { demoVessel, startRig } from '../../support/rig.js';
import {
  type Complication,
  complicationsOf,
  type Kind,
  makeTrial,
  type Trial,
} from '../../truth/trials/index.js';

/** A node samples at its own steady rate, and keeps its samples until the gateway has them. */
const ofLoggers = ['slow-log', 'fast-log', 'jitter', 'lost-samples'];

export const liveComplicationsOf = (kind: Kind) =>
  complicationsOf(kind).filter((each) => !ofLoggers.includes(each));

export const makeLiveTrial = (kind: Kind, seed: number, complications: Complication[]) =>
  makeTrial(kind, seed, { complications, instruments: { rateHz: 20, jitter: 0 } });

/** The trial's ship, with the demo windlass's node on each machine of the trial, and a load pin to suit. */
async function fittedOut(trial: Trial) {
  const vessel = structuredClone(await loadVessel(trial.vessel));
  const { node } = (await demoVessel()).windlasses[0];
  for (const { machine, log } of trial.second ? [trial, trial.second] : [trial]) {
    const rated_kN = 1.5 * log.tensionKn.toSorted((a, b) => b - a)[20];
    const entry = [...vessel.windlasses, ...vessel.winches].find(({ id }) => id === machine);
    const { unlogged } = trial.instruments;
    entry.node = {
      link: { ...node.link, serial: `/dev/hawsewatch/${machine}` },
      ...(unlogged !== 'tension' && {
        load: { ...node.load, datasheet: { ...node.load.datasheet, rated_kN } },
      }),
      ...(unlogged !== 'payout' && { payout: node.payout }),
    };
  }
  return vessel;
}

/** Plays the trial's readings to the simulated chips, and gives the record that the gateway signs. */
export async function runLive(trial: Trial) {
  const runs = trial.second ? [trial, trial.second] : [trial];
  const rig = await startRig({ vessel: await fittedOut(trial), shared: true });
  try {
    for (const { machine, log } of runs) {
      const [tensionKn, payoutM] = [log.tensionKn[0] || 0, log.payoutM[0] || 0];
      if (payoutM > 0) await rig.during(rig.crew.shift(machine, payoutM));
      rig.machine(machine).hold({ tensionKn, payoutM });
    }
    await rig.runFor(5);
    const { kind, machine, layer, second } = trial;
    const { id } = await rig.during(
      rig.gateway.trials.begin({ kind, machine, layer, secondMachine: second?.machine }, 'crew'),
    );
    const startS = rig.ship.timeS;
    for (const { machine, log } of runs) {
      const now = () => indexAt(log.timeS, rig.ship.timeS - startS);
      rig.machine(machine).follow({
        get tensionKn() {
          return log.tensionKn[now()] || 0;
        },
        get payoutM() {
          return log.payoutM[now()] || 0;
        },
        brakeSet: false,
      });
    }
    // A gap is played as a converter that falls silent.
    const { fromS = trial.durationS, toS = fromS } = trial.instruments.gap ?? {};
    for (const [load, seconds] of [
      ['sound', fromS],
      ['silent', toS - fromS],
      ['sound', trial.durationS - toS],
    ]) {
      for (const { machine } of runs) rig.machine(machine).faults.load = load;
      if (seconds > 0) await rig.runFor(seconds);
    }
    const summary = await rig.during(rig.gateway.trials.finish(id, 'crew'));
    return rig.gateway.ledger.record(summary.id);
  } finally {
    await rig.stop();
  }
}
