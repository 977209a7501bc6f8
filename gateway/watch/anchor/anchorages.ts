import { storedForm } from '../../../shared-rules/anchor-watch/anchor-place.js';
import type { DownState } from '../../../shared-rules/anchor-watch/watched-anchor.js';
import type {
  Anchorage,
  AnchorSpell,
  AssumedConditions,
  Correction,
  LatLon,
  Track,
} from '../../api/anchor.js';
import type { Alarm, AnchorageReport } from '../../api/watch.js';
import { InputError } from '../../base/input-error.js';
import type { Context } from '../../context.js';
import { replayedMachines } from '../../vessel/source-section.js';
import type { AlarmLog } from '../alarms/alarm-log.js';
import { Documents } from '../journal/documents.js';
import type { Journal } from '../journal/journal.js';
import { alarmsDuring, emptyWindTally, reportedWind, type WindTally } from '../stays/tallies.js';

const mostTrackPoints = 1000;
const mostCorrections = 100;
/** The track is the bulk of an anchorage, and the least harm to lose. */
const trackEveryS = { point: 10, stored: 300 };

export interface AnchorageDocument {
  anchorage: Anchorage;
  durationS: number;
  /** The wall time up to which `durationS` has been counted. */
  countedToMs: number;
  spells: AnchorSpell[];
  /** By machine, the watch on each anchor that is still down. */
  down: [machine: string, DownState][];
  assumed: AssumedConditions;
  wind: WindTally;
  corrections: Correction[];
  alarmsAtOpening: Alarm[];
  /** Its part of the alarm log. */
  afterSeq: number;
  lastSeq?: number;
}

/** Anchorages, numbered from 1: each from the first anchor's landing until the last is aweigh. */
export class Anchorages {
  current: AnchorageDocument | undefined;

  private readonly documents: Documents<number, AnchorageDocument>;
  private readonly tracks: Documents<number, Track>;
  private currentTrack: Track = [];
  private lastNumber = 0;
  private pointAtS = Number.NEGATIVE_INFINITY;
  private trackStoredAtS = 0;

  constructor(
    private readonly context: Pick<Context, 'vessel' | 'clock' | 'simulated'>,
    journal: Journal,
    private readonly log: AlarmLog,
  ) {
    this.documents = new Documents(journal, 'watch_anchorages');
    this.tracks = new Documents(journal, 'watch_tracks');
  }

  get closedCount(): number {
    return this.lastNumber - (this.current ? 1 : 0);
  }

  start(): void {
    this.lastNumber = this.documents.lastStoredId() ?? 0;
    const last = this.documents.get(this.lastNumber);
    if (!last || last.anchorage.closedAtMs !== undefined) return;
    // Only the wall clock knows how long the gateway was off.
    const offS = Math.max(0, this.context.clock.nowMs() - last.countedToMs) / 1000;
    last.durationS += offS;
    for (const spell of last.spells) if (spell.aweighAtMs === undefined) spell.unwatchedS += offS;
    this.current = last;
    this.currentTrack = this.tracks.get(this.lastNumber) ?? [];
  }

  open(assumed: AssumedConditions, standing: Alarm[]): AnchorageDocument {
    const nowMs = this.context.clock.nowMs();
    this.currentTrack = [];
    this.pointAtS = Number.NEGATIVE_INFINITY;
    this.trackStoredAtS = 0;
    this.current = {
      anchorage: {
        id: String(++this.lastNumber),
        place: null,
        bottom: null,
        openedAtMs: nowMs,
        position: null,
      },
      durationS: 0,
      countedToMs: nowMs,
      spells: [],
      down: [],
      assumed,
      wind: emptyWindTally(assumed.windMps),
      corrections: [],
      alarmsAtOpening: standing,
      afterSeq: this.log.lastSeq,
    };
    return this.current;
  }

  close(): void {
    if (!this.current) return;
    this.current.anchorage.closedAtMs = this.context.clock.nowMs();
    this.current.lastSeq = this.log.lastSeq;
    this.checkpoint(true);
    this.current = undefined;
  }

  /** The older half of a full track is thinned, so that the last hour keeps its detail. */
  plot({ latDeg, lonDeg }: LatLon): void {
    const durationS = this.current?.durationS ?? 0;
    if (durationS - this.pointAtS < trackEveryS.point) return;
    this.pointAtS = durationS;
    const point = {
      timeMs: this.context.clock.nowMs(),
      latDeg: Number(latDeg.toFixed(6)),
      lonDeg: Number(lonDeg.toFixed(6)),
    };
    if (this.currentTrack.push(point) <= mostTrackPoints) return;
    const older = this.currentTrack.splice(0, mostTrackPoints / 2);
    const spacingMs = (point.timeMs - (older[0]?.timeMs ?? 0)) / (0.4 * mostTrackPoints);
    const slot = (at: number): number => Math.floor((older[at]?.timeMs ?? Number.NaN) / spacingMs);
    const thinned = older.filter((_, at) => slot(at) !== slot(at - 1));
    // A clock that was set back spoils the spacing, and must not let the track grow.
    this.currentTrack.unshift(...thinned.slice(-0.45 * mostTrackPoints));
  }

  note(by: string, what: string): void {
    const corrections = this.current?.corrections ?? [];
    if (corrections.push({ timeMs: this.context.clock.nowMs(), by, what }) > mostCorrections)
      corrections.shift();
  }

  /** A closed anchorage is final. */
  describe(
    id: string,
    { place, bottom }: Partial<Pick<Anchorage, 'place' | 'bottom'>>,
    by: string,
  ): Anchorage {
    const found = this.find(id);
    if (found !== this.current)
      throw new InputError(`Anchorage ${id} has ended, and its report is final.`, 409);
    const { anchorage } = found;
    if (place !== undefined) anchorage.place = place;
    if (bottom !== undefined && bottom !== anchorage.bottom) {
      anchorage.bottom = bottom;
      this.note(by, `Bottom: ${bottom?.replace('-', ' ') ?? 'not known'}.`);
    }
    this.checkpoint();
    return anchorage;
  }

  checkpoint(withTrack = false): void {
    const { current } = this;
    if (!current) return;
    const down = current.down.map(([machine, state]): [string, DownState] => {
      const { drag } = state;
      return [machine, { ...state, drag: { ...drag, place: drag.place && storedForm(drag.place) } }];
    });
    this.documents.put(this.lastNumber, { ...current, down });
    if (!withTrack && current.durationS - this.trackStoredAtS < trackEveryS.stored) return;
    this.trackStoredAtS = current.durationS;
    this.tracks.put(this.lastNumber, this.currentTrack);
  }

  /** Newest first. */
  list(limit: number, before = Number.POSITIVE_INFINITY): Anchorage[] {
    const numbers = Array.from({ length: limit }, (_, back) => Math.min(this.lastNumber, before - 1) - back);
    return numbers.filter((number) => number > 0).map((number) => this.find(String(number)).anchorage);
  }

  track(id: string): Track {
    return this.find(id) === this.current ? this.currentTrack : (this.tracks.get(Number(id)) ?? []);
  }

  report(id: string): AnchorageReport {
    const found = this.find(id);
    const { anchorage, durationS, assumed, corrections } = found;
    const { vessel, simulated } = this.context;
    return {
      vessel: { id: vessel.vessel.id, name: vessel.vessel.name },
      simulated,
      replayed: replayedMachines(vessel),
      anchorage,
      durationS,
      anchors: found.spells,
      assumed,
      wind: reportedWind(found.wind, durationS),
      corrections,
      track: this.track(id),
      ...alarmsDuring(this.log, found),
    };
  }

  private find(id: string): AnchorageDocument {
    if (this.current?.anchorage.id === id) return this.current;
    const found = /^[1-9]\d{0,9}$/.test(id) ? this.documents.get(Number(id)) : undefined;
    if (!found) throw new InputError(`There is no anchorage ${id}.`, 404);
    return found;
  }
}
