import type { VNode } from 'preact';
import type { FleetRecord } from '../../../gateway/api/fleet.js';
import { dayOf } from '../../../shared-rules/trials/due.js';
import { trialKinds } from '../../../shared-rules/trials/plan.js';
import { useAnswer } from '../client/use-answer.js';
import { Download } from '../controls/action.js';
import { Choice, Field } from '../controls/fields.js';
import { Loaded, Panel } from '../controls/layout.js';
import { type Column, Table } from '../controls/table.js';
import { countersignedColumn, resultColumns } from '../records/record-columns.js';
import { href } from '../shell/address.js';
import { inWords, plural } from '../text/figures.js';
import { queryOf, ShipSearch, useChoosing } from './choosing.js';
import { askEveryMs, CollectorNotices } from './use-current.js';

const anyOf = (names: readonly string[]): [string, string][] => [
  ['', 'Any'],
  ...names.map((name): [string, string] => [name, inWords(name)]),
];

const shipColumn: Column<FleetRecord> = [
  'Ship',
  ({ ship, shipName }) => <a href={href('ships', ship)}>{shipName}</a>,
];

const columns: Column<FleetRecord>[] = [
  [
    'Trial',
    ({ ship, id, seq, title, machines }) => (
      <>
        <a href={href('ships', ship, id)}>{title}</a>
        <small>
          {machines.join(' and ')}, entry {seq}
        </small>
      </>
    ),
  ],
  ...resultColumns,
  countersignedColumn,
];

/** The records of one ship or, without `ship`, of the fleet. */
export function RecordList({ ship = '' }: { ship?: string }): VNode {
  const { terms, narrow, pageQuery, ticked, tickOf, pager } = useChoosing(
    {
      ships: ship,
      search: '',
      kind: '',
      verdict: '',
      from: '',
      to: '',
    },
    ship ? 15 : 50,
  );
  const answer = useAnswer<'FleetRecords'>(`/api/fleet/records${pageQuery}`, { everyMs: askEveryMs });
  const query = queryOf(ticked.length > 0 ? { ships: ship, ids: ticked.join(',') } : terms);
  const total = answer.data?.total ?? 0;
  const downloads = total > 0 && (
    <>
      <span class="quiet">{ticked.length > 0 ? `${ticked.length} ticked` : plural(total, 'record')}:</span>
      <Download path={`/api/fleet/records.csv${query}`}>List as CSV</Download>
      <Download path={`/api/fleet/results.csv${query}`}>Every check as CSV</Download>
      <Download primary path={`/api/fleet/report.pdf${query}`}>
        PDF report
      </Download>
    </>
  );
  return (
    <Panel title="Signed trial records" tools={downloads}>
      <div class="chooser">
        {!ship && <ShipSearch onSearch={(search) => narrow({ search })} />}
        <Choice
          name="kind"
          label="Trial"
          options={anyOf(trialKinds)}
          initial={terms.kind}
          onChange={(kind) => narrow({ kind })}
        />
        <Choice
          name="verdict"
          label="Verdict"
          options={anyOf(['pass', 'fail', 'invalid'])}
          initial={terms.verdict}
          onChange={(verdict) => narrow({ verdict })}
        />
        <Field name="from" label="From" type="date" onChange={(from) => narrow({ from })} />
        <Field name="to" label="To" type="date" onChange={(to) => narrow({ to })} />
      </div>
      <Loaded answer={answer}>
        {({ records, ...state }) => (
          <>
            {!ship && <CollectorNotices state={state} isCurrent />}
            <Table
              label="Records"
              rows={records}
              keyOf={(record) => `${record.ship}/${record.id}`}
              empty="No record fits."
              columns={[
                [
                  'Tick',
                  (record) =>
                    tickOf(`${record.ship}/${record.id}`, `entry ${record.seq} of ${record.shipName}`),
                ],
                ['Day', dayOf, 'whole'],
                ...(ship ? [] : [shipColumn]),
                ...columns,
              ]}
            />
            {pager(total)}
          </>
        )}
      </Loaded>
    </Panel>
  );
}
