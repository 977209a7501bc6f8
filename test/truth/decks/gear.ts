// The instruments, and how finely they can tell. Tensions here are parts of the test load.
import type { Dice } from '../trials/dice.js';
import type { DeckComplication } from './complications.js';

export interface Gear {
  rateHz: number;
  counterStepM: number;
  payoutNoiseM: number;
  noise: number;
  noiseOfReading: boolean;
  /** How much of one sample's noise is left in the next. */
  colour: number;
  /** The display's resolution, at most; 0 for none. */
  display: number;
  /** The zero at the log's end. */
  drift: number;
  /** A channel is read afresh on every so many rows. */
  tensionEvery: number;
  payoutEvery: number;
  /** A logger that writes on change: the change that it needs, and its longest silence. */
  deadband: number;
  heartbeatS: number;
  jitter: number;
  clockStepS: number;
  swell: number;
  ripple: number;
  /** What a measuring wheel sees of the line's stretch at the test load. */
  stretchM: number;
  /** The most by which the log can misplace an event in time. */
  lagS: number;
}

export function drawGear(
  dice: Dice,
  has: (name: DeckComplication) => boolean,
  margin: number,
  watchesSlip: boolean,
): Gear {
  const rateHz = dice.pick(dice.chance(0.85) ? [1, 1, 2, 2, 4, 5, 10, 10, 20] : [0.2, 0.25, 0.5, 25, 50]);
  const fine = dice.chance(watchesSlip ? 0.8 : 0.55);
  const noise = dice.chance(0.1) ? 0 : dice.spread(0.001, 0.02);
  const noiseOfReading = dice.chance(0.5);
  const every = has('slow-channel') ? Math.max(2, Math.round(rateHz * dice.between(0.4, 2.5))) : 1;
  const slow = dice.pick(['tension', 'payout', 'both']);
  const onChange = has('logs-on-change');
  const jitter = has('jittered-times') ? dice.between(0.1, 0.45) : 0;
  const clockStepS = has('rounded-times') ? (rateHz <= 5 ? 1 : 0.1) : 0.001;
  // Only a negative zero, clear of the noise, is plain to see. Any other stays too small to cross the limit.
  let drift = has('drifting-zero') ? dice.sign() * dice.between(0.005, 0.03) : 0;
  if (drift > 0 || (!noiseOfReading && -drift < 3 * noise) || onChange || -drift < 0.012) {
    drift = Math.sign(drift) * Math.min(Math.abs(drift), 0.5 * margin);
  }
  return {
    rateHz,
    counterStepM: dice.pick(fine ? [0.001, 0.002, 0.005, 0.01, 0.01, 0.02] : [0.05, 0.1, 0.1, 0.25, 0.5, 1]),
    payoutNoiseM: dice.chance(0.15) ? dice.spread(0.001, 0.02) : 0,
    noise,
    noiseOfReading,
    colour: dice.chance(0.35) ? dice.between(0.2, 0.6) : 0,
    display: dice.chance(0.3) ? dice.spread(0.001, 0.01) : 0,
    drift,
    tensionEvery: slow === 'payout' ? 1 : every,
    payoutEvery: slow === 'tension' ? 1 : every,
    deadband: onChange ? Math.min(dice.spread(0.002, 0.01), margin / 2) : 0,
    heartbeatS: onChange ? dice.pick([1, 1, 2, 5, 10]) : 0,
    jitter,
    clockStepS,
    swell: has('swell') ? dice.between(0.01, 0.07) : 0,
    ripple: has('ripple') ? dice.between(0.015, 0.06) : 0,
    stretchM: has('measuring-wheel') ? dice.spread(0.02, 0.2) : 0,
    lagS: (every + 2 * jitter) / rateHz + clockStepS,
  };
}

/** How far a mean tension over so many seconds may be out: three standard errors, and every bias. */
export function tensionBlur(gear: Gear, seconds: number): number {
  const samples = ((seconds * gear.rateHz) / gear.tensionEvery) * ((1 - gear.colour) / (1 + gear.colour));
  const scatter = (3 * gear.noise) / Math.sqrt(Math.max(1, samples));
  return scatter + gear.noise / 2 + gear.display + gear.deadband + Math.abs(gear.drift);
}

/** How far a distance between two readings may be out. */
export const payoutBlurM = (gear: Gear): number => 2 * gear.counterStepM + 2 * gear.payoutNoiseM;
