import type { Point } from '../anchor/ships.js';
import type { Plan } from './plan.js';
import type { Sea } from './sea.js';

/** Half the density, in t/m³, so that forces come out in kN. */
const [AIR, WATER] = [0.000_61, 0.512];

/** A rigid hull in surge, sway and yaw. Her yawing is not scripted: it comes of the wind's lead. */
export class Vessel {
  readonly place: Point = { x: 0, y: 0 };
  readonly velocity: Point = { x: 0, y: 0 };
  /** While set, engine and thrusters cancel the weather and work her toward this velocity over the ground. */
  conned: Point | undefined;
  /** Thrust astern, in kN. */
  asternKN = 0;
  private turning = 0;
  private cos = 1;
  private sin = 0;

  constructor(
    private readonly plan: Plan,
    public angle: number,
  ) {
    [this.cos, this.sin] = [Math.cos(angle), Math.sin(angle)];
  }

  /** Where a point on board is on the chart. */
  chart({ x, y }: Point): Point {
    return { x: this.place.x + x * this.cos - y * this.sin, y: this.place.y + x * this.sin + y * this.cos };
  }

  /** A flow as it is felt on board. */
  felt(flow: Point): Point {
    const [x, y] = [flow.x - this.velocity.x, flow.y - this.velocity.y];
    return { x: x * this.cos + y * this.sin, y: y * this.cos - x * this.sin };
  }

  /** `pullKN` is the chains' on the chart's axes, and `twistKNm` its moment about midships. */
  step(stepS: number, sea: Sea, pullKN: Point, twistKNm: number): void {
    const { hull, windLead, plain } = this.plan;
    const { lengthM, massT } = hull;
    const { cos, sin, velocity, conned } = this;
    const [air, water] = [this.felt(conned ? velocity : sea.wind), this.felt(conned ?? sea.stream)];
    const airSpeed = Math.sqrt(air.x * air.x + air.y * air.y);
    const windSideKN = AIR * 0.85 * hull.sideAreaM2 * airSpeed * air.y;

    // Cross-flow drag and lift act on two halves of the hull. Heavy damping makes a plain night quasi-static.
    const lateral = WATER * lengthM * hull.draughtM;
    const damping = massT / (conned ? 5 + lengthM / 8 : lengthM * (plain ? 1.2 : 3 + lengthM / 20));
    const armM = 0.32 * lengthM;
    const halfKN = (flow: number): number =>
      (flow * (lateral * (0.8 * Math.abs(flow) + 0.2 * Math.abs(water.x)) + damping)) / 2;
    const [foreKN, aftKN] = [halfKN(water.y - armM * this.turning), halfKN(water.y + armM * this.turning)];
    const windAheadKN = AIR * 0.85 * hull.frontAreaM2 * airSpeed * air.x;
    const aheadKN = windAheadKN + water.x * (0.04 * lateral * Math.abs(water.x) + damping) - this.asternKN;
    const windTwistKNm = (-windSideKN * windLead * lengthM * air.x) / (airSpeed || 1);

    // Waves surge a short hull, and hardly stir a long one.
    const surge = (aheadKN + pullKN.x * cos + pullKN.y * sin) / (1.1 * massT) + (3 * sea.heaveM) / lengthM;
    const sway = (windSideKN + foreKN + aftKN + pullKN.y * cos - pullKN.x * sin) / (1.8 * massT);
    const inertia = 1.7 * massT * (lengthM / 4) ** 2;
    // A rough sea damps her ranging about: wave drift damping, which grows as the square of the wind.
    const kept = 1 - (stepS * (sea.meanWind / 25) ** 2) / (0.6 * lengthM);
    this.turning *= kept;
    this.turning += (stepS * (twistKNm + windTwistKNm + armM * (foreKN - aftKN))) / inertia;
    velocity.x = kept * velocity.x + stepS * (surge * cos - sway * sin);
    velocity.y = kept * velocity.y + stepS * (surge * sin + sway * cos);
    this.place.x += stepS * velocity.x;
    this.place.y += stepS * velocity.y;
    this.angle += stepS * this.turning;
    this.cos = Math.cos(this.angle);
    this.sin = Math.sin(this.angle);
  }
}
