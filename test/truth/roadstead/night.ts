import type { Night } from '../anchor/night.js';
import { type Point, type ShipName, vesselYaml } from '../anchor/ships.js';
import { Anchorage } from './anchorage.js';
import { drawBridge, drawFixes, nmeaLog, type RoadsteadBridge, windlassLog } from './instruments.js';
import { drawPlan, type Plan, type RoadsteadOptions } from './plan.js';
import { Story } from './story.js';

export type { RoadsteadOptions };

/** The truth at one second. */
export interface Moment {
  timeMs: number;
  antenna: Point;
  velocity: Point;
  headingDeg: number;
  /** The air's velocity on board. */
  apparentWind: Point;
  /** Of the water at the sounder. */
  depthM: number;
  /** The farthest that an anchor lies from where it was set. */
  draggedM: number;
  cables: { anchor?: Point; hawse: Point; payoutM: number; tensionKN: number; bightM: number }[];
}

export interface RoadsteadNight extends Omit<Night, 'truth'> {
  /** A drag's `meanSpeed` is that reached up to its limit: she may gather way more slowly than was asked. */
  truth: Pick<Night['truth'], 'work' | 'drag'> & { plan: Plan; bridge: RoadsteadBridge; moments: Moment[] };
}

function observe(at: Anchorage, timeMs: number): Moment {
  const { vessel, sea, plan, gears } = at;
  return {
    timeMs,
    antenna: vessel.chart(plan.hull.antenna),
    velocity: { x: vessel.velocity.x, y: vessel.velocity.y },
    headingDeg: (((90 - (vessel.angle * 180) / Math.PI) % 360) + 360) % 360,
    apparentWind: vessel.felt(sea.wind),
    depthM: sea.depthAt(vessel.chart({ x: plan.sounderX, y: 0 })),
    draggedM: gears.reduce((mostM, gear) => Math.max(mostM, at.draggedM(gear)), 0),
    cables: gears.map((gear) => {
      const [{ chain }, hawse] = [gear, vessel.chart(gear.hawse)];
      const { payoutM, tensionKN } = chain;
      return { anchor: chain.path[0], hawse, payoutM, tensionKN, bightM: chain.bightM(hawse) };
    }),
  };
}

function labelDrag(moments: Moment[], limitM: number): Night['truth']['drag'] {
  const first = moments.find(({ draggedM }) => draggedM > 0);
  const last = moments[moments.findIndex(({ draggedM }) => draggedM >= limitM) - 1];
  if (!first || !last) return undefined;
  const meanSpeed = last.draggedM / ((last.timeMs - first.timeMs) / 1000 + 1);
  return { atMs: first.timeMs, byMs: last.timeMs, limitM, meanSpeed };
}

/** Every night begins with letting go; where `letsGo` is false, the log begins an hour or more later. */
export function makeRoadsteadNight(
  ship: ShipName,
  seed: number,
  options: RoadsteadOptions = {},
): RoadsteadNight {
  const plan = drawPlan(ship, seed, options);
  const at = new Anchorage(plan);
  const story = new Story(at);
  const clockMs = (timeS: number): number => Date.UTC(2026, 2, 14, 19) + 1000 * (timeS - plan.logFromS);
  const moments: Moment[] = [];
  for (const _ of story.tell()) {
    at.second();
    if (at.timeS > plan.logFromS) moments.push(observe(at, clockMs(at.timeS)));
    if (at.timeS > plan.endS + 4 * 3600)
      throw new Error(`The ${ship}'s night ${seed} does not come to an end.`);
  }
  const bridge = drawBridge(plan, moments, options.heading !== false);
  const fixes = drawFixes(plan, bridge, moments);
  const sides = at.gears.map(({ side }) => side);
  const work = story.work
    .filter(({ fromS }) => fromS >= plan.logFromS)
    .map(({ what, machine, fromS }) => ({ what, machine, fromMs: clockMs(fromS) }));
  return {
    ship,
    seed,
    vesselYaml: vesselYaml(plan.hull, sides, [
      'wind',
      'depth',
      'position',
      ...(bridge.heading ? ['heading'] : []),
    ]),
    logs: sides.map((_, index) => windlassLog(plan, moments, index, options.tension !== false)),
    nmea: () => nmeaLog(plan, bridge, moments, fixes),
    fixes,
    truth: { plan, bridge, moments, work, drag: labelDrag(moments, plan.hull.dragLimitM) },
  };
}
