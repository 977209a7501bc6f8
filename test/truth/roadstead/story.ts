import type { Point } from '../anchor/ships.js';
import { Chance } from '../watch/chance.js';
import { anchorKN } from '../watch/gear.js';
import type { Anchorage, Gear } from './anchorage.js';
import { apart } from './chain.js';
import type { Plan } from './plan.js';
import { toward } from './sea.js';

/** Each `yield` lets a second pass. */
type Seconds = Generator<void, void>;

/** What the crew and the anchor do, from the approach to the night's end. */
export class Story {
  readonly work: { what: string; machine: string; fromS: number }[] = [];
  private readonly chance: Chance;
  private readonly plan: Plan;
  /** About a shackle for the ship. */
  private readonly stageM: number;

  constructor(private readonly at: Anchorage) {
    this.plan = at.plan;
    this.chance = new Chance(at.plan.seed, 404);
    this.stageM = 10 + at.plan.hull.lengthM / 10;
  }

  *tell(): Seconds {
    const { at, plan } = this;
    yield* this.bringUp();
    const { drag } = plan;
    const dueS = drag && Math.max(drag.notBeforeS, Math.max(at.timeS, plan.logFromS) + drag.soonS);
    let veerAbove = plan.veers ? this.chance.between(13, 17) : Number.POSITIVE_INFINITY;
    while (at.timeS < (dueS ?? plan.endS - (plan.weighs ? 1200 : 0))) {
      yield;
      if (at.sea.meanWind < veerAbove) continue;
      veerAbove += 6;
      const moreM = this.stageM * this.chance.pick([1, 1, 2]);
      yield* this.wait(this.chance.between(60, 600));
      for (const gear of at.gears) this.note('veers', gear);
      yield* this.veer(at.gears, moreM, plan.hull.fetchesUpAt * this.chance.between(0.5, 1.1));
    }
    if (drag) yield* this.drag(drag);
    else if (plan.weighs) yield* this.weigh();
  }

  private note(what: string, gear: Gear): void {
    this.work.push({ what, machine: gear.side, fromS: this.at.timeS });
  }

  private *wait(mostS: number, done = (): boolean => false): Seconds {
    for (let second = 0; second < mostS && !done(); second++) yield;
  }

  private *veer(gears: Gear[], moreM: number, speed: number): Seconds {
    const roomM = 0.95 * this.plan.hull.cable.lengthM - Math.max(...gears.map(({ chain }) => chain.payoutM));
    for (const gear of gears) gear.veering = speed;
    yield* this.wait(Math.min(moreM, roomM) / speed);
    for (const gear of gears) gear.veering = 0;
  }

  private *letGo(gear: Gear, speed: number): Seconds {
    this.note('lets go', gear);
    gear.veering = speed;
    while (gear.chain.payoutM < this.at.heightM(gear)) yield;
    gear.chain.path = [this.at.vessel.chart(gear.hawse)];
    yield* this.veer([gear], 0.4 * this.at.heightM(gear), speed);
  }

  private *bringUp(): Seconds {
    const { at, plan, chance } = this;
    const { vessel, gears } = at;
    const [first, second] = gears as [Gear, Gear | undefined];
    const [head, sternway] = [vessel.angle, plan.hull.fetchesUpAt * chance.between(0.8, 1.6)];
    const leads = ({ chain }: Gear): boolean => chain.horizontalKN > 0.2 * chain.tensionKN;
    // Walked back under power, or run out on the brake.
    const speed = chance.odds(0.3) ? 0.3 : chance.between(1, 2.5);
    vessel.conned = toward(head, second ? 0 : -Math.min(sternway, 0.7 * speed));
    Object.assign(vessel.velocity, vessel.conned);
    yield* this.wait(chance.between(60, 180));
    yield* this.letGo(first, speed);
    if (second) {
      // An open moor: she is sheered to starboard for the second anchor, and drops back on both.
      const spreadM = plan.payoutM * chance.between(0.2, 0.4);
      vessel.conned = toward(head - Math.PI / 2, 0.25);
      yield* this.veer([first], spreadM, 0.25);
      vessel.conned = toward(head, 0);
      yield* this.letGo(second, speed);
      yield* this.veer([second], first.chain.payoutM - second.chain.payoutM, speed);
    }
    while (first.chain.payoutM < plan.payoutM) {
      const leftM = plan.payoutM - first.chain.payoutM;
      vessel.conned = toward(head, -Math.min(sternway, 0.7 * speed, 0.1 + leftM / 200));
      yield* this.wait(240, () => gears.some(leads));
      yield* this.veer(gears, Math.min(leftM, this.stageM), Math.min(speed, 1));
    }
    yield* this.wait(240, () => gears.some(leads));

    // Going astern stretches the chain and digs the anchor in.
    vessel.conned = toward(head, 0);
    const landed = gears.map(({ chain }) => chain.path[0] as Point);
    const gripKN = plan.friction * first.chain.wetKNPerM * first.chain.groundedM;
    const asternKN = plan.plain ? 0 : gears.length * (0.5 * anchorKN(plan.hull.cable) + 0.7 * gripKN);
    for (let second = 0; second < 300; second++) {
      vessel.asternKN = asternKN * Math.min(1, second / 100, (299 - second) / 30);
      gears.forEach((gear, index) => {
        gear.gives = Math.min(0.1, plan.setsM - apart(landed[index] as Point, gear.chain.path[0] as Point));
      });
      yield;
    }
    vessel.conned = undefined;
    for (const gear of gears) {
      [gear.gives, gear.setAt] = [0, gear.chain.path[0]];
      this.note('is set', gear);
    }
  }

  /** An anchor moves only while the pull reaches it, so the wind freshens until the drag keeps its pace. */
  private *drag({ speed, duty, fitS }: NonNullable<Plan['drag']>): Seconds {
    const { at, plan } = this;
    const { sea, gears, vessel } = at;
    const freshen = (by: number): void => {
      sea.leastWind = Math.min(30, Math.max(sea.leastWind, sea.meanWind) + by);
    };
    const stretched = ({ chain, hawse }: Gear): boolean =>
      chain.atAnchorKN > 1.5 * at.foulKN && chain.bightM(vessel.chart(hawse)) < 1;
    for (; sea.meanWind < 9 || !gears.some(stretched); yield) freshen(0.006);
    freshen(0);
    for (let second = 1, mostM = 0; mostM < 2.5 * plan.hull.dragLimitM; second++) {
      const dueM = speed * (fitS * Math.floor(second / fitS) + Math.min(fitS, (second % fitS) / duty));
      for (const gear of gears) gear.gives = Math.min(0.15 + speed / duty, dueM - at.draggedM(gear));
      yield;
      mostM = Math.max(...gears.map((gear) => at.draggedM(gear)));
      const stalls = mostM < 0.03 * second - 0.5;
      if (stalls) freshen(0.04);
      else if (dueM - mostM > 1 && sea.meanWind < 15 + 20 * speed) freshen(0.015);
    }
  }

  /** She is steamed up the chain to each anchor in turn. The windlass rests while the chain is taut. */
  private *weigh(): Seconds {
    const { at } = this;
    const { cable } = this.plan.hull;
    const speed = this.chance.between(0.15, 0.25);
    for (const gear of at.gears.toReversed()) {
      const { chain } = gear;
      this.note('weighs', gear);
      while (chain.payoutM > 0) {
        const heightM = at.heightM(gear);
        const hawse = at.vessel.chart(gear.hawse);
        const lead = chain.path.at(-1) ?? hawse;
        const way = Math.min(speed, apart(lead, hawse) / (15 + this.plan.hull.lengthM / 3));
        at.vessel.conned = toward(Math.atan2(lead.y - hawse.y, lead.x - hawse.x), way);
        for (const other of at.gears) {
          const eased = other !== gear && other.chain.horizontalKN > 0.3 * other.chain.tensionKN;
          other.veering = eased ? speed : 0;
        }
        gear.veering = chain.horizontalKN > 0.3 * chain.wetKNPerM * heightM ? 0 : -speed;
        if (chain.payoutM < 1.2 * heightM) chain.mostKN = chain.wetKNPerM * heightM + 2.5 * anchorKN(cable);
        if (chain.path.length > 0 && (chain.tensionKN >= chain.mostKN || chain.payoutM < heightM)) {
          chain.path = [];
          this.note('is aweigh', gear);
        }
        if (at.gears.every((each) => each.chain.path.length === 0))
          at.vessel.conned = toward(at.vessel.angle, 1);
        yield;
      }
    }
    yield* this.wait(300);
  }
}
