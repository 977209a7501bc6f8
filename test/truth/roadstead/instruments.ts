import { type Bridge, type Fix, toLatLon, writeNmea } from '../anchor/navigation.js';
import { Chance } from '../watch/chance.js';
import { breakingKN } from '../watch/gear.js';
import type { MachineLog } from '../watch/instrument.js';
import type { Moment } from './night.js';
import type { Plan } from './plan.js';

export interface RoadsteadBridge extends Bridge {
  /** The share of a fix's variance that wanders; the rest is white. */
  wandering: number;
  fixEveryS: number;
}

export function drawBridge(plan: Plan, moments: Moment[], hasCompass: boolean): RoadsteadBridge {
  const chance = new Chance(plan.seed, 405);
  const latDeg = chance.pick([1, -1]) * (chance.odds(0.25) ? chance.between(60, 79) : chance.between(0, 60));
  const anywhere = { latDeg, lonDeg: chance.between(-179, 179) };
  // The meridian is put through her track, so that the fixes fall on both sides of it.
  const { x } = (moments[moments.length >> 1] as Moment).antenna;
  const heading = chance.pick(['HDT', 'HDT', 'THS', 'HDG'] as const);
  return {
    origin: plan.dateLine ? toLatLon({ latDeg, lonDeg: 180 }, { x: -x, y: 0 }) : anywhere,
    noiseM: chance.between(2, 3),
    position: chance.pick(['RMC', 'RMC+GGA', 'ZDA+GGA', 'ZDA+GLL'] as const),
    heading: hasCompass ? heading : undefined,
    wandering: plan.plain ? 0 : chance.pick([0, 0.5, 0.8, 0.97]),
    fixEveryS: plan.plain ? 1 : chance.pick([1, 1, 1, 1, 2, 2, 5]),
  };
}

/** One for each moment: between fixes the last stands. Wild ones come singly, or in bursts of up to 10 s. */
export function drawFixes(plan: Plan, bridge: RoadsteadBridge, moments: Moment[]): Fix[] {
  const chance = new Chance(plan.seed, 406);
  const { noiseM, wandering, fixEveryS } = bridge;
  const [memoryS, wildEveryS] = [chance.spread(30, 600), chance.spread(400, 4000)];
  const [east, north] = [chance.wander(memoryS, fixEveryS), chance.wander(memoryS, fixEveryS)];
  const errorM = (slow: number): number =>
    noiseM * (Math.sqrt(wandering) * slow + Math.sqrt(1 - wandering) * chance.normal());
  let [fix, state]: [Fix, Fix['state']] = [{ x: 0, y: 0, state: 'lost' }, 'good'];
  let [untilS, farM, angle, scatters] = [0, 0, 0, false];
  return moments.map(({ antenna }, second) => {
    if (second % fixEveryS !== 0) return fix;
    if (second >= untilS) [state, farM] = ['good', 0];
    if (second >= untilS && chance.odds(fixEveryS / wildEveryS)) {
      untilS = second + (chance.odds(0.6) ? 1 : chance.between(2, 10));
      state = chance.pick(['wild', 'wild', 'wild', 'wild', 'wild-and-poor', 'lost'] as const);
      [farM, angle, scatters] = [chance.spread(15, 1000), chance.between(0, 2 * Math.PI), chance.odds(0.4)];
    }
    if (farM > 0 && scatters) angle = chance.between(0, 2 * Math.PI);
    const x = antenna.x + errorM(east()) + farM * Math.cos(angle);
    fix = { x, y: antenna.y + errorM(north()) + farM * Math.sin(angle), state };
    return fix;
  });
}

/** The compass gains a bias and a slow error beyond the writer's own, and a slow receiver skips its turns. */
export function nmeaLog(plan: Plan, bridge: RoadsteadBridge, moments: Moment[], fixes: Fix[]): string {
  const chance = new Chance(plan.seed, 407);
  const [biasDeg, slow] = [chance.between(-1, 1), chance.wander(300, 1)];
  const sensed = plan.plain
    ? moments
    : moments.map((moment) => ({ ...moment, headingDeg: moment.headingDeg + biasDeg + 0.4 * slow() }));
  const text = writeNmea(plan.hull, bridge, sensed, fixes, plan.seed);
  let second = 0;
  return bridge.fixEveryS === 1
    ? text
    : text.replace(/(?:\$GP.*\r\n)+/g, (position) => (second++ % bridge.fixEveryS === 0 ? position : ''));
}

export function windlassLog(plan: Plan, moments: Moment[], index: number, hasCell: boolean): MachineLog {
  const chance = new Chance(plan.seed, 408 + index);
  const [rough, strengthKN] = [plan.plain ? 0 : 1, breakingKN(plan.hull.cable)];
  const [zeroKN, gain] = [
    rough * strengthKN * chance.between(-0.002, 0.002),
    1 + rough * 0.015 * chance.normal(),
  ];
  const [noiseKN, grip] = [strengthKN * chance.spread(0.0002, 0.0015), 1 + rough * chance.between(0.03, 0.2)];
  const scale = 1 + rough * chance.between(-0.013, 0.013);
  // A pocket of the gypsy takes two links, each four diameters long.
  const stepM = plan.plain ? 0.01 : chance.pick([0.1, 0.25, 0.5, 0.008 * plan.hull.cable.diameterMm]);
  const log: MachineLog = {
    machine: index === 0 ? 'port' : 'starboard',
    timeMs: [],
    tensionKN: [],
    payoutM: [],
    csv: () => {
      const load = (row: number): string => (hasCell ? `${log.tensionKN[row]},` : '');
      const rows = log.timeMs.map(
        (ms, row) => `${new Date(ms).toISOString()},${load(row)}${log.payoutM[row]}\n`,
      );
      return `time,${hasCell ? 'tension_kN,' : ''}payout_m\n${rows.join('')}`;
    },
  };
  let [inboardKN, lastM] = [0, Number.NaN];
  for (const { timeMs, cables } of moments) {
    const { tensionKN, payoutM } = cables[index] as Moment['cables'][number];
    // The hawse's friction opposes chain that runs; at rest it hides any change of load within its grip.
    const [lowKN, highKN] = [tensionKN / grip, tensionKN * grip];
    inboardKN =
      payoutM > lastM ? lowKN : payoutM < lastM ? highKN : Math.min(highKN, Math.max(lowKN, inboardKN));
    lastM = payoutM;
    log.timeMs.push(timeMs);
    log.payoutM.push(Math.round(Math.round((scale * payoutM) / stepM) * stepM * 100) / 100);
    if (hasCell)
      log.tensionKN.push(Math.round(100 * (gain * inboardKN + zeroKN + noiseKN * chance.normal())) / 100);
  }
  return log;
}
