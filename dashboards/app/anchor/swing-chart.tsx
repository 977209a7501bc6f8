import type { VNode } from 'preact';
import type { AnchorageState, AnchorDown, Track } from '../../../gateway/api/anchor.js';
import { dragsOf, heldAt, unendedDrag } from '../../../shared-rules/anchor-watch/drags.js';
import {
  acrossDeck,
  along,
  bearingOf,
  type LatLon,
  lengthOf,
  moved,
  type OnDeck,
  offsetOf,
} from '../../../shared-rules/anchor-watch/plane.js';
import { type Frame, frameAround } from '../../../shared-rules/anchor-watch/sketch.js';
import { shipLengthM } from '../../../shared-rules/anchor-watch/tackle.js';
import { type Ship, useShip } from '../client/ship.js';

const size = 400;
const recentMs = 1_200_000;
const frameStepM = 50;
/** Half of a hull, from stern to stem: shares of her length from midships, and of her breadth. */
const halfHull = [
  [-0.5, 0.36],
  [-0.42, 0.5],
  [0.28, 0.5],
  [0.4, 0.38],
  [0.47, 0.18],
  [0.5, 0],
] as const;

export type Charted = Pick<AnchorDown, 'machine' | 'position' | 'placedBy' | 'draggedFrom' | 'swingRadiusM'> &
  Partial<Pick<AnchorDown, 'reachM' | 'marginM' | 'doubtM' | 'isInDoubt' | 'drags'>>;

type Lying = Pick<AnchorageState, 'ship' | 'headingDeg'>;

function pointsOf(frame: Frame, places: LatLon[]): string {
  return places.map((at) => frame.spot(at).map((each) => each.toFixed(1))).join(' ');
}

/** Where a point on board is. Undefined unless her heading and her antenna's place are known. */
function placeOf(
  { antenna }: Ship,
  { ship, headingDeg }: Lying,
  point: OnDeck | undefined,
): LatLon | undefined {
  return ship && antenna && point && headingDeg !== null
    ? moved(ship, acrossDeck(antenna, point, headingDeg))
    : undefined;
}

function outlineOf(vessel: Ship, lying: Lying): LatLon[] {
  const lengthM = shipLengthM(vessel);
  const breadthM = vessel.particulars?.breadth_m ?? lengthM / 5;
  const side = (sign: number): OnDeck[] =>
    halfHull.map(([x, y]) => ({ x_m: x * lengthM, y_m: sign * y * breadthM }));
  return [...side(1), ...side(-1).reverse()].flatMap((point) => placeOf(vessel, lying, point) ?? []);
}

/** How far from where the anchor held the hawse may be: before the alarm, or after it by the chain alone. */
function allowedM(anchor: Charted): number | undefined {
  const { reachM, marginM } = anchor;
  const drag = unendedDrag(anchor);
  if (drag) return reachM ?? drag.reachM ?? undefined;
  return reachM !== undefined && typeof marginM === 'number' ? reachM + marginM : undefined;
}

function AnchorMark({
  anchor,
  frame,
  hawse,
}: {
  anchor: Charted;
  frame: Frame;
  hawse?: LatLon | null;
}): VNode | null {
  const { position, swingRadiusM, doubtM, isInDoubt } = anchor;
  const drag = unendedDrag(anchor);
  const centre = heldAt(anchor);
  if (!position || !centre) return null;
  const ring = (name: string, at: LatLon, radiusM: number): VNode => (
    <circle class={name} cx={frame.spot(at)[0]} cy={frame.spot(at)[1]} r={radiusM * frame.perM} />
  );
  const line = (name: string, ...places: LatLon[]): VNode => (
    <polyline class={name} points={pointsOf(frame, places)} />
  );
  const radiusM = allowedM(anchor);
  const out = drag && hawse && offsetOf(hawse, centre);
  const edge = out && radiusM && lengthOf(out) > radiusM && moved(centre, along(bearingOf(out), radiusM));
  return (
    <g class={`${drag ? 'dragging' : ''} ${isInDoubt ? 'in-doubt' : ''}`}>
      {ring('swing', centre, swingRadiusM)}
      {radiusM !== undefined && ring('allowed', centre, radiusM)}
      {doubtM ? ring('doubt', position, doubtM) : null}
      {hawse && line('cable', position, hawse)}
      {hawse && edge && line('dragged', edge, hawse)}
      {dragsOf(anchor).map(({ from, to }, index) => (
        <g key={index}>
          {line('dragged', from, to)}
          {ring('held', from, 3 / frame.perM)}
        </g>
      ))}
      <path
        class="anchor-sign"
        transform={`translate(${frame.spot(position).join(' ')})`}
        d="M0-7V7M-4-3H4M-6 2Q-5 7 0 7T6 2"
      />
    </g>
  );
}

/** North up and to scale. Without `lying` it is the picture of a past anchorage. */
export function SwingChart({
  anchors,
  track,
  lying,
}: {
  anchors: Charted[];
  track: Track;
  lying?: Lying;
}): VNode {
  const vessel = useShip();
  const outline = lying ? outlineOf(vessel, lying) : [];
  const circles = anchors.flatMap((anchor) => {
    const at = heldAt(anchor);
    // In steps, or the picture would breathe with the margin.
    const wideM = anchor.isInDoubt ? frameStepM * Math.ceil((allowedM(anchor) ?? 0) / frameStepM) : 0;
    return at ? { at, radiusM: Math.max(anchor.swingRadiusM, wideM) } : [];
  });
  const drags = anchors.flatMap(dragsOf);
  const isDragging = anchors.some((anchor) => unendedDrag(anchor) && allowedM(anchor));
  const others = [...drags.flatMap(({ from, to }) => [from, to]), ...(lying?.ship ? [lying.ship] : [])];
  const frame = frameAround(circles, [...others, ...outline, ...track], size);
  if (!frame) return <p class="quiet">There has been no position, so there is nothing to draw.</p>;
  const sinceMs = (track.at(-1)?.timeMs ?? 0) - recentMs;
  const hawseOf = (machine: string): LatLon | null | undefined =>
    lying &&
    (placeOf(vessel, lying, vessel.windlasses.find(({ id }) => id === machine)?.hawse) ?? lying.ship);
  const antenna = lying?.ship && frame.spot(lying.ship);
  return (
    <figure class={`swing-chart ${isDragging ? 'adrift' : ''}`}>
      <svg
        viewBox={`0 0 ${size} ${size}`}
        role="img"
        aria-label="The anchor, the swinging circle and the ship's track, north up"
      >
        {outline.length > 0 && <polygon class="hull" points={pointsOf(frame, outline)} />}
        <polyline class={lying ? 'track older' : 'track'} points={pointsOf(frame, track)} />
        {lying && (
          <polyline
            class="track"
            points={pointsOf(
              frame,
              track.filter(({ timeMs }) => timeMs >= sinceMs),
            )}
          />
        )}
        {anchors.map((anchor, index) => (
          <AnchorMark key={index} anchor={anchor} frame={frame} hawse={hawseOf(anchor.machine)} />
        ))}
        {antenna && <circle class="antenna" cx={antenna[0]} cy={antenna[1]} r={outline.length > 0 ? 2 : 5} />}
        <path class="furniture" d={`M8 388v4h${frame.barM * frame.perM}v-4M386 40V22l-3 7h6l-3-7`} />
        <text x="8" y="383">
          {frame.barM} m
        </text>
        <text x="386" y="17" text-anchor="middle">
          N
        </text>
      </svg>
      <figcaption>
        <span class="key swing">Swinging circle</span>
        {anchors.some((anchor) => !unendedDrag(anchor) && allowedM(anchor)) && (
          <span class={`key allowed ${anchors.some(({ isInDoubt }) => isInDoubt) ? 'in-doubt' : ''}`}>
            Alarm beyond
          </span>
        )}
        {isDragging && <span class="key allowed dragging">Chain's reach from where it held</span>}
        <span class="key track">Track</span>
        {drags.length > 0 && <span class="key dragged">Dragged</span>}
      </figcaption>
    </figure>
  );
}
