import { assumedConditions } from '../../../shared-rules/anchor-watch/assumed.js';
import { hawseAt, type Sight } from '../../../shared-rules/anchor-watch/drag-detector.js';
import { FixScreen } from '../../../shared-rules/anchor-watch/fix-screen.js';
import { Sounding } from '../../../shared-rules/anchor-watch/sounding.js';
import { tackleOf } from '../../../shared-rules/anchor-watch/tackle.js';
import { WatchedAnchor } from '../../../shared-rules/anchor-watch/watched-anchor.js';
import { findLimit } from '../../../shared-rules/schedule/schedule.js';
import type { WatchSettings } from '../../../shared-rules/watch/settings.js';
import type { AnchorageState, AnchorSpell, AssumedConditions, Fix } from '../../api/anchor.js';
import type { Weather } from '../../api/machines.js';
import { InputError } from '../../base/input-error.js';
import type { Context } from '../../context.js';
import { antennaOf, readsFromShip } from '../../vessel/ship-instruments.js';
import type { AlarmList } from '../alarms/alarm-list.js';
import type { LoadSink } from '../detection/machine-watch.js';
import type { WatchSources } from '../lookout.js';
import { tallyWind } from '../stays/tallies.js';
import { AnchorAlarms, AnchorageAlarms } from './anchor-alarms.js';
import type { AnchorageDocument, Anchorages } from './anchorages.js';
import { type AnchorCorrection, applyCorrection } from './correction.js';
import { DragTally } from './drag-tally.js';
import { downReadout, statusOf } from './readout.js';
import { newSpell, tallySpell, tallyTension } from './spell.js';

/** A position is shown, and counts as known, for this long after the last fix that was believed. */
const knownForS = 12;
/** The fix's error is taken to grow with an HDOP above this. */
const usualHdop = 2;

interface Station {
  anchor: WatchedAnchor;
  alarms: AnchorAlarms;
  drags: DragTally;
  spell?: AnchorSpell;
}

/** The anchor watch. It sets itself when an anchor lands, and ends when the last is aweigh. */
export class AnchorLookout {
  private readonly stations = new Map<string, Station>();
  private readonly screen: FixScreen;
  private readonly sounding = new Sounding();
  private alarms: AnchorageAlarms | undefined;
  private lastFix: Fix | null = null;
  private expectsPosition: boolean;
  private ship: Sight | null = null;
  private depthM: number | null = null;

  constructor(
    private readonly context: Pick<Context, 'vessel' | 'schedule' | 'clock'>,
    private readonly sources: WatchSources,
    private readonly parts: { settings: WatchSettings; list: AlarmList; anchorages: Anchorages },
  ) {
    this.screen = new FixScreen(parts.settings.fix_error_m);
    this.expectsPosition = readsFromShip(context.vessel, 'position');
  }

  start(): void {
    const { vessel, schedule, clock } = this.context;
    const { settings, list, anchorages } = this.parts;
    anchorages.start();
    const open = anchorages.current;
    const kept = new Map(open?.down);
    const spells = open?.spells.filter(({ aweighAtMs }) => aweighAtMs === undefined) ?? [];
    this.alarms = new AnchorageAlarms(
      { list, clock },
      Math.max(0, settings.position_lost_s - knownForS),
      findLimit(schedule, 'acceptable_wind_speed')?.value ?? null,
    );
    for (const windlass of vessel.windlasses) {
      const { id } = windlass;
      this.stations.set(id, {
        anchor: new WatchedAnchor(
          tackleOf(vessel, windlass, antennaOf(vessel)),
          settings.fix_error_m,
          kept.get(id),
        ),
        alarms: new AnchorAlarms({ list, clock }, id),
        drags: new DragTally(clock),
        spell: spells.find(({ machine }) => machine === id),
      });
    }
    for (const spell of spells) if (!this.stations.has(spell.machine)) spell.aweighAtMs = clock.nowMs();
    this.expectsPosition ||= spells.some(({ position }) => position !== null);
  }

  tick(weather: Weather, meanWindMps: number | null, stepS: number): void {
    const timeS = this.context.clock.monotonicMs() / 1000;
    const fix = this.takeFix(timeS);
    this.depthM = this.sounding.take(weather.depthM, timeS);
    const { ship, depthM } = this;
    const downCount = [...this.stations.values()].filter(({ anchor }) => anchor.down).length;
    let hasChanged = false;
    for (const [id, station] of this.stations) {
      const { anchor } = station;
      const { payoutM, tensionKn, quality } = this.sources.machines.state(id);
      const underTrial = this.sources.underTrial(id);
      const [wasDown, wasDragging] = [station.spell !== undefined, anchor.down?.drag.isDragging];
      const countedM = quality.includes('unreferenced') ? null : payoutM;
      anchor.take({
        timeS,
        payoutM: countedM,
        tensionKn,
        depthM,
        windMps: meanWindMps,
        windFromDeg: weather.windFromDeg,
        isShared: downCount > (anchor.down ? 1 : 0),
        ship,
        fix,
        underTrial,
      });
      this.follow(id, station, stepS, underTrial);
      hasChanged ||= wasDown !== (anchor.down !== undefined) || wasDragging !== anchor.down?.drag.isDragging;
    }
    const { anchorages } = this.parts;
    if (anchorages.current) this.keep(anchorages.current, weather, meanWindMps, stepS);
    else this.alarms?.end();
    if (hasChanged) anchorages.checkpoint();
  }

  state(): AnchorageState | undefined {
    const open = this.parts.anchorages.current;
    if (!open) return undefined;
    const { ship } = this;
    const { anchorage, assumed } = open;
    const shared = { ship, bottom: anchorage.bottom, assumed, isSounded: this.depthM !== null };
    const anchors = [...this.stations].flatMap(([machine, { anchor, spell }]) =>
      spell
        ? {
            machine,
            downAtMs: spell.downAtMs,
            drags: spell.drags ?? [],
            ...downReadout(anchor, { ...shared, underTrial: this.sources.underTrial(machine) }),
          }
        : [],
    );
    return {
      ...anchorage,
      ship: ship?.antenna ?? null,
      headingDeg: ship?.headingDeg ?? null,
      anchors,
      assumed,
    };
  }

  /** `tick` is called between the correction and its note, since either may be the anchorage's first or last. */
  correct(machine: string, correction: AnchorCorrection, by: string, tick: () => void): void {
    const station = this.stations.get(machine);
    if (!station) {
      throw new InputError(
        `There is no windlass "${machine}". The windlasses are: ${[...this.stations.keys()].join(', ')}.`,
        404,
      );
    }
    const { anchorages } = this.parts;
    const timeS = this.context.clock.monotonicMs() / 1000;
    const what = `${machine}: ${applyCorrection(station.anchor, correction, { ship: this.ship, isSounded: this.depthM !== null, timeS })}`;
    const wasOpen = anchorages.current !== undefined;
    anchorages.note(by, what);
    tick();
    station.drags.takeCorrection(station.anchor, this.ship);
    if (!wasOpen) anchorages.note(by, what);
    anchorages.checkpoint();
  }

  sinkFor(machine: string): LoadSink | undefined {
    const spell = this.stations.get(machine)?.spell;
    return (
      spell && {
        add: (loadKn, _stepS, timeMs) => tallyTension(spell, loadKn, timeMs),
        nodeFound: () => undefined,
      }
    );
  }

  /** Returns the fix if it is new and believed. */
  private takeFix(timeS: number): Sight | null {
    const { position = null, headingDeg = null } = this.sources.navigation?.() ?? {};
    const isBelieved = position !== null && position !== this.lastFix && this.screen.take(position, timeS);
    this.lastFix = position;
    this.expectsPosition ||= position !== null;
    const errorM = this.screen.errorM * Math.max(1, (position?.hdop ?? 0) / usualHdop);
    const antenna = this.screen.position(timeS, knownForS);
    this.ship = antenna && { antenna, headingDeg, errorM };
    return isBelieved ? { antenna: position, headingDeg, errorM } : null;
  }

  private assumedFor({ tackle, down }: WatchedAnchor): AssumedConditions {
    return assumedConditions(
      this.context.vessel,
      this.context.schedule,
      tackle.cableM,
      down?.landedInM ?? null,
    );
  }

  private follow(machine: string, station: Station, stepS: number, underTrial: boolean): void {
    const { anchor, alarms } = station;
    const { anchorages, list } = this.parts;
    const { clock } = this.context;
    if (!anchor.down) {
      alarms.end();
      if (station.spell) station.spell.aweighAtMs = clock.nowMs();
      station.spell = undefined;
      return;
    }
    const open = anchorages.current ?? anchorages.open(this.assumedFor(anchor), list.causes());
    if (!station.spell) {
      station.spell = newSpell(machine, clock.nowMs());
      open.spells.push(station.spell);
    }
    const { bottom } = open.anchorage;
    station.drags.take(station.spell, anchor, this.ship);
    tallySpell(station.spell, anchor, bottom);
    if (statusOf(anchor, { ship: this.ship, underTrial }) === 'unwatched') station.spell.unwatchedS += stepS;
    alarms.tick(anchor, bottom, open.assumed, stepS, underTrial);
  }

  private keep(open: AnchorageDocument, weather: Weather, meanWindMps: number | null, stepS: number): void {
    const { anchorages } = this.parts;
    const { ship } = this;
    open.countedToMs = this.context.clock.nowMs();
    open.durationS += stepS;
    open.down = [];
    let riding: WatchedAnchor | undefined;
    for (const [machine, { anchor }] of this.stations) {
      if (!anchor.down) continue;
      open.down.push([machine, anchor.down]);
      riding ??= anchor;
    }
    if (!riding) {
      this.alarms?.end();
      anchorages.close();
      return;
    }
    const [first] = open.spells;
    open.anchorage.position = first?.draggedFrom ?? first?.position ?? null;
    if (open.durationS < 60 || riding.isWorked) open.assumed = this.assumedFor(riding);
    open.wind.designWindMps = open.assumed.windMps;
    tallyWind(open.wind, meanWindMps, weather.windFromDeg, stepS, open.countedToMs);
    if (ship) anchorages.plot(hawseAt(riding.tackle, ship).at);
    const isPositionLost = !ship && this.expectsPosition;
    this.alarms?.tick(
      { isPositionLost, meanWindMps, depthM: riding.down?.depthM ?? null, assumed: open.assumed },
      stepS,
    );
  }
}
