// One trial's ship, machine, instruments and luck, and the notes from which its labels are made.
import { Dice } from '../trials/dice.js';
import { drawRig, dutyPullKn, layerFactor, type Rig, windlassBrakeKn } from '../trials/rigs.js';
import { HOLDS, type Kind, SETTINGS, type Truth } from '../trials/types.js';
import { COMPLICATIONS, type DeckComplication, drawComplications } from './complications.js';
import { drawGear, type Gear } from './gear.js';
import type { Motion } from './motion.js';

/** A machine's main figure, the nearest limit, and the distance between them as a part of the limit. */
export interface Aim {
  truth: Truth;
  figure: number;
  limit: number;
  margin: number;
}

/** What was done on deck. The log may lose what lies outside `whole`; `measured` decides the verdict. */
export interface Performance {
  motion: Motion;
  second?: Motion;
  whole: [number, number];
  measured: [number, number];
  /** An unbroken part of `measured` this long would do. By default all of it is needed. */
  enoughS?: number;
}

/** The least and greatest figures that pass, and their unit. Tensions are on the first layer. */
export function bandOf(kind: Kind, ship: Rig): [number, number, string] {
  const tolerance = SETTINGS.renderTolerancePct / 100;
  const bands: Record<Kind, [number, number, string]> = {
    hoist: [9, Infinity, 'm/min'],
    'hoist-deep': [4.5, Infinity, 'm/min'],
    'hoist-design-depth': [3, Infinity, 'm/min'],
    'weigh-yacht': [0, 9, 'min'],
    'weigh-yacht-both': [0, 6, 'min'],
    'duty-pull': [dutyPullKn(ship), Infinity, 'kN'],
    overload: [1.5 * dutyPullKn(ship), Infinity, 'kN'],
    'brake-holding': [0.8 * ship.mblKn, Infinity, 'kN'],
    'windlass-brake': [windlassBrakeKn(ship), Infinity, 'kN'],
    'brake-render': [0.6 * (1 - tolerance) * ship.mblKn, 0.6 * (1 + tolerance) * ship.mblKn, 'kN'],
    hauling: [ship.mblKn / 4.5, ship.mblKn / 3, 'kN'],
    'auto-render': [1.05, 1.5, 'times'],
    'drop-brake': [Number.NaN, Number.NaN, 'm'],
  };
  return bands[kind];
}

export class Stage {
  readonly dice: Dice;
  readonly ship: Rig;
  readonly complications: readonly DeckComplication[];
  readonly layer: number;
  readonly aim: Aim;
  readonly gear: Gear;
  readonly doubts: string[] = [];
  /** False once the log cannot show what the machine is, so that only `invalid` is right. */
  shown = true;
  /** The counter is too coarse for a brake that held. */
  hidesSlip = false;

  constructor(
    readonly kind: Kind,
    seed: number,
    complications?: readonly DeckComplication[],
  ) {
    const dice = new Dice(`deck ${kind} ${seed}`);
    this.dice = dice;
    this.ship = drawRig(kind, dice);
    this.complications = complications ?? drawComplications(kind, dice);
    this.layer = this.has('upper-layer') ? dice.pick([2, 3, 4]) : 1;
    const implied = this.complications.map((name) => COMPLICATIONS[name].truth).find(Boolean);
    this.aim = this.drawAim(implied ?? (dice.chance(0.5) ? 'good' : 'bad'));
    const watchesSlip = [...HOLDS, 'brake-render', 'drop-brake'].includes(kind);
    this.gear = drawGear(dice, (name) => this.has(name), this.aim.margin, watchesSlip);
  }

  has(...names: DeckComplication[]): boolean {
    return names.some((name) => this.complications.includes(name));
  }

  get good(): boolean {
    return this.aim.truth === 'good';
  }

  /** Added to each of two attempts: one that the log missed would leave the other to speak for the machine. */
  get plainM(): number {
    return this.has('adjusted-between-attempts') ? 3 * this.gear.counterStepM : 0;
  }

  get plainS(): number {
    return this.has('adjusted-between-attempts') ? 3 * this.gear.lagS : 0;
  }

  /** The machine before it was adjusted: clearly the other side of the limit. */
  earlierAim(): Aim {
    return this.drawAim(this.good ? 'bad' : 'good', 0.04);
  }

  /** The line's own tension, for one on the first layer. */
  lineKn(firstLayerKn: number): number {
    return firstLayerKn / layerFactor(this.ship, this.layer);
  }

  /** A careful surveyor might not be able to decide. */
  doubt(applies: boolean, why: string): void {
    if (applies) this.doubts.push(why);
  }

  /** Nobody could decide. */
  spoil(why: string): void {
    this.shown = false;
    this.doubts.push(why);
  }

  private drawAim(truth: Truth, least = 0.005): Aim {
    const [low, high] = bandOf(this.kind, this.ship);
    const atLow = high === Infinity || (low > 0 && this.dice.chance(0.5));
    const limit = atLow ? low : high;
    let most = 0.35;
    if (truth === 'good' && low > 0 && high < Infinity) most = (high - low) / (high + low);
    // Much further down, a last attempt could pass for handling. No winch renders below its own pull.
    if (truth === 'bad' && atLow && this.has('adjusted-between-attempts')) most = 0.2;
    if (truth === 'bad' && atLow && this.kind === 'auto-render') most = 0.045;
    const margin = this.dice.chance(0.5) ? this.dice.spread(least, most) : this.dice.between(least, most);
    return { truth, limit, margin, figure: limit * (1 + (atLow === (truth === 'good') ? margin : -margin)) };
  }
}
