// What the reports of a port stay and of an anchorage both add up.

import type { Alarm, StayReport, StayWind } from '../../api/watch.js';
import type { AlarmLog } from '../alarms/alarm-log.js';

const mostAlarmsListed = 1000;

export type WindTally = Omit<StayWind, 'withoutDataS'> & { measuredS: number };

export function emptyWindTally(designWindMps: number | null): WindTally {
  const noPeak = { peakMps: null, peakAtMs: null, peakFromDeg: null };
  return { designWindMps, meanMps: null, ...noPeak, aboveDesignS: 0, measuredS: 0 };
}

export function tallyWind(
  wind: WindTally,
  meanMps: number | null,
  fromDeg: number | null,
  forS: number,
  nowMs: number,
): void {
  if (meanMps === null || forS <= 0) return;
  wind.measuredS += forS;
  wind.meanMps = (wind.meanMps ?? 0) + ((meanMps - (wind.meanMps ?? 0)) * forS) / wind.measuredS;
  if (wind.designWindMps !== null && meanMps > wind.designWindMps) wind.aboveDesignS += forS;
  if (wind.peakMps !== null && meanMps <= wind.peakMps) return;
  Object.assign(wind, { peakMps: meanMps, peakAtMs: nowMs, peakFromDeg: fromDeg });
}

export function reportedWind({ measuredS, ...wind }: WindTally, durationS: number): StayWind {
  return { ...wind, withoutDataS: Math.max(0, durationS - measuredS) };
}

/** Each alarm that stood during a part of the log, as it was at the end of it. One that was withdrawn is left out. */
export function alarmsDuring(
  log: AlarmLog,
  found: { alarmsAtOpening: Alarm[]; afterSeq: number; lastSeq?: number },
): Pick<StayReport, 'alarms' | 'alarmCount'> {
  const alarms = new Map(found.alarmsAtOpening.map((alarm) => [alarm.id, alarm]));
  let alarmCount = alarms.size;
  for (let afterSeq = found.afterSeq; ; ) {
    const changes = log.between(afterSeq, found.lastSeq ?? log.lastSeq, 1000);
    if (changes.length === 0) return { alarms: [...alarms.values()], alarmCount };
    for (const {
      seq,
      change,
      timeMs: _time,
      by: _by,
      simulated: _simulated,
      replayed: _replayed,
      ...alarm
    } of changes) {
      afterSeq = seq;
      if (change === 'raised') alarmCount++;
      const listed = change === 'raised' ? alarms.size < mostAlarmsListed : alarms.has(alarm.id);
      if (listed) alarms.set(alarm.id, alarm);
      if (alarm.withdrawn && (alarms.delete(alarm.id) || alarmCount > alarms.size)) alarmCount--;
    }
  }
}
