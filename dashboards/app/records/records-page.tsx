import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RecordSummary } from '../../../gateway/api/records.js';
import { useEntryCount } from '../client/live.js';
import { apiPath } from '../client/request.js';
import { useShip } from '../client/ship.js';
import { useAnswer } from '../client/use-answer.js';
import { Download } from '../controls/action.js';
import { Tick } from '../controls/fields.js';
import { Facts, Loaded, Page, Panel, Switch } from '../controls/layout.js';
import { Table } from '../controls/table.js';
import { href, type PageProps } from '../shell/address.js';
import { isoText } from '../text/times.js';
import { countersignedColumn, resultColumns } from './record-columns.js';
import { RecordPage } from './record-page.js';
import { useDeliveryText } from './verdict.js';

const filters = {
  All: () => true,
  'Not passed': ({ verdict, voiding }) => verdict !== 'pass' && !voiding,
  'To countersign': ({ countersignatures, voiding }) => countersignatures.length === 0 && !voiding,
} satisfies Record<string, (record: RecordSummary) => boolean>;

type Filter = keyof typeof filters;

function KeyPanel(): VNode {
  return (
    <Panel title="This gateway's signing key" tools={<Download path="/api/key.pem">Public key</Download>}>
      <Loaded answer={useAnswer<'GatewayKey'>('/api/key')}>
        {({ fingerprint }) => <Facts facts={{ Fingerprint: <code>{fingerprint}</code> }} />}
      </Loaded>
      <small>Note the fingerprint on board. With the key, anyone can check a signed file ashore.</small>
    </Panel>
  );
}

function RecordList(): VNode {
  const { nameOf } = useShip();
  const list = useAnswer<'RecordList'>('/api/records', { when: useEntryCount() });
  const deliveryText = useDeliveryText();
  const [filter, setFilter] = useState<Filter>('All');
  const [chosen, setChosen] = useState<string[]>([]);
  const choose = (id: string, ticked: boolean): void =>
    setChosen(ticked ? [...chosen, id] : chosen.filter((each) => each !== id));
  const query = chosen.length > 0 ? apiPath`?ids=${chosen.join(',')}` : '';
  const which = chosen.length > 0 ? `${chosen.length} ticked` : 'all';
  const downloads = (
    <>
      <Download path="/api/verifier.html">Offline verifier</Download>
      <Download path={`/api/results.csv${query}`}>CSV of {which}</Download>
      <Download primary path={`/api/report.pdf${query}`}>
        PDF report of {which}
      </Download>
    </>
  );
  const refilter = (next: Filter): void => {
    setFilter(next);
    setChosen([]);
  };
  const filterSwitch = (
    <Switch
      label="Show"
      options={(Object.keys(filters) as Filter[]).map((name) => [name, name] as const)}
      value={filter}
      onChange={refilter}
    />
  );
  return (
    <Page title="Records" tools={list.data?.records.length ? downloads : null}>
      <Panel title="Signed trial records" tools={filterSwitch}>
        <Loaded answer={list}>
          {({ records }) => (
            <Table
              key={filter}
              label="Records"
              rows={records.filter(filters[filter])}
              keyOf={({ id }) => id}
              empty={records.length > 0 ? 'There are none of these.' : 'None yet. Each trial leaves one.'}
              columns={[
                [
                  'No.',
                  ({ id, seq }) => <Tick onChange={(ticked) => choose(id, ticked)}>{seq}</Tick>,
                  'whole',
                ],
                [
                  'Trial',
                  ({ id, title, machines }) => (
                    <>
                      <a href={href('records', id)}>{title}</a>
                      <small>{machines.map(nameOf).join(' and ')}</small>
                    </>
                  ),
                ],
                ...resultColumns,
                [
                  'Recorded',
                  ({ id, recordedAt }) => (
                    <>
                      {isoText(recordedAt)}
                      <small>{deliveryText(id)}</small>
                    </>
                  ),
                ],
                countersignedColumn,
              ]}
            />
          )}
        </Loaded>
      </Panel>
      <KeyPanel />
    </Page>
  );
}

export function RecordsPage({ parts: [id] }: PageProps): VNode {
  return id === undefined ? <RecordList /> : <RecordPage id={id} />;
}
