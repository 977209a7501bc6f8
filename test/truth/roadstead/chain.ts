import type { Point } from '../anchor/ships.js';
import { type Cable, chainKNPerM, hangingKN, SUBMERGED } from '../watch/gear.js';

export const apart = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

function stepToward(from: Point, to: Point, byM: number): Point {
  const part = byM / (apart(from, to) || 1);
  return { x: from.x + part * (to.x - from.x), y: from.y + part * (to.y - from.y) };
}

/**
 * A cable in two parts: a path on the bottom, which friction holds in whatever curve it was laid, and from
 * that path's end an elastic catenary to the hawse.
 */
export class Chain {
  payoutM = 0;
  /** The anchor, then the bends of the path. Empty while the anchor is off the bottom. */
  path: Point[] = [];
  horizontalKN = 0;
  tensionKN = 0;
  /** At short stay, the load at which the anchor breaks out. */
  mostKN = Number.POSITIVE_INFINITY;
  /** All that lies on the bottom. */
  groundedM = 0;
  /** The pull on the hawse, on the chart's axes. */
  readonly pullKN: Point = { x: 0, y: 0 };
  readonly wetKNPerM: number;
  private pathM = 0;
  /** Horizontal tension over weight per metre. */
  private parameterM = 1;
  private spanM = 0;
  private readonly spacingM: number;

  constructor(
    private readonly cable: Cable,
    private readonly friction: number,
  ) {
    this.wetKNPerM = SUBMERGED * chainKNPerM(cable);
    this.spacingM = cable.lengthM / 45;
  }

  /** What friction leaves of the pull by the time it reaches the anchor. */
  get atAnchorKN(): number {
    return this.horizontalKN - this.friction * this.wetKNPerM * this.groundedM;
  }

  /** The reach that bends on the bottom cost her. */
  bightM(hawse: Point): number {
    return this.pathM + apart(this.path.at(-1) ?? hawse, hawse) - apart(this.path[0] ?? hawse, hawse);
  }

  /** Finds the loads with the hawse here, and this depth where the chain meets the bottom. */
  hang(hawse: Point, depthM: number): void {
    const { cable, pullKN } = this;
    const [end, heightM, freeM] = [this.path.at(-1), depthM + cable.hawseM, this.payoutM - this.pathM];
    const reachM = end ? apart(end, hawse) : 0;
    this.tensionKN = hangingKN(cable, this.payoutM, depthM);
    this.groundedM = Math.max(0, this.payoutM - heightM);
    this.horizontalKN = this.spanM = pullKN.x = pullKN.y = 0;
    if (!end || freeM <= heightM || reachM <= freeM - heightM + 0.01) return;

    const kNPerM = (this.wetKNPerM * (depthM + cable.hawseM / SUBMERGED)) / heightM;
    // Stud link chain has an EA of about 85 d² kN, with d in mm.
    const stretch = (kNPerM * this.payoutM) / (85 * cable.diameterMm ** 2);
    const chordM = Math.sqrt(freeM * freeM - heightM * heightM);
    let [a, hungM, errorM] = [this.parameterM, 0, 1];
    for (let tries = 0; tries < 30 && Math.abs(errorM) > 1e-3; tries++) {
      hungM = Math.sqrt(heightM * (heightM + 2 * a));
      const lifted = hungM > freeM;
      const z = lifted ? chordM / (2 * a) : hungM / a;
      const root = Math.sqrt(1 + z * z);
      const angle = Math.log(z + root);
      this.spanM = (lifted ? 2 : 1) * a * angle;
      errorM = reachM - this.spanM - Math.max(0, freeM - hungM) - stretch * a;
      const gain = lifted ? 2 * (angle - z / root) : angle - (2 * heightM) / hungM;
      a = Math.max(a / 4, a + errorM / (gain + stretch));
    }
    this.parameterM = a;
    this.horizontalKN = kNPerM * a;
    this.groundedM = this.pathM + Math.max(0, freeM - hungM);
    if (hungM <= freeM) this.tensionKN += this.horizontalKN;
    else {
      const upM = (heightM * Math.sqrt(1 + ((2 * a) / chordM) ** 2) + freeM) / 2;
      this.tensionKN += kNPerM * (Math.sqrt(a * a + upM * upM) - heightM);
    }
    this.horizontalKN *= Math.min(1, this.mostKN / this.tensionKN);
    this.tensionKN = Math.min(this.tensionKN, this.mostKN);
    pullKN.x = (this.horizontalKN * (end.x - hawse.x)) / reachM;
    pullKN.y = (this.horizontalKN * (end.y - hawse.y)) / reachM;
  }

  /** One second on the bottom: chain is laid or picked up, and a bend slides if tension overcomes friction. */
  settle(hawse: Point): void {
    const { path, spacingM } = this;
    const end = path.at(-1);
    if (!end || this.friction === 0) return;
    const looseM = this.groundedM - this.pathM;
    if (path.length > 1 && looseM < 0.4 * spacingM) path.pop();
    else if (Math.min(looseM, apart(end, hawse) - this.spanM) > 1.8 * spacingM) {
      path.push(stepToward(end, hawse, spacingM));
    }
    const gripKNPerM = this.friction * this.wetKNPerM;
    let tensionKN = this.horizontalKN - (gripKNPerM * spacingM) / 2;
    for (let index = path.length - 1; index > 0 && tensionKN > 0; index--) {
      const [inner, bend, outer] = [path[index - 1] as Point, path[index] as Point, path[index + 1] ?? hawse];
      const [innerM, outerM] = [apart(inner, bend), apart(outer, bend)];
      if (innerM < spacingM / 4) {
        path.splice(index, 1);
        continue;
      }
      const x = (inner.x - bend.x) / innerM + (outer.x - bend.x) / outerM;
      const y = (inner.y - bend.y) / innerM + (outer.y - bend.y) / outerM;
      const kink = Math.sqrt(x * x + y * y);
      const excess = kink - (gripKNPerM * (innerM + Math.min(outerM, spacingM))) / 2 / tensionKN;
      if (excess > 0) {
        const slidM = Math.min(0.4, (1.5 * excess) / (1 / innerM + 1 / outerM));
        bend.x += (slidM * x) / kink;
        bend.y += (slidM * y) / kink;
      }
      tensionKN -= gripKNPerM * innerM;
    }
    this.measure();
  }

  /** The anchor ploughs toward the chain that pulls it. */
  plough(hawse: Point, byM: number): void {
    this.path[0] = stepToward(this.path[0] as Point, this.path[1] ?? hawse, byM);
    this.measure();
  }

  private measure(): void {
    this.pathM = 0;
    for (let index = 1; index < this.path.length; index++) {
      this.pathM += apart(this.path[index - 1] as Point, this.path[index] as Point);
    }
  }
}
