import { hangingM, tautReachM } from '../../../shared-rules/anchor-watch/catenary.js';
import { hawseAt, type Sight } from '../../../shared-rules/anchor-watch/drag-detector.js';
import { chainWantedM, holdingKn, warningShare } from '../../../shared-rules/anchor-watch/holding.js';
import { bearingOf, lengthOf, offsetOf } from '../../../shared-rules/anchor-watch/plane.js';
import type { WatchedAnchor } from '../../../shared-rules/anchor-watch/watched-anchor.js';
import { metresPerShot } from '../../../shared-rules/quantities/units.js';
import type { AnchorDown, AssumedConditions, Bottom } from '../../api/anchor.js';

/** The end of the cable stays in the locker. */
const usableShare = 0.95;
/** An anchor whose place is in more doubt than this may drag far before the alarm. */
const doubtfulFromM = 30;
/** And so may one whose margin is this wide: over three times the settled one. */
const wideMarginM = 50;

const remedies = {
  bearing: ' Press Correct and give its bearing.',
  depth: ' An officer can give one.',
  chain: ' Correct it after working the chain.',
};

export const unseenLanding = `The anchor was not seen to land and its place is in doubt, so a drag may be alarmed late.${remedies.bearing}`;

/** A caveat, for a reader who has no page to act on. */
export function withoutRemedy(caveat: string): string {
  return Object.values(remedies).reduce((words, remedy) => words.replace(remedy, ''), caveat);
}

/** The recent peak of the pull, against what should hold it. All of it is estimated. */
export interface Strain {
  pullKn: number;
  groundedM: number;
  holdingKn: number | null;
  isNearHolding: boolean;
}

/** Given a `pullKn`, it is the strain that such a pull would put on the chain now out. */
export function strainOf(
  { tackle, cable, heightM, peakPullKn }: WatchedAnchor,
  bottom: Bottom | null,
  pullKn = peakPullKn,
): Strain | null {
  if (pullKn === null || heightM === null) return null;
  const groundedM = Math.max(
    0,
    cable.count.lengthM - hangingM({ heightM, weightKnPerM: tackle.weightKnPerM }, pullKn),
  );
  const heldKn = holdingKn(tackle, bottom, groundedM);
  return {
    pullKn,
    groundedM,
    holdingKn: heldKn,
    isNearHolding: heldKn !== null && pullKn > warningShare * heldKn,
  };
}

export function isStrained(strain: Strain | null): boolean {
  return strain !== null && (strain.isNearHolding || strain.groundedM === 0);
}

function lengthText(metres: number): string {
  return metres < 2 * metresPerShot
    ? `${metres} m`
    : `${metres} m (${(metres / metresPerShot).toFixed(1)} shots)`;
}

export function veerOf(
  anchor: WatchedAnchor,
  bottom: Bottom | null,
  { scope }: AssumedConditions,
): AnchorDown['veer'] {
  const { tackle, heightM, down } = anchor;
  if (!down?.depthM || heightM === null) return null;
  const strain = strainOf(anchor, bottom);
  const forPullM = strain && isStrained(strain) ? chainWantedM(tackle, bottom, heightM, strain.pullKn) : 0;
  const forScopeM = scope * down.depthM;
  const { lengthM } = down.count;
  const wantedM = 5 * Math.ceil(((forPullM || forScopeM) - lengthM) / 5);
  if (wantedM <= 0) return null;
  const leftM = Math.max(0, Math.floor(usableShare * (tackle.cableM ?? Number.POSITIVE_INFINITY) - lengthM));
  const why = forPullM > 0 ? 'for this pull' : `for the scope of ${scope} that the rules assume`;
  if (wantedM <= leftM)
    return { moreM: wantedM, advice: `Veer ${lengthText(wantedM)} more ${why}, if there is room to swing.` };
  const veer = leftM >= 5 ? ` Veer the ${lengthText(leftM)} that remain.` : '';
  const otherwise = forPullM > 0 ? ' Use the engine or a second anchor, or weigh.' : '';
  return { moreM: leftM, advice: `The cable is too short ${why}.${veer}${otherwise}` };
}

export function swingRadiusM({ tackle, cable, heightM }: WatchedAnchor): number {
  return tautReachM({ lengthM: cable.count.lengthM, heightM: heightM ?? 0 }) + tackle.overhangM;
}

/** How far from the anchor the hawse may be, or without a heading the antenna. */
export function reachM({ tackle, reach, cable }: WatchedAnchor, ship: Sight | null): number {
  return (reach?.mostM ?? cable.count.lengthM) + (ship ? hawseAt(tackle, ship).slackM : 0);
}

export interface Circumstances {
  ship: Sight | null;
  bottom: Bottom | null;
  assumed: AssumedConditions;
  isSounded: boolean;
  underTrial: boolean;
}

function isInDoubt({ down, detector }: WatchedAnchor): boolean {
  if (!detector || down?.drag.isDragging) return false;
  return (detector.doubtM ?? 0) > doubtfulFromM || (detector.marginM ?? 0) > wideMarginM;
}

function caveatsOf(anchor: WatchedAnchor, { ship, isSounded, underTrial }: Circumstances): string[] {
  const { tackle, cable, reach, heightM, down, detector } = anchor;
  const isUnseen = down?.drag.place?.by === 'swing' && (detector?.doubtM ?? 0) > doubtfulFromM;
  const wider = 'so the margin is wider';
  const caveats: [boolean, string][] = [
    [underTrial, 'The windlass is under trial: dragging raises no alarm.'],
    [!ship, 'No position: dragging is not being watched.'],
    [
      !tackle.lead,
      `The vessel file lacks nmea.antenna (or signalk.antenna) or this windlass's hawse, ${wider}.`,
    ],
    [ship?.headingDeg === null, `No heading, ${wider}.`],
    [isUnseen, unseenLanding],
    [
      !isUnseen && isInDoubt(anchor),
      "The anchor's place or the chain's lie is in doubt, so a drag may be alarmed late.",
    ],
    [tackle.isRope, `The cable is rope, which is taken as taut and stretched, ${wider}.`],
    [
      !tackle.isRope && !reach?.curve,
      `No tension, or a stopper has the load: the chain is taken as bar-taut, ${wider}.`,
    ],
    [heightM === null, `No depth, ${wider} and the chain's lie is not known.${remedies.depth}`],
    [
      heightM !== null && !isSounded,
      'No sounding: the depth is the last sounded or given, or was found by the chain as the anchor landed.',
    ],
    [
      !cable.isCounted,
      `The chain counter gives no credible length: it is the last known or given.${remedies.chain}`,
    ],
    [
      tackle.hawseHeightM === 0,
      'The vessel file gives no waterline_at_m, so the hawse is taken to be at the waterline.',
    ],
  ];
  return caveats.filter(([applies]) => applies).map(([, words]) => words);
}

export function statusOf(
  { down, isAtShortStay }: WatchedAnchor,
  { ship, underTrial }: Pick<Circumstances, 'ship' | 'underTrial'>,
): AnchorDown['status'] {
  if (down?.drag.isDragging) return 'dragging';
  if (!ship || underTrial || !down?.drag.place) return 'unwatched';
  return isAtShortStay ? 'working' : 'holding';
}

export function downReadout(
  anchor: WatchedAnchor,
  circumstances: Circumstances,
): Omit<AnchorDown, 'machine' | 'downAtMs' | 'drags'> {
  const { tackle, down, detector, reach, heightM, cable } = anchor;
  const { ship, bottom, assumed } = circumstances;
  const position = detector?.position ?? null;
  const hawse = ship && hawseAt(tackle, ship);
  const out = hawse && position && offsetOf(position, hawse.at);
  const curve = reach?.curve;
  const strain = strainOf(anchor, bottom);
  return {
    status: statusOf(anchor, circumstances),
    position,
    placedBy: down?.drag.place?.by ?? null,
    doubtM: detector?.doubtM ?? null,
    isInDoubt: isInDoubt(anchor),
    draggedFrom: down?.drag.draggedFrom ?? null,
    chainOutM: cable.count.lengthM,
    depthM: down?.depthM ?? null,
    distanceM: out && lengthOf(out),
    bearingDeg: out && bearingOf(out),
    reachM: reachM(anchor, ship),
    marginM: out && (detector?.marginM ?? null),
    swingRadiusM: swingRadiusM(anchor),
    lie:
      curve && heightM !== null
        ? {
            heightM,
            pullKn: curve.pullKn,
            groundedM: curve.groundedM,
            liftDeg: bearingOf({ east: curve.liftKn, north: curve.pullKn }),
          }
        : null,
    peakPullKn: heightM === null ? null : anchor.peakPullKn,
    holdingKn: strain?.holdingKn ?? null,
    isStrained: isStrained(strain),
    veer: veerOf(anchor, bottom, assumed),
    caveats: caveatsOf(anchor, circumstances),
  };
}
