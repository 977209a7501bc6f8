import { figure } from '../../../shared-rules/quantities/figures.js';
import type { Calibration } from '../../api/machines.js';
import type { LiveEvidence, LiveRun, LogEvidence, SheetEvidence, TrialRecord } from '../../api/records.js';
import type { Fact } from '../../base/pdf/tables.js';
import { plural } from '../../base/plural.js';
import { describeReading } from '../../readers/describe.js';
import { sampleCountOf } from '../records/evidence-samples.js';
import { inPageWords } from '../records/page-words.js';
import { isLeftToWitness } from '../records/summary.js';
import { nameplatesOf } from './nameplates.js';

function describeCalibration({
  method,
  reference,
  calibratedOn,
  dueOn,
  uncertaintyPct,
}: Calibration): string {
  return [
    method === 'datasheet' ? reference : `Reference: ${reference}`,
    calibratedOn ? `made ${calibratedOn}` : 'undated',
    ...(dueOn ? [`valid to ${dueOn}`] : []),
    uncertaintyPct === null
      ? 'uncertainty not known'
      : `uncertainty ${figure(uncertaintyPct, 2)}% (k\u00a0=\u00a02)`,
  ].join('; ');
}

function describeNode(run: LiveRun, record: TrialRecord): string {
  const { node } = run;
  if (isLeftToWitness(run, record))
    return 'No verdict could be reached as the trial ran, since there is no counter.';
  if (!node.outcome) return `No verdict was reached as the trial ran. ${node.why}`;
  const agreement = node.agrees
    ? "the gateway's judging of the stored samples agrees"
    : 'the gateway DISAGREES';
  const verdict = node.outcome.verdict.toUpperCase();
  return `As it ran, the trial was judged ${verdict}${node.provisional ? ', provisionally' : ''}; ${agreement}.`;
}

function liveFacts(evidence: LiveEvidence, record: TrialRecord): Fact[] {
  const count = plural(sampleCountOf(evidence), 'sample');
  const gaps = evidence.runs.flatMap((run) => run.gaps).length;
  const lost = gaps > 0 ? `${plural(gaps, 'gap')} in the stored samples` : 'none lost';
  const resumed = evidence.resumed ? ' The gateway restarted during the trial.' : '';
  return [
    ['Evidence', `Live trial: ${count} as raw counts, ${lost}.${resumed}`],
    ...evidence.runs.flatMap((run): Fact[] => {
      const whose = evidence.runs.length > 1 ? `${run.machine}: ` : '';
      const calibrations = run.segments.flatMap(({ calibration }) =>
        calibration ? describeCalibration(calibration) : [],
      );
      const calibrated = [...new Set(calibrations)].join('\n') || 'No load calibration';
      return [
        ['Calibration', `${whose}${calibrated}.${run.calibrationOverdue ? ' OVERDUE.' : ''}`],
        ['Second judging', whose + describeNode(run, record)],
      ];
    }),
  ];
}

function fileFacts(evidence: LogEvidence | SheetEvidence): Fact[] {
  const { file, reading } = evidence;
  const held =
    evidence.source === 'log'
      ? plural(evidence.samples.count, 'sample')
      : plural(evidence.rows.length, 'row');
  if (!file || !reading) return [['Evidence', `${held} of measurements, typed in.`]];
  const cut = evidence.source === 'log' && evidence.cut;
  const part = cut
    ? ` This is the part from ${figure(cut.fromS)} s to ${figure(cut.toS)} s of a log too long to keep whole, ` +
      `which has ${plural(cut.attemptsInLog, 'attempt')}.`
    : '';
  return [
    ['Evidence', `${held} from the file ${file.name}. The file carries no calibration.${part}`],
    [
      'How it was read',
      describeReading(reading).map(inPageWords).join('\n').replaceAll(':\n  ', ': ').replaceAll('\n  ', '; '),
    ],
    ["File's SHA-256", { text: file.sha256, font: 'mono', size: 7 }],
  ];
}

/** Where the figures came from, and how far they can be relied on. */
export function evidenceFacts(record: TrialRecord): Fact[] {
  const { evidence, options } = record;
  if (options.method)
    return [['Evidence', 'The readings above, as they were typed in. No sensor recorded the trial.']];
  return evidence.source === 'live' ? liveFacts(evidence, record) : fileFacts(evidence);
}

/** The machine as the vessel file described it. */
export function describeEquipment({ design }: TrialRecord, id: string): string {
  const windlass = design.windlasses.find((each) => each.id === id);
  const winch = design.winches.find((each) => each.id === id);
  const parts = windlass
    ? [
        `${windlass.chain.diameter_mm} mm Grade ${windlass.chain.grade} chain`,
        windlass.anchor &&
          `${windlass.anchor.mass_kg} kg ${windlass.anchor.type.replace(/s?hhp/, (type) => type.toUpperCase())} anchor`,
        windlass.stopper && (windlass.stopper === 'none' ? 'no stopper' : `${windlass.stopper} stopper`),
      ]
    : [
        [
          winch?.line.diameter_mm && `${winch.line.diameter_mm} mm`,
          winch?.line.material,
          winch?.service,
          'line',
        ]
          .filter(Boolean)
          .join(' '),
        `MBL_SD ${winch?.line.mbl_sd_kN} kN`,
        winch?.drum && `${winch.drum.barrel_diameter_mm} mm barrel`,
      ];
  const name = (windlass ?? winch)?.name;
  const described = `${name ?? (windlass ? 'Windlass' : 'Mooring winch')} (${id}): ${parts.filter(Boolean).join(', ')}`;
  const plates = nameplatesOf({ design }, id).map(({ part, text }) => `${part}: ${text}`);
  return [described, ...plates].join('\n');
}
