import type { MachineState } from '../api/machines.js';

/** The state of a machine that nothing reads. */
export const withoutNode: Omit<MachineState, 'machine' | 'origin'> = {
  link: 'none',
  live: false,
  timeMs: null,
  ageS: null,
  tensionKn: null,
  payoutM: null,
  speedMPerMin: null,
  layer: null,
  quality: [],
  nodeAlarms: [],
};
