import type { Condition } from '../../../shared-rules/watch/conditions.js';
import type { LoadLevels } from '../../../shared-rules/watch/levels.js';
import type { MachineDetector } from '../../../shared-rules/watch/machine-detector.js';
import type { Alarm } from '../../api/watch.js';

export function kn(loadKn: number): string {
  return `${Number(loadKn.toFixed(loadKn < 100 ? 1 : 0))} kN`;
}

export function percent(share: number): string {
  return `${Math.round(share * 100)}%`;
}

/** For these, an alarm's `loadKn` follows the highest load. */
export const highLoadKinds = ['overload', 'brake-near-render', 'load-warning'] as const;

/** A node's alarm arrives ahead of its samples, so the load is at least the level that it passed. */
export function loadOf(
  condition: Condition,
  { levels, parting, lastLoadKn, readings, underTrial }: MachineDetector,
): Pick<Alarm, 'loadKn' | 'loadIsLevel'> {
  if (condition === 'line-parted') return { loadKn: parting.fromKn };
  if (condition === 'overload' || condition === 'load-warning') {
    const overloadKn = underTrial ? levels.breakingKn : levels.limitKn;
    const levelKn = condition === 'overload' ? overloadKn : levels.warningKn;
    return lastLoadKn > levelKn ? { loadKn: lastLoadKn } : { loadKn: levelKn, loadIsLevel: true };
  }
  return condition === 'sensor-fault' || Number.isNaN(readings.loadKn) ? {} : { loadKn: lastLoadKn };
}

function metres(lengthM: number): string {
  return `${Math.max(0, Math.round(lengthM))} m`;
}

function describeRun({ runOut, readings }: MachineDetector): string {
  const speed = readings.speedMps >= 0.3 ? `, at ${readings.speedMps.toFixed(1)} m/s` : '';
  const left = Number.isNaN(runOut.leftM) ? '' : `, and ${metres(runOut.leftM)} was left`;
  return `${metres(runOut.judge.runM)} had gone${speed}${left}.`;
}

const howLost = {
  'at-once': ' at once.',
  'with-kick':
    ' as the drum kicked out, and has not come back. A line that was eased slack would look the same.',
  otherwise: ', and has not come back.',
};

/** An alarm's words are fixed when it is raised, so they give limits. The load moves on, and is in `loadKn`. */
export function describeCondition(condition: Condition, detector: MachineDetector): string {
  const { levels, line, highLoad, underTrial, hasLostLoad, parting, frozen, runOut } = detector;
  const what = line ? 'Line' : 'Chain';
  const limit = line
    ? `the working load limit of ${kn(levels.limitKn)} (${percent(levels.limitKn / line.levels.mblSdKn)} of MBL_SD)`
    : `the brake's limit of ${kn(levels.limitKn)}`;
  switch (condition) {
    case 'line-parted':
      return `${what} parted: a load of ${kn(parting.fromKn)} was lost${howLost[parting.went]}`;
    case 'run-out':
      return `${what} running away: ${describeRun(detector)}`;
    case 'running-out':
      return `${what} running out: ${describeRun(detector)}`;
    case 'bitter-end':
      return `Near the bitter end: ${metres(runOut.leftM)} of ${what.toLowerCase()} was left.`;
    case 'overload':
      return `Overload: above ${underTrial ? `the breaking load of ${kn(levels.breakingKn)}` : limit}.`;
    case 'brake-slip':
      return `Brake slipping: ${what.toLowerCase()} ran out ${detector.controls.handling === 'fast' ? 'while it was fast' : 'under load'}.`;
    case 'brake-near-render':
      return `Brake about to render: above ${kn(highLoad.nearRenderKn)} on the layer in use.`;
    case 'load-warning':
      return `High load: above ${kn(levels.warningKn)}, nearing ${limit}.`;
    case 'slack-line':
      return 'Slack line: it is in use but carries no load.';
    case 'load-trend':
      return `Load rising: as little as ${Math.floor(line?.trend.minutesToLimit ?? 0)} min to ${limit}, counted from when this was raised.`;
    case 'sensor-fault':
      if (frozen.active) {
        return `Reading frozen: it stopped at ${kn(frozen.atKn)}, and the load is not known. Check the instrument.`;
      }
      // A snatch load can take a sensor out of its range before an overload is seen.
      return (
        `Sensor fault: the load ${hasLostLoad ? '' : 'or the payout '}is not being measured. ` +
        "The load may be above the sensor's range; if not, check the sensors and the calibration."
      );
  }
}

export function describeGrowth(passedKn: number, { limitKn }: LoadLevels): string {
  return `Overload growing: above ${kn(passedKn)}, which is ${percent(passedKn / limitKn)} of the limit of ${kn(limitKn)}.`;
}
