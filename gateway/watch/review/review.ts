import { pino } from 'pino';
import { computeSchedule } from '../../../shared-rules/index.js';
import type { AlarmChange } from '../../api/watch.js';
import type { Clock } from '../../base/clock.js';
import { Events } from '../../base/events.js';
import { InputError } from '../../base/input-error.js';
import { NmeaFeed } from '../../intake/instruments/nmea-feed.js';
import { WeatherStation } from '../../intake/instruments/weather-station.js';
import { type NmeaLog, timeSentences } from '../../readers/nmea-log.js';
import { openStoreInMemory } from '../../store/store.js';
import { nmeaSection } from '../../vessel/nmea-section.js';
import type { VesselFile } from '../../vessel/schema.js';
import { Watch } from '../watch.js';
import { AnchorNotes } from './anchor-notes.js';
import { type RecordedLog, RecordedMachine, unrecordedState } from './recorded-machine.js';

export type { RecordedLog };

export interface Recordings {
  logs: RecordedLog[];
  /** Lines as they were logged, or already timed. */
  nmea?: string[] | NmeaLog;
}

export interface Review {
  /** Oldest first, as in the alarm log. */
  changes: AlarmChange[];
  /** What the anchor watch lacked, once for each anchor. */
  notes: string[];
}

/** The most time between two looks while anything is being recorded, and once nothing has been for long. */
const stepMs = { usual: 1000, inLongGap: 3_600_000 };
const longGapMs = 3_600_000;
/** Reading the watch's whole state at every look would slow a review. */
const notesEveryMs = 5000;
const log = pino({ enabled: false });

export function checkMachines(vessel: VesselFile, ids: string[]): void {
  const known = [...vessel.windlasses, ...vessel.winches].map(({ id }) => id);
  for (const [at, id] of ids.entries()) {
    if (!known.includes(id)) {
      throw new InputError(
        `There is no machine ${JSON.stringify(id)}. The vessel file has: ${known.join(', ')}.`,
      );
    }
    if (ids.indexOf(id) < at)
      throw new InputError(`${id} is given two logs. Join them, or review each alone.`);
  }
}

/** The logs take the place of every node and input, and all that the NMEA holds is read. */
function asRecorded(
  vessel: VesselFile,
  hasNmea: boolean,
): { watched: VesselFile; heard: NonNullable<VesselFile['nmea']> } {
  const reads = nmeaSection.shape.inputs.element.shape.reads.element.options;
  const watched = {
    ...vessel,
    windlasses: vessel.windlasses.map((windlass) => ({ ...windlass, node: undefined })),
    winches: vessel.winches.map((winch) => ({ ...winch, node: undefined })),
    nmea: hasNmea ? vessel.nmea : undefined,
    signalk: hasNmea ? vessel.signalk : undefined,
  };
  const checksum = vessel.nmea?.inputs.find((input) => input.checksum === 'optional')?.checksum;
  const { transducer_depth_m, variation_deg } = vessel.signalk ?? {};
  return {
    watched,
    heard: {
      transducer_depth_m,
      variation_deg,
      ...vessel.nmea,
      inputs: [{ serial: 'recording', reads, checksum }],
    },
  };
}

/**
 * Runs the gateway's own watch over recordings, on their clock and as fast as it can. Nothing is stored
 * or sent. `afterStep` may look at the watch, or act on it as an officer would.
 */
export function review(
  vessel: VesselFile,
  { logs, nmea }: Recordings,
  afterStep?: (watch: Watch, nowMs: number) => void,
): Review {
  checkMachines(
    vessel,
    logs.map(({ machine }) => machine),
  );
  const { sentences, timeMs: heardMs } = Array.isArray(nmea)
    ? timeSentences(nmea)
    : (nmea ?? { sentences: [], timeMs: [] });
  const machines = logs.map((each) => new RecordedMachine(each));
  const byId = new Map(logs.map(({ machine }, at) => [machine, machines[at]]));
  let heard = 0;
  const nextMs = (): number => {
    let soonestMs = heardMs[heard] ?? Number.POSITIVE_INFINITY;
    for (const machine of machines) soonestMs = Math.min(soonestMs, machine.nextMs);
    return soonestMs;
  };
  const startMs = nextMs();
  if (!Number.isFinite(startMs)) return { changes: [], notes: [] };

  let nowMs = startMs;
  const clock: Clock = { nowMs: () => nowMs, monotonicMs: () => nowMs - startMs };
  const changes: AlarmChange[] = [];
  const events = new Events().on('alarm', (change) => changes.push({ ...change, replayed: true }));
  const recorded = asRecorded(vessel, nmea !== undefined);
  const station = new WeatherStation(clock);
  const feed = new NmeaFeed({ vesselFolder: '.', clock, log }, recorded.heard, station);
  const store = openStoreInMemory();
  const watch = new Watch(
    {
      vessel: recorded.watched,
      schedule: computeSchedule(vessel),
      store,
      events,
      clock,
      log,
      simulated: false,
    },
    {
      machines: {
        state: (id) => byId.get(id)?.state(nowMs) ?? unrecordedState(id),
        setInUse: () => undefined,
        commitWith: () => undefined,
      },
      underTrial: () => false,
      weather: () => station.current(),
      navigation: () => station.navigation(),
    },
  );
  const anchorNotes = new AnchorNotes(
    vessel.windlasses.map(({ id }) => id).filter((id) => byId.has(id) || logs.length === 0),
  );

  try {
    watch.start();
    let lookedAtMs = startMs;
    let recordedAtMs = startMs;
    let notedAtMs = startMs;
    for (let dueMs = startMs; Number.isFinite(dueMs); dueMs = nextMs()) {
      const isLongGap = nowMs - recordedAtMs > longGapMs;
      nowMs = Math.min(dueMs, lookedAtMs + (isLongGap ? stepMs.inLongGap : stepMs.usual));
      if (nowMs === dueMs) recordedAtMs = nowMs;
      while ((heardMs[heard] as number) <= nowMs) feed.replay(sentences[heard++] as string);
      for (const machine of machines)
        if (machine.nextMs <= nowMs) events.emit('samples', machine.take(nowMs));
      if (nowMs - lookedAtMs < stepMs.usual) continue;
      lookedAtMs = nowMs;
      watch.tickIfDue();
      afterStep?.(watch, nowMs);
      if (nowMs - notedAtMs < notesEveryMs) continue;
      const anchorage = watch.anchorages.current && watch.state().anchorage;
      if (anchorage) anchorNotes.take(anchorage, (nowMs - notedAtMs) / 1000);
      notedAtMs = nowMs;
    }
  } finally {
    watch.stop();
    store.close();
  }
  return { changes, notes: anchorNotes.notes() };
}
