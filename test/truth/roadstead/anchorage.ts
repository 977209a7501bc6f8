import { hawseOf, type Point, type Side } from '../anchor/ships.js';
import { anchorKN } from '../watch/gear.js';
import { apart, Chain } from './chain.js';
import type { Plan } from './plan.js';
import { Sea } from './sea.js';
import { Vessel } from './vessel.js';

export interface Gear {
  side: Side;
  chain: Chain;
  /** On board. */
  hawse: Point;
  /** The windlass, in m/s: positive veers. */
  veering: number;
  /** The speed at which the anchor gives to a pull; 0 while it holds. */
  gives: number;
  /** Where the anchor lay once it was set. */
  setAt?: Point;
}

/** The sea, the vessel and her cables, stepped together. */
export class Anchorage {
  readonly sea: Sea;
  readonly vessel: Vessel;
  readonly gears: Gear[];
  /** What an anchor holds that is foul, or not yet dug in. */
  readonly foulKN: number;
  timeS = 0;

  constructor(readonly plan: Plan) {
    this.sea = new Sea(plan);
    const { wind, stream } = this.sea;
    // A metre a second of stream heads her about as 20 of wind do.
    this.vessel = new Vessel(plan, Math.atan2(-wind.y - 20 * stream.y, -wind.x - 20 * stream.x));
    this.foulKN = 0.2 * anchorKN(plan.hull.cable);
    this.gears = (['port', 'starboard'] as const).slice(0, plan.twoAnchors ? 2 : 1).map((side) => ({
      side,
      chain: new Chain(plan.hull.cable, plan.friction),
      hawse: hawseOf(plan.hull, side),
      veering: 0,
      gives: 0,
    }));
  }

  /** From the bottom to the hawse. */
  heightM(gear: Gear): number {
    return (
      this.sea.depthAt(gear.chain.path[0] ?? this.vessel.chart(gear.hawse)) + this.plan.hull.cable.hawseM
    );
  }

  draggedM({ chain, setAt }: Gear): number {
    return setAt && chain.path[0] ? apart(setAt, chain.path[0]) : 0;
  }

  second(): void {
    const { sea, vessel, gears } = this;
    const { stepsPerS } = this.plan.hull;
    sea.advance(++this.timeS);
    for (const gear of gears) gear.chain.settle(vessel.chart(gear.hawse));
    for (let step = 0; step < stepsPerS; step++) {
      const pullKN = { x: 0, y: 0 };
      let twistKNm = 0;
      for (const gear of gears) {
        const { chain } = gear;
        const hawse = vessel.chart(gear.hawse);
        chain.payoutM = Math.max(0, chain.payoutM + gear.veering / stepsPerS);
        if (gear.gives > 0 && chain.atAnchorKN > this.foulKN) chain.plough(hawse, gear.gives / stepsPerS);
        chain.hang(hawse, sea.depthAt(chain.path.at(-1) ?? hawse) + sea.heaveM);
        pullKN.x += chain.pullKN.x;
        pullKN.y += chain.pullKN.y;
        twistKNm += (hawse.x - vessel.place.x) * chain.pullKN.y - (hawse.y - vessel.place.y) * chain.pullKN.x;
      }
      vessel.step(1 / stepsPerS, sea, pullKN, twistKNm);
    }
  }
}
