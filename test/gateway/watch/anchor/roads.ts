import { pino } from 'pino';
import { onTestFinished } from 'vitest';
import type { AlarmChange } from '../../../../gateway/api/watch.js';
import { Events } from '../../../../gateway/base/events.js';
import { openStoreInMemory } from '../../../../gateway/store/store.js';
import { vesselSchema } from '../../../../gateway/vessel/schema.js';
import { unrecordedState } from '../../../../gateway/watch/review/recorded-machine.js';
import { Watch } from '../../../../gateway/watch/watch.js';
import { lengthOf, offsetOf } from '../../../../shared-rules/anchor-watch/plane.js';
import { computeSchedule } from '../../../../shared-rules/index.js';
import { toLatLon } from '../../../truth/anchor/index.js';

const origin = { latDeg: -17, lonDeg: 179.9995 };

/** Round figures: her chain weighs 1 kN a metre in water, and her hawse is 30 m above the bottom. */
const windlass = {
  chain: { diameter_mm: 73, grade: 2, length_m: 300, mass_kg_m: 1000 / (0.87 * 9.80665) },
  anchor: { mass_kg: 7000, type: 'ordinary' },
  waterline_at_m: 10,
  hawse: { x_m: 85, y_m: 0 },
};
const ship = {
  format: 1,
  vessel: { id: 'round', name: 'MV Round', type: 'bulk-carrier' },
  rules: 'iacs',
  particulars: { equipment_number: 2500, length_m: 180 },
  windlasses: ['port', 'starboard'].map((id) => ({ id, ...windlass })),
  nmea: { inputs: [{ serial: 'unopened', baud: 4800, reads: ['position'] }], antenna: { x_m: -65, y_m: 0 } },
};

/** By the closed form, for a chain that still touches the bottom. */
export function reachM(lengthM: number, pullKn: number) {
  return lengthM - Math.sqrt(900 + 60 * pullKn) + (pullKn && pullKn * Math.acosh(1 + 30 / pullKn));
}

export function at(x: number, y: number) {
  return toLatLon(origin, { x, y });
}

/** A real watch, a second at a time, with the test placing the hawse. x is east and y north of the first anchor. */
export class Roads {
  readonly changes: AlarmChange[] = [];
  hawse = { x: 0, y: 0 };
  headingDeg = 0;
  has = { position: true, heading: true, tension: true, counter: true };
  fixErrorM = { x: 0, y: 0 };
  weather = { windMps: 10, windFromDeg: 0, depthM: 20 as number | null };
  cables = { port: { payoutM: 0, tensionKn: 0 }, starboard: { payoutM: 0, tensionKn: 0 } };
  underTrial = false;
  watch!: Watch;

  private readonly store = openStoreInMemory();
  private timeS = 0;

  constructor(private readonly changed: object = {}) {
    this.start();
    onTestFinished(() => {
      this.watch.stop();
      this.store.close();
    });
  }

  get anchor() {
    return this.watch.state().anchorage?.anchors[0];
  }

  /** How far the first anchor is thought to be from this point. */
  offBy(x = 0, y = 0) {
    return lengthOf(offsetOf(this.anchor.position, at(x, y)));
  }

  /** As `machine kind`, leaving out the machines' own alarms. */
  logged(change = 'raised') {
    return this.changes
      .filter((each) => each.change === change && /anchor|position/.test(each.kind))
      .map(({ machine, kind }) => `${machine} ${kind}`);
  }

  /** `each` is given the share of the time that has passed. */
  run(seconds: number, each?: (share: number) => void) {
    for (let second = 1; second <= seconds; second++) {
      each?.(second / seconds);
      this.timeS++;
      this.watch.tick();
    }
    return this;
  }

  /** She lies to an anchor on this bearing, head to it. */
  lie(lengthM: number, pullKn: number, bearingDeg = 0, anchor = { x: 0, y: 0 }) {
    const [awayM, angle] = [reachM(lengthM, pullKn), (bearingDeg * Math.PI) / 180];
    this.cables.port = { payoutM: lengthM, tensionKn: pullKn + 30 };
    this.hawse = { x: anchor.x - awayM * Math.sin(angle), y: anchor.y - awayM * Math.cos(angle) };
    this.headingDeg = bearingDeg;
  }

  /** Ends with 150 m out under 100 kN, and the watch settled. */
  letGo() {
    this.run(30, (share) => (this.cables.port = { payoutM: 30 * share, tensionKn: 60 }));
    this.run(300, (share) => this.lie(30 + 120 * share, 100 * Math.max(0, 3 * share - 2)));
    return this.run(900);
  }

  /** Returns how far the anchor had moved when the alarm came. */
  drag(mps: number, mostM = 400) {
    const before = this.logged().length;
    for (let movedM = 0; movedM < mostM; movedM += mps) {
      this.hawse.y -= mps;
      this.run(1);
      if (this.logged().slice(before).includes('port anchor-dragging')) return movedM;
    }
    return Number.POSITIVE_INFINITY;
  }

  restart(offS = 0) {
    this.watch.stop();
    this.timeS += offS;
    this.start();
    return this;
  }

  /** Starts again on an anchorage as some version stored it. */
  restartOn(document: { countedToMs: number }) {
    this.watch.stop();
    this.store.run('INSERT OR REPLACE INTO watch_anchorages VALUES (1, ?)', JSON.stringify(document));
    this.timeS = (document.countedToMs - 1.8e12) / 1000;
    this.start();
    return this;
  }

  private start() {
    const vessel = vesselSchema.parse({ ...ship, ...this.changed });
    const startS = this.timeS;
    const clock = {
      nowMs: () => 1.8e12 + this.timeS * 1000,
      monotonicMs: () => (this.timeS - startS) * 1000,
    };
    const events = new Events().on('alarm', (change) => this.changes.push(change));
    const state = (id: string) => ({
      ...unrecordedState(id),
      payoutM: this.has.counter ? this.cables[id].payoutM : null,
      tensionKn: this.has.tension ? this.cables[id].tensionKn : null,
    });
    const navigation = () => {
      const [{ x, y }, angle] = [this.hawse, (this.headingDeg * Math.PI) / 180];
      const antenna = at(
        x - 150 * Math.sin(angle) + this.fixErrorM.x,
        y - 150 * Math.cos(angle) + this.fixErrorM.y,
      );
      return {
        position: this.has.position ? antenna : null,
        headingDeg: this.has.heading ? this.headingDeg : null,
      };
    };
    this.watch = new Watch(
      {
        vessel,
        schedule: computeSchedule(vessel),
        store: this.store,
        events,
        clock,
        log: pino({ enabled: false }),
        simulated: false,
      },
      {
        machines: { state, setInUse: () => undefined, commitWith: () => undefined },
        underTrial: () => this.underTrial,
        weather: () => this.weather,
        navigation,
      },
    );
    this.watch.start();
  }
}
