import type { Raised } from '../watch/instrument.js';
import type { Fix } from './navigation.js';
import type { Night } from './night.js';
import { HULLS, type Point } from './ships.js';

export interface NightScore {
  /** `anchor-dragging` raised while the anchor held. */
  falseAlarms: Raised[];
  /** In time; absent on a night of holding. */
  caught: boolean | undefined;
  /** How far the anchor had moved at the first alarm of the drag, even a late one. */
  movedM: number | undefined;
  /** Alarms of other types, which are not judged here. */
  others: Raised[];
}

/** What scoring needs of a night, from any model. It has a moment and a fix for each second. */
export interface ScoredNight extends Pick<Night, 'ship' | 'logs' | 'fixes'> {
  truth: {
    drag: Night['truth']['drag'];
    moments: { timeMs: number; draggedM: number; cables: { anchor?: Point; payoutM: number }[] }[];
  };
}

export function scoreNight({ truth }: ScoredNight, raised: Raised[]): NightScore {
  const dragging = raised.filter((alarm) => alarm.type === 'anchor-dragging');
  const atMs = truth.drag?.atMs ?? Number.POSITIVE_INFINITY;
  const firstMs = Math.min(...dragging.map((alarm) => alarm.timeMs).filter((timeMs) => timeMs >= atMs));
  return {
    falseAlarms: dragging.filter((alarm) => alarm.timeMs < atMs),
    caught: truth.drag && firstMs <= truth.drag.byMs,
    movedM: truth.moments.find((moment) => moment.timeMs >= firstMs)?.draggedM,
    others: raised.filter((alarm) => alarm.type !== 'anchor-dragging'),
  };
}

/**
 * A plotter's circle, set as well as a seaman could: centred on where the first anchor truly landed; with a
 * radius of the chain out, the distance from hawse to antenna and `marginM`; reset whenever chain is worked;
 * and on whenever that anchor is down. It sounds after `delayS` outside, and again only after a minute inside.
 */
export function radiusAlarm(night: ScoredNight, { marginM = 10, delayS = 10 } = {}): Raised[] {
  const { hawse, antenna } = HULLS[night.ship];
  const allowanceM = Math.hypot(hawse.x - antenna.x, hawse.y + Math.abs(antenna.y)) + marginM;
  const raised: Raised[] = [];
  let centre: Point | undefined;
  let [outsideS, insideS, sounding] = [0, 0, false];
  night.truth.moments.forEach(({ timeMs, cables: [cable] }, second) => {
    const fix = night.fixes[second] as Fix;
    centre = cable?.anchor && (centre ?? cable.anchor);
    if (!cable || !centre || fix.state === 'lost') return;
    const outside = Math.hypot(fix.x - centre.x, fix.y - centre.y) > cable.payoutM + allowanceM;
    [outsideS, insideS] = outside ? [outsideS + 1, 0] : [0, insideS + 1];
    if (insideS > 60) sounding = false;
    if (sounding || outsideS <= delayS) return;
    sounding = true;
    raised.push({ type: 'anchor-dragging', machine: night.logs[0]?.machine, timeMs });
  });
  return raised;
}
