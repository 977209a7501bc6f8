// A second model of nights at anchor, made without reference to the watch or to the first model's physics.
// Chain has friction on a sloping bottom, the anchor sets as it digs in, and every instrument errs a little.
export { makeRoadsteadNight, type RoadsteadNight, type RoadsteadOptions } from './night.js';
