import {
  makeNight,
  type NightOptions,
  radiusAlarm,
  type ShipName,
  scoreNight,
} from '../../../truth/anchor/index.js';
import { makeRoadsteadNight } from '../../../truth/roadstead/index.js';
import { reviewMade } from '../review/known-truth.js';

const models = { anchor: makeNight, roadstead: makeRoadsteadNight };

/** `depth: false` leaves the sounder out of the NMEA log. */
type Options = NightOptions & { depth?: boolean };

const kinds: Record<string, Options> = {
  holding: {},
  dragging: { drag: true },
  'holding-no-heading': { heading: false },
  'dragging-no-heading': { heading: false, drag: true },
  'holding-no-tension': { tension: false },
  'dragging-no-tension': { tension: false, drag: true },
  'holding-no-depth': { depth: false },
  'dragging-no-depth': { depth: false, drag: true },
};

export const nightCases = Object.fromEntries(
  (['anchor', 'roadstead'] as const).flatMap((model) =>
    Object.entries(kinds).flatMap(([kind, options]) =>
      (['ship', 'yacht'] as const).map(
        (ship) =>
          [`${model === 'anchor' ? '' : `${model}-`}${ship}-${kind}`, { model, ship, options }] as const,
      ),
    ),
  ),
);

/** One modelled night through `review`, and through a plain radius alarm. */
export function score(ship: ShipName, seed: number, options: Options, model: keyof typeof models = 'anchor') {
  const night = models[model](ship, seed, options);
  const { plan, bridge, drag } = night.truth;
  const sentences = night
    .nmea()
    .split('\n')
    .filter((line) => options.depth !== false || !line.startsWith('$SDDPT'));
  return {
    seed,
    isSeenToLand: plan.letsGo,
    isOnDateLine: Math.abs(bridge.origin.lonDeg) > 179.5,
    dragMps: drag?.meanSpeed,
    watch: scoreNight(night, reviewMade(night, sentences)),
    radius: scoreNight(night, radiusAlarm(night)),
  };
}
