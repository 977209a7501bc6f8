import type { Command } from 'commander';
import type { AlarmChange } from '../../api/watch.js';
import { InputError } from '../../base/input-error.js';
import { plural } from '../../base/plural.js';
import { addLogOptions, logOptionsOf } from '../../readers/index.js';
import { loadVessel } from '../../vessel/load.js';
import { type RecordingFiles, readRecordings } from '../../watch/review/read-recordings.js';
import { checkMachines, review } from '../../watch/review/review.js';

interface Flags {
  log?: string[];
  nmea?: string;
  json?: boolean;
}

function logOf(given: string): RecordingFiles['logs'][number] {
  const [, machine, file] = /^([^=]+)=(.+)$/.exec(given) ?? [];
  if (machine && file) return { machine, file };
  throw new InputError(`--log ${given}: name the machine and its file, as in --log head=head.csv.`);
}

function changeLines(changes: AlarmChange[], isDated: boolean): string[] {
  const rows = changes.map(({ timeMs, machine, change, kind, severity, message, gaveWayTo, withdrawn }) => ({
    when: isDated ? new Date(timeMs).toISOString().replace(/\.\d+/, '') : `${(timeMs / 1000).toFixed(1)} s`,
    machine,
    what:
      change === 'raised'
        ? `${severity.toUpperCase()} ${kind}. ${message}`
        : `${kind} ${gaveWayTo ? `gave way to ${gaveWayTo}` : withdrawn ? 'withdrawn' : change}`,
  }));
  const widthOf = (key: 'when' | 'machine'): number =>
    rows.reduce((most, row) => Math.max(most, row[key].length), 0);
  const [whenWidth, machineWidth] = [widthOf('when'), widthOf('machine')];
  const raised = changes.filter(({ change }) => change === 'raised');
  const alarms = raised.filter(({ severity }) => severity === 'alarm').length;
  return [
    ...rows.map(
      ({ when, machine, what }) => `${when.padStart(whenWidth)}  ${machine.padEnd(machineWidth)}  ${what}`,
    ),
    `${plural(alarms, 'alarm')} and ${plural(raised.length - alarms, 'warning')}.`,
  ];
}

async function run(vesselPath: string, flags: Flags): Promise<void> {
  const logs = (flags.log ?? []).map(logOf);
  if (logs.length === 0 && flags.nmea === undefined) {
    throw new InputError('There is nothing to review. Add --log ID=FILE for each machine.');
  }
  const vessel = await loadVessel(vesselPath);
  checkMachines(
    vessel,
    logs.map(({ machine }) => machine),
  );
  const { notes, isDated, ...recordings } = await readRecordings(
    { logs, nmea: flags.nmea },
    logOptionsOf(flags),
  );
  const found = review(vessel, recordings);
  notes.push(...found.notes);
  if (flags.json) console.log(JSON.stringify({ ...found, notes }, null, 2));
  else console.log([...notes, '', ...changeLines(found.changes, isDated)].join('\n'));
}

export function define(command: Command): void {
  command
    .argument('<vessel>', 'the vessel file, whose watch section gives the settings')
    .option('--log <id=file...>', "a machine's log; give one for each machine")
    .option('--nmea <file>', "NMEA 0183, timed by its RMC or ZDA, or by a logger's stamps")
    .option('--json', 'print one JSON document')
    .action(run);
  addLogOptions(command);
}
