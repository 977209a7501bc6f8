// Turns what a machine did into the rows that its instruments would write.
import { pocketM } from '../trials/rigs.js';
import type { Log } from '../trials/types.js';
import type { Motion } from './motion.js';
import type { Stage } from './stage.js';

export interface Recording {
  fromS: number;
  toS: number;
  /** The middle of the measured stretch, where a gap, a set-back or a dither falls. */
  middleS: number;
  gapS: number;
  /** The load of which the instruments' errors are parts. */
  scaleKn: number;
}

const roundTo = (value: number, step: number): number =>
  Math.round(Math.round(value / step) * step * 1e4) / 1e4;

export function record(stage: Stage, motion: Motion, { fromS, toS, middleS, gapS, scaleKn }: Recording): Log {
  const { gear, dice } = stage;
  const stepM = gear.counterStepM;
  const swellRate = (2 * Math.PI) / dice.between(6, 14);
  const pocketRate = (2 * Math.PI) / pocketM(stage.ship);
  const displayKn = gear.display ? 10 ** Math.floor(Math.log10(gear.display * scaleKn * 2)) / 2 : 0.001;
  const sense = (timeS: number): [number, number] => {
    const { tensionKn, payoutM, lively } = motion.at(timeS);
    const swell = gear.swell && gear.swell * Math.sin(swellRate * timeS);
    const ripple = gear.ripple && gear.ripple * Math.sin(pocketRate * payoutM);
    const lineKn = tensionKn * (1 + lively * (swell + ripple));
    return [lineKn, payoutM + (gear.stretchM * lineKn) / scaleKn];
  };
  const dithers = stage.has('dithering-counter');
  const edgeM = sense(middleS)[1];
  const phaseM = dithers
    ? (Math.floor(edgeM / stepM) + 0.5) * stepM - edgeM
    : dice.between(-0.5, 0.5) * stepM;
  const setBackM = stage.has('counter-set-back') ? dice.between(10, 25) : 0;
  const sign = stage.has('no-payout') ? Number.NaN : stage.has('counter-negated') ? -1 : 1;
  const fresh = Math.sqrt(1 - gear.colour ** 2);

  const log: Log = { timeS: [], tensionKn: [], payoutM: [] };
  let [noise, tensionKn, payoutM] = [dice.normal(), 0, 0];
  let written = { timeS: -Infinity, tensionKn: 0, payoutM: 0 };
  for (let row = 0; fromS + row / gear.rateHz <= toS; row++) {
    const timeS = fromS + (row + (gear.jitter && gear.jitter * dice.between(-1, 1))) / gear.rateHz;
    const [lineKn, seenM] = sense(timeS);
    if (row % gear.tensionEvery === 0) {
      noise = gear.colour * noise + fresh * dice.normal();
      const noiseKn = noise * gear.noise * (gear.noiseOfReading ? lineKn : scaleKn);
      tensionKn = roundTo(lineKn + noiseKn + (gear.drift * scaleKn * timeS) / toS, displayKn);
    }
    if (row % gear.payoutEvery === 0) {
      const shakeM = dithers ? dice.between(-1, 1) * Math.min(0.003, 0.3 * stepM) : 0;
      const errorM = phaseM + shakeM + (gear.payoutNoiseM && gear.payoutNoiseM * dice.normal());
      payoutM = sign * roundTo(seenM + errorM - (timeS > middleS ? setBackM : 0), stepM);
    }
    if (Math.abs(timeS - middleS) < gapS / 2) continue;
    const changed =
      Math.abs(tensionKn - written.tensionKn) >= gear.deadband * scaleKn ||
      Math.abs(payoutM - written.payoutM) > 0;
    if (!changed && timeS - written.timeS < gear.heartbeatS - 1e-6) continue;
    written = { timeS, tensionKn, payoutM };
    log.timeS.push(roundTo(Math.max(0, timeS), gear.clockStepS));
    log.tensionKn.push(tensionKn);
    log.payoutM.push(payoutM);
  }
  if (stage.has('wild-samples')) {
    // One in each third of the log, and never two together.
    for (const third of [0, 1, 2]) {
      const row = Math.floor((log.timeS.length * (third + dice.between(0.15, 0.85))) / 3);
      log.tensionKn[row] = roundTo(scaleKn * dice.pick([0, 1.6, 2.5]), displayKn);
    }
  }
  return log;
}
