import type { Point } from '../anchor/ships.js';
import { Chance } from '../watch/chance.js';
import type { Plan } from './plan.js';

const TURN = 2 * Math.PI;
const TIDE_S = 44_712;

/** Angles in this model are radians anticlockwise from east. */
export const toward = (angle: number, size: number): Point => ({
  x: size * Math.cos(angle),
  y: size * Math.sin(angle),
});

function ramp(timeS: number, fromS: number, overS: number): number {
  const part = Math.min(1, Math.max(0, (timeS - fromS) / overS));
  return part * part * (3 - 2 * part);
}

/** Wind, stream, tide, waves and the bottom. Vectors point the way that air and water go. */
export class Sea {
  wind: Point = { x: 0, y: 0 };
  stream: Point = { x: 0, y: 0 };
  /** Without its gusts. */
  meanWind = 0;
  /** The mean wind is held up to this, to bring on a drag. */
  leastWind = 0;
  /** The rise of the bow in the waves. */
  heaveM = 0;
  /** Moves on to this time, which is a second later at each call. */
  readonly advance: (timeS: number) => void;
  readonly depthAt: (place: Point) => number;

  constructor(plan: Plan) {
    const chance = new Chance(plan.seed, 403);
    const rough = plan.plain ? 0 : 1;
    const angle = (): number => chance.between(0, TURN);
    const [windTo, floodTo, phase, lag, deeper] = [angle(), angle(), angle(), angle(), angle()];
    const downhill = toward(deeper, plan.slope);
    const events = (most: number, lowS: number, highS: number) =>
      Array.from({ length: Math.floor(chance.between(0, rough * most + 1)) }, () => ({
        atS: chance.between(2400, plan.endS),
        overS: chance.spread(lowS, highS),
        size: chance.between(-1, 1),
      }));
    const [shifts, squalls, calms] = [events(3, 180, 5400), events(2, 300, 1500), events(1, 2400, 9000)];
    const [blowS, gustiness] = [chance.between(5400, 14_400), rough * chance.between(0.08, 0.2)];
    const [gust, flaw, backing] = [chance.wander(25, 1), chance.wander(60, 1), chance.sway(40_000)];
    const [wave, waveM] = [chance.sway(chance.between(6, 11)), rough * chance.between(0.05, 0.25)];
    const roundness = chance.between(-0.3, 0.3);
    let tideM = 0;

    this.depthAt = ({ x, y }) =>
      Math.max(plan.hull.draughtM + 1.5, plan.depthM + tideM + downhill.x * x + downhill.y * y);
    this.advance = (timeS) => {
      const spell = (fromS: number, forS: number, edgeS: number): number =>
        ramp(timeS, fromS, edgeS) - ramp(timeS, fromS + forS, 2 * edgeS);
      let [speed, direction] = [plan.breeze, windTo + 0.5 * backing(timeS)];
      for (const { atS, overS } of calms) speed *= 1 - 0.95 * spell(atS, overS, 900);
      speed += Math.max(0, plan.blowSpeed - speed) * spell(plan.blowAtS, blowS, 2400);
      for (const { atS, overS, size } of shifts) direction += 2.4 * size * ramp(timeS, atS, overS);
      for (const { atS, overS, size } of squalls) {
        const strength = spell(atS, overS, 90);
        speed += strength * (5 + 6 * Math.abs(size)) * Math.max(0, 1 - speed / 28);
        direction += strength * size;
      }
      this.meanWind = Math.max(speed, this.leastWind);
      this.wind = toward(direction + 0.6 * gustiness * flaw(), this.meanWind * (1 + gustiness * gust()));
      const tide = phase + (TURN * timeS) / TIDE_S;
      const flood = toward(floodTo, plan.streamSpeed);
      const [along, across] = [Math.cos(tide), roundness * Math.sin(tide)];
      this.stream = { x: along * flood.x - across * flood.y, y: along * flood.y + across * flood.x };
      tideM = plan.tideM * Math.cos(tide + lag);
      this.heaveM = waveM * (0.2 + this.meanWind / 25) * wave(timeS);
    };
    this.advance(0);
  }
}
