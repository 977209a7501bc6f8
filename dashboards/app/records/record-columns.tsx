// The columns that a ship's list of records and the fleet's have in common.
import type { RecordSummary } from '../../../gateway/api/records.js';
import { describeLimit, describeMeasured } from '../../../shared-rules/trials/check.js';
import type { Column } from '../controls/table.js';
import { RecordMarks } from './verdict.js';

export const resultColumns: Column<RecordSummary>[] = [
  ['Verdict', (record) => <RecordMarks record={record} />],
  [
    'Figure',
    ({ check }) => (
      <>
        {describeMeasured(check)}
        <small>{describeLimit(check)}</small>
      </>
    ),
  ],
];

export const countersignedColumn: Column<RecordSummary> = [
  'Countersigned',
  ({ countersignatures }) =>
    countersignatures.map(({ name }) => name).join(', ') || <span class="quiet">No</span>,
];
