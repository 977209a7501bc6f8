import type { NightOptions } from '../anchor/night.js';
import { HULLS, type ShipName } from '../anchor/ships.js';
import { Chance } from '../watch/chance.js';

export interface RoadsteadOptions extends NightOptions {
  /** A textbook night: steady wind, no tide, a flat bottom without friction, white noise and true instruments. */
  plain?: boolean;
}

export type Plan = ReturnType<typeof drawPlan>;

/** Times are seconds from the approach. Every draw is made, whatever the options. */
export function drawPlan(ship: ShipName, seed: number, options: RoadsteadOptions) {
  const [hull, chance] = [HULLS[ship], new Chance(seed, ship === 'ship' ? 401 : 402)];
  const choose = (given: boolean | undefined, odds: number): boolean => {
    const drawn = chance.odds(odds);
    return given ?? drawn;
  };
  const plain = choose(options.plain, 0.2);
  const rough = plain ? 0 : 1;
  const [letsGo, gale] = [choose(options.letsGo, 0.6), choose(options.gale, 0.3)];
  const logFromS = Math.round(chance.between(3600, 6000)) * (letsGo ? 0 : 1);
  const lengthS = Math.max(4, options.hours ?? 8) * 3600;
  const blowAtS = logFromS + chance.between(3600, lengthS / 2);
  const depthM = chance.between(...hull.depthsM);
  const scope = ship === 'ship' ? chance.between(3.5, 6) : chance.between(3.5, 7);

  const drawnSpeed = chance.odds(1 / 3) ? 0.03 : chance.spread(0.03, 0.5);
  const [early, soonS, share] = [chance.odds(0.3), chance.between(300, 1200), chance.between(0, 1)];
  const speed = typeof options.drag === 'number' ? options.drag : drawnSpeed;
  const laterS = gale ? blowAtS + 2400 + share * 2400 : logFromS + 3600 + share * (lengthS - 7200);
  const drag = {
    speed,
    /** It waits for both: this long after the anchor is set and the log has begun, and this time. */
    soonS,
    notBeforeS: early && !gale ? 0 : laterS,
    /** It moves for this share of each `fitS`; 1 is a steady drag. */
    duty: Math.min(1, chance.pick([1, 1, 0.25, 0.5]) + speed),
    fitS: chance.between(120, 480),
  };
  const breeze = chance.between(plain ? 6 : 2, 13);
  return {
    hull,
    seed,
    plain,
    letsGo,
    gale,
    twoAnchors: choose(options.twoAnchors, 0.12),
    weighs: choose(options.weighs, 0.3) && !options.drag,
    dateLine: choose(options.dateLine, 0.2),
    drag: options.drag ? drag : undefined,
    logFromS,
    endS: logFromS + lengthS,
    depthM,
    payoutM: Math.min(
      (scope + (gale && ship === 'yacht' ? 2 : 0)) * (depthM + hull.cable.hawseM),
      0.85 * hull.cable.lengthM,
    ),
    slope: rough * chance.between(0, ship === 'ship' ? 0.015 : 0.03),
    /** Of chain on the bottom: from mud to sand. An anchor that drags early lies in ooze. */
    friction: rough * chance.between(0.4, 1) * (options.drag && early ? 0.6 : 1),
    setsM: rough * chance.between(0.03, 0.17) * hull.dragLimitM,
    tideM: rough * chance.between(0.2, 2),
    streamSpeed: rough * chance.pick([0.1, 0.5, 1, 1]) * chance.between(0.4, 1.1),
    breeze: options.drag && !gale && (plain || early) ? 9 + 0.4 * breeze : breeze,
    blowAtS,
    blowSpeed: gale ? chance.between(17.5, 24) : chance.between(0, 16) * rough,
    veers: chance.odds(0.65),
    /** How far forward of midships the wind acts on a fine bow, in lengths: the more, the more she yaws. */
    windLead: rough * chance.between(0.05, 0.28),
    sounderX: rough * chance.pick([0.4, 0.1, -0.3]) * hull.lengthM,
  };
}
