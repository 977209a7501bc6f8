import { Chance } from '../watch/chance.js';
import type { Hull, Point } from './ships.js';
import type { Moment } from './voyage.js';

export interface LatLon {
  latDeg: number;
  lonDeg: number;
}

export interface Bridge {
  origin: LatLon;
  /** Standard deviation of a fix, on each axis. */
  noiseM: number;
  position: 'RMC' | 'RMC+GGA' | 'ZDA+GGA' | 'ZDA+GLL';
  heading: 'HDT' | 'THS' | 'HDG' | undefined;
}

/** Where the receiver put the antenna. A `wild` fix is called valid; only some show a poor HDOP. */
export interface Fix extends Point {
  state: 'good' | 'wild' | 'wild-and-poor' | 'lost';
}

/** What the bridge's instruments sense of a moment. */
type Sensed = Pick<Moment, 'timeMs' | 'velocity' | 'headingDeg' | 'apparentWind' | 'depthM'>;

const RAD = Math.PI / 180;
const KNOT_M_S = 1852 / 3600;

/** By the WGS 84 ellipsoid's radii of curvature at the origin. */
export function toLatLon(origin: LatLon, { x, y }: Point): LatLon {
  const [radiusM, eccentricity2] = [6_378_137, 0.006_694_38];
  const w = Math.sqrt(1 - eccentricity2 * Math.sin(origin.latDeg * RAD) ** 2);
  const lonDeg = origin.lonDeg + x / ((radiusM / w) * Math.cos(origin.latDeg * RAD)) / RAD;
  return {
    latDeg: origin.latDeg + y / ((radiusM * (1 - eccentricity2)) / w ** 3) / RAD,
    lonDeg: ((lonDeg + 540) % 360) - 180,
  };
}

/** An error that wanders over minutes; jumps of 25 to 800 m about twice an hour; and a few seconds lost. */
export function makeFixes(moments: Moment[], noiseM: number, seed: number): Fix[] {
  const chance = new Chance(seed, 304);
  const memoryS = chance.spread(30, 300);
  const [east, north] = [chance.wander(memoryS, 1), chance.wander(memoryS, 1)];
  let upset: Fix = { x: 0, y: 0, state: 'good' };
  let leftS = 0;
  return moments.map(({ antenna }) => {
    if (--leftS <= 0) upset = { x: 0, y: 0, state: 'good' };
    if (leftS <= 0 && chance.odds(1 / 1500)) {
      const [farM, toward] = [chance.spread(25, 800), chance.between(0, 2 * Math.PI)];
      const state = chance.pick(['wild', 'wild', 'wild', 'wild-and-poor', 'lost'] as const);
      upset = { x: farM * Math.cos(toward), y: farM * Math.sin(toward), state };
      leftS = chance.pick([1, 1, 1, 2, 3, 5, 8]);
    }
    return {
      x: antenna.x + upset.x + noiseM * (0.99 * east() + 0.14 * chance.normal()),
      y: antenna.y + upset.y + noiseM * (0.99 * north() + 0.14 * chance.normal()),
      state: upset.state,
    };
  });
}

function sentence(body: string): string {
  let sum = 0;
  for (let index = 0; index < body.length; index++) sum ^= body.charCodeAt(index);
  return `$${body}*${sum.toString(16).toUpperCase().padStart(2, '0')}\r\n`;
}

function degreesAndMinutes(degrees: number, digits: number, signs: string): string {
  const units = Math.round(Math.abs(degrees) * 6e6);
  const text = String(Math.floor(units / 6e6) * 1e7 + (units % 6e6)).padStart(digits + 7, '0');
  return `${text.slice(0, -5)}.${text.slice(-5)},${signs[degrees < 0 ? 1 : 0]}`;
}

const bearing = (degrees: number): string =>
  ((((Math.round(degrees * 10) % 3600) + 3600) % 3600) / 10).toFixed(1);

/** The sentence that gives the date comes first in each second. */
function positionSentences(bridge: Bridge, { timeMs, velocity }: Sensed, fix: Fix, chance: Chance): string {
  const iso = new Date(timeMs).toISOString();
  const [year, month, day] = [iso.slice(0, 4), iso.slice(5, 7), iso.slice(8, 10)];
  const time = `${iso.slice(11, 13)}${iso.slice(14, 16)}${iso.slice(17, 19)}.00`;
  const { latDeg, lonDeg } = toLatLon(bridge.origin, fix);
  const lost = fix.state === 'lost';
  const place = lost ? ',,,' : `${degreesAndMinutes(latDeg, 2, 'NS')},${degreesAndMinutes(lonDeg, 3, 'EW')}`;
  const [status, mode] = lost ? 'VN' : 'AA';

  let text: string;
  if (bridge.position.startsWith('ZDA')) text = sentence(`GPZDA,${time},${day},${month},${year},00,00`);
  else {
    const [east, north] = [velocity.x + 0.05 * chance.normal(), velocity.y + 0.05 * chance.normal()];
    const way = `${(Math.hypot(east, north) / KNOT_M_S).toFixed(1)},${bearing(Math.atan2(east, north) / RAD)}`;
    text = sentence(
      `GPRMC,${time},${status},${place},${lost ? ',' : way},${day}${month}${year.slice(2)},,,${mode}`,
    );
  }
  if (bridge.position.endsWith('GLL')) text += sentence(`GPGLL,${place},${time},${status},${mode}`);
  if (bridge.position.endsWith('GGA')) {
    const quality = lost ? '0,00,' : fix.state === 'wild-and-poor' ? '1,04,9.5' : '1,10,1.0';
    text += sentence(`GPGGA,${time},${place},${quality},20.0,M,0.0,M,,`);
  }
  return text;
}

/** The night's NMEA 0183 log: position and heading each second, wind every 2 s and depth every 5 s. */
export function writeNmea(hull: Hull, bridge: Bridge, moments: Sensed[], fixes: Fix[], seed: number): string {
  const chance = new Chance(seed, 305);
  const magnetic = bridge.heading === 'HDG';
  const variationDeg = Math.round(chance.between(-20, 20));
  const [biasDeg, deviationDeg] = [chance.between(-0.7, 0.7), magnetic ? chance.between(-2, 2) : 0];
  const variation = `${Math.abs(variationDeg).toFixed(1)},${variationDeg < 0 ? 'W' : 'E'}`;
  const seconds = moments.map((moment, second) => {
    let text = positionSentences(bridge, moment, fixes[second] as Fix, chance);
    const errorDeg = biasDeg + deviationDeg * Math.sin(moment.headingDeg * RAD) + 0.15 * chance.normal();
    const headingDeg = moment.headingDeg + errorDeg;
    if (bridge.heading === 'HDT') text += sentence(`HEHDT,${bearing(headingDeg)},T`);
    if (bridge.heading === 'THS') text += sentence(`HETHS,${bearing(headingDeg)},A`);
    if (magnetic) text += sentence(`HCHDG,${bearing(headingDeg - variationDeg)},0.0,E,${variation}`);
    if (second % 2 === 0) {
      const { x, y } = moment.apparentWind;
      const knots = (Math.hypot(x, y) / KNOT_M_S).toFixed(1);
      text += sentence(`WIMWV,${bearing(Math.atan2(y, -x) / RAD)},R,${knots},N,A`);
    }
    if (second % 5 === 0) {
      const underKeelM = moment.depthM - hull.draughtM + 0.1 * chance.normal();
      text += sentence(`SDDPT,${underKeelM.toFixed(1)},${hull.draughtM.toFixed(1)},`);
    }
    return text;
  });
  return seconds.join('');
}
