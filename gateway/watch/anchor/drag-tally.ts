import { hawseAt, type Sight } from '../../../shared-rules/anchor-watch/drag-detector.js';
import { dragsOf, unendedDrag } from '../../../shared-rules/anchor-watch/drags.js';
import { along, bearingOf, lengthOf, moved, offsetOf } from '../../../shared-rules/anchor-watch/plane.js';
import type { WatchedAnchor } from '../../../shared-rules/anchor-watch/watched-anchor.js';
import type { AnchorSpell, Drag, LatLon } from '../../api/anchor.js';
import type { Clock } from '../../base/clock.js';
import { reachM } from './readout.js';

/** A speed is the mean over this long. Over less, the error of the fixes would pass for one. */
const speedOverS = { least: 30, most: 120 };
/** After a restart or a lost position the anchor's place leaps to catch up with her, which is no speed. */
const catchingUpS = 60;
/** A correction that puts the anchor out of reach is alarmed within this long, even from a slow receiver. */
const contradictedWithinS = 120;

/** Keeps each drag of one anchor apart, so that what an officer corrects between them is no part of any. */
export class DragTally {
  private lay: LatLon | null = null;
  /** The nearest that the anchor can be to where a correction left it, if that was out of the chain's reach. */
  private withinReach: { at: LatLon; untilS: number } | undefined;
  private wake: { at: LatLon; timeS: number }[] = [];
  private timedFromS: number | undefined;

  constructor(private readonly clock: Clock) {}

  /** Call once the watch has looked at the corrected figures. */
  takeCorrection(anchor: WatchedAnchor, ship: Sight | null): void {
    const given = anchor.detector?.position;
    this.withinReach = undefined;
    if (!given || !ship) return;
    const hawse = hawseAt(anchor.tackle, ship).at;
    const [out, mostM] = [offsetOf(given, hawse), reachM(anchor, ship)];
    const untilS = this.clock.monotonicMs() / 1000 + contradictedWithinS;
    if (lengthOf(out) > mostM) this.withinReach = { at: moved(hawse, along(bearingOf(out), mostM)), untilS };
  }

  /** Call before `tallySpell`. */
  take(spell: AnchorSpell, anchor: WatchedAnchor, ship: Sight | null): void {
    const { down, detector } = anchor;
    const at = detector?.position;
    if (!down || !at) return;
    spell.drags ??= dragsOf(spell);
    let drag = unendedDrag(spell);
    if (!down.drag.isDragging) {
      this.lay = at;
      if (!drag) return;
      drag.isOver = true;
      drag.speedMps = null;
      if (down.drag.place?.by === 'officer') drag.correctedAtMs = this.clock.nowMs();
      return;
    }
    const timeS = this.clock.monotonicMs() / 1000;
    if (!drag) {
      // The detector knows best where it first lay, but does not say so of later drags.
      const lay = spell.draggedFrom ? (this.lay ?? spell.position) : down.drag.draggedFrom;
      const from = this.withinReach && timeS < this.withinReach.untilS ? this.withinReach.at : (lay ?? at);
      const alarmedAtMs = this.clock.nowMs();
      drag = { from, to: at, alarmedAtMs, reachM: null, isOver: false, speedMps: null, fastestMps: null };
      spell.drags.push(drag);
      [this.wake, this.timedFromS] = [[], timeS];
    }
    drag.to = at;
    drag.reachM = Math.max(drag.reachM ?? 0, reachM(anchor, ship));
    this.time(drag, timeS, ship !== null);
  }

  private time(drag: Drag, timeS: number, hasPosition: boolean): void {
    drag.speedMps = null;
    if (!hasPosition) {
      [this.wake, this.timedFromS] = [[], undefined];
      return;
    }
    this.timedFromS ??= timeS + catchingUpS;
    if (timeS < this.timedFromS) return;
    this.wake = this.wake.filter((each) => timeS - each.timeS <= speedOverS.most);
    this.wake.push({ at: drag.to, timeS });
    const [first] = this.wake;
    if (!first || timeS - first.timeS < speedOverS.least) return;
    drag.speedMps = lengthOf(offsetOf(drag.to, first.at)) / (timeS - first.timeS);
    drag.fastestMps = Math.max(drag.fastestMps ?? 0, drag.speedMps);
  }
}
