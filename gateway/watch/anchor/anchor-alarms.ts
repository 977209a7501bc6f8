import { warningShare } from '../../../shared-rules/anchor-watch/holding.js';
import { lengthOf, offsetOf } from '../../../shared-rules/anchor-watch/plane.js';
import type { WatchedAnchor } from '../../../shared-rules/anchor-watch/watched-anchor.js';
import { Latch } from '../../../shared-rules/watch/latch.js';
import type { AssumedConditions, Bottom, LatLon } from '../../api/anchor.js';
import type { AlarmKind } from '../../api/watch.js';
import type { Clock } from '../../base/clock.js';
import { type AlarmList, wholeShip } from '../alarms/alarm-list.js';
import { percent } from '../alarms/messages.js';
import { isStrained, type Strain, strainOf, veerOf } from './readout.js';

/** A drag that was acknowledged sounds again each time the anchor has gone this much farther. */
const soundAgainM = 100;
/** Gales have lulls: a blow is over once the wind has been this much less for this long. */
const easedAfterS = 1800;
const easedShare = 0.9;
/** The pull goes as the square of the wind, and comes in snatches besides. */
const easedPullShare = 0.75;
/** With chain enough for the worst of the blow, there is no lull to wait for. */
const curedAfterS = 300;
/** A holding warning that was acknowledged sounds again at this many times the pull. */
const worsePull = 1.5;
const shallowerAfterS = 600;
/** A design wind for mooring above this share of the anchor's is within a Beaufort force of it, and so the same wind. */
const sameWindShare = 0.8;

export interface AlarmParts {
  list: AlarmList;
  clock: Clock;
}

/** One alarm of one subject, which follows its cause with a delay each way. */
class Followed {
  private readonly latch: Latch;

  constructor(
    private readonly parts: AlarmParts,
    private readonly subject: { machine: string; kind: AlarmKind },
    [raiseAfterS, clearAfterS]: [number, number],
  ) {
    this.latch = new Latch(raiseAfterS, clearAfterS);
    this.latch.set(
      parts.list.causes().some(({ machine, kind }) => machine === subject.machine && kind === subject.kind),
    );
  }

  get isActive(): boolean {
    return this.latch.active;
  }

  /** `easing` is how fast the wait for clearing runs. At 0 or false it starts again. */
  update(isPresent: boolean, easing: boolean | number, stepS: number, message: () => string): void {
    if (!this.latch.update(isPresent, Number(easing), stepS)) return;
    if (this.latch.active) this.parts.list.raise(this.finding(message()));
    else this.parts.list.clear(this.subject.machine, this.subject.kind);
  }

  soundAgain(message: string): void {
    this.parts.list.raiseWorse(this.finding(message));
  }

  end(): void {
    if (this.latch.active) this.parts.list.clear(this.subject.machine, this.subject.kind);
    this.latch.set(false);
  }

  private finding(message: string): Parameters<AlarmList['raise']>[0] {
    return { ...this.subject, message, raisedAtMs: this.parts.clock.nowMs() };
  }
}

function holdingMessage({ isNearHolding, pullKn, holdingKn }: Strain, advice = ''): string {
  const share = pullKn > (holdingKn ?? 0) ? '' : `${percent(warningShare)} of `;
  const cause = isNearHolding
    ? `the pull is above ${share}the estimated holding power`
    : 'the pull lifts all the chain off the bottom, by estimate';
  return `Anchor may drag: ${cause}. ${advice}`.trim();
}

/** The alarms of one anchor. Make it once the list has started. */
export class AnchorAlarms {
  private readonly dragging: Followed;
  private readonly holding: Followed;
  private soundedAt: LatLon | undefined;
  /** While the holding warning stands: the greatest pull, and what it last sounded for. */
  private blow: { worstKn: number; soundedKn: number; hasPassedHolding: boolean } | undefined;

  constructor(parts: AlarmParts, machine: string) {
    this.dragging = new Followed(parts, { machine, kind: 'anchor-dragging' }, [0, 0]);
    this.holding = new Followed(parts, { machine, kind: 'anchor-holding' }, [30, easedAfterS]);
  }

  tick(
    anchor: WatchedAnchor,
    bottom: Bottom | null,
    assumed: AssumedConditions,
    stepS: number,
    underTrial: boolean,
  ): void {
    const isDragging = anchor.down?.drag.isDragging ?? false;
    this.dragging.update(
      isDragging,
      true,
      stepS,
      () => 'Anchor dragging: the ship is farther from it than her cable allows.',
    );
    this.followDrag(isDragging ? anchor.detector?.position : undefined);
    const strain = strainOf(anchor, bottom);
    // Heaving lifts the chain by design. Without a tension a standing warning is neither borne out nor ended.
    if (!strain) return;
    const isPresent = isStrained(strain) && !anchor.isWorked && !underTrial;
    const wouldBear = (pullKn: number): boolean => !isStrained(strainOf(anchor, bottom, pullKn));
    const isCured = this.blow !== undefined && wouldBear(Math.max(this.blow.worstKn, strain.pullKn));
    const easing = isCured ? easedAfterS / curedAfterS : wouldBear(strain.pullKn / easedPullShare);
    const message = (): string => holdingMessage(strain, veerOf(anchor, bottom, assumed)?.advice);
    this.holding.update(isPresent, easing, stepS, message);
    if (!this.holding.isActive) this.blow = undefined;
    else if (isPresent) this.followBlow(strain, message);
  }

  end(): void {
    this.dragging.end();
    this.holding.end();
    this.soundedAt = undefined;
    this.blow = undefined;
  }

  private followBlow({ pullKn, holdingKn }: Strain, message: () => string): void {
    const isPastHolding = holdingKn !== null && pullKn > holdingKn;
    this.blow ??= { worstKn: pullKn, soundedKn: pullKn, hasPassedHolding: isPastHolding };
    const { blow } = this;
    blow.worstKn = Math.max(blow.worstKn, pullKn);
    if (pullKn <= worsePull * blow.soundedKn && (!isPastHolding || blow.hasPassedHolding)) return;
    blow.soundedKn = blow.worstKn;
    blow.hasPassedHolding ||= isPastHolding;
    this.holding.soundAgain(message());
  }

  private followDrag(position: LatLon | null | undefined): void {
    this.soundedAt = position ? (this.soundedAt ?? position) : undefined;
    if (!position || !this.soundedAt || lengthOf(offsetOf(position, this.soundedAt)) < soundAgainM) return;
    this.soundedAt = position;
    this.dragging.soundAgain(`Anchor still dragging: it has moved another ${soundAgainM} m.`);
  }
}

export interface ShipAtAnchor {
  isPositionLost: boolean;
  meanWindMps: number | null;
  depthM: number | null;
  assumed: AssumedConditions;
}

/** The alarms of a ship at anchor as a whole. Make it once the list has started. */
export class AnchorageAlarms {
  private readonly lost: Followed;
  private readonly wind: Followed;
  private readonly depth: Followed;

  /** `high-wind` is raised above `mooringWindMps`. */
  constructor(
    private readonly parts: AlarmParts,
    lostAfterS: number,
    private readonly mooringWindMps: number | null,
  ) {
    this.lost = new Followed(parts, { machine: wholeShip, kind: 'position-lost' }, [lostAfterS, 10]);
    this.wind = new Followed(parts, { machine: wholeShip, kind: 'anchor-wind' }, [0, easedAfterS]);
    this.depth = new Followed(parts, { machine: wholeShip, kind: 'anchor-depth' }, [60, shallowerAfterS]);
  }

  tick({ isPositionLost, meanWindMps, depthM, assumed }: ShipAtAnchor, stepS: number): void {
    const assumes = `that ${assumed.clause} assumes for this equipment`;
    this.lost.update(
      isPositionLost,
      true,
      stepS,
      () => 'Position lost at anchor: dragging is not being watched.',
    );
    if (meanWindMps !== null) {
      const { windMps } = assumed;
      this.wind.update(
        meanWindMps > windMps && !this.hasHighWindSounded(windMps),
        meanWindMps < easedShare * windMps,
        stepS,
        () => `Wind at anchor: the 30-second mean is above the ${windMps} m/s ${assumes}.`,
      );
    }
    const mostM = assumed.depthM;
    if (depthM === null || mostM === null) return;
    this.depth.update(
      depthM > mostM,
      depthM < 0.97 * mostM,
      stepS,
      () => `Deep anchorage: the water is deeper than the ${Math.floor(mostM)} m ${assumes}.`,
    );
  }

  end(): void {
    for (const alarm of [this.lost, this.wind, this.depth]) alarm.end();
  }

  private hasHighWindSounded(windMps: number): boolean {
    const isSameWind = (this.mooringWindMps ?? 0) >= sameWindShare * windMps;
    return isSameWind && this.parts.list.causes().some(({ kind }) => kind === 'high-wind');
  }
}
