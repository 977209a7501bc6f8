import type { VNode } from 'preact';
import type { AlarmChange } from '../../../gateway/api/watch.js';
import { feed } from '../client/live.js';
import { apiPath } from '../client/request.js';
import { usePicked } from '../client/shared-value.js';
import { useShip } from '../client/ship.js';
import { useAnswer } from '../client/use-answer.js';
import { Choice } from '../controls/fields.js';
import { Loaded, Page, Panel } from '../controls/layout.js';
import { usePaging } from '../controls/paging.js';
import { Table } from '../controls/table.js';
import { MomentLink } from '../machines/moment-link.js';
import { goTo, type PageProps } from '../shell/address.js';
import { inWords } from '../text/figures.js';
import { clockText } from '../text/times.js';
import { alarmColumns } from './alarm-columns.js';
import { AlarmList } from './alarm-list.js';
import { alarmTitles } from './alarm-order.js';

function changeText({ change, kind, by, gaveWayTo, withdrawn, shelvedUntilMs }: AlarmChange): string {
  if (withdrawn) return 'Withdrawn: the load came back';
  if (change === 'cleared' && gaveWayTo === kind) return 'Got worse, and was raised anew';
  if (change === 'cleared' && gaveWayTo) return `Gave way to “${alarmTitles[gaveWayTo]}”`;
  const until = change === 'shelved' && shelvedUntilMs ? ` until ${clockText(shelvedUntilMs)}` : '';
  return inWords(change) + until + (by ? ` by ${by}` : '');
}

export function AlarmsPage({ parts: [machine] }: PageProps): VNode {
  const ship = useShip();
  const paging = usePaging();
  const standing = usePicked(feed, ({ live }) =>
    live?.watch.alarms.map(({ id, state }) => id + state).join(),
  );
  const filter = machine ? apiPath`&machine=${machine}` : '';
  const log = useAnswer<'AlarmLog'>(`/api/alarms/log?${paging.query}${filter}`, {
    when: standing,
    everyMs: 5000,
  });
  const ids = ['_ship', ...ship.machines.map(({ id }) => id)];
  const picker = (
    <Choice
      name="machine"
      label="Show"
      initial={machine}
      options={[['', 'Everything'], ...ids.map((id) => [id, ship.nameOf(id)] as const)]}
      onChange={(id) => goTo('alarms', id)}
    />
  );
  return (
    <Page title="Alarms">
      <AlarmList />
      <Panel title="Log" tools={picker}>
        <Loaded answer={log}>
          {({ changes }) => (
            <>
              <Table
                label="Alarm log"
                rows={changes}
                empty="Nothing is logged."
                columns={[
                  [
                    'Time (UTC)',
                    (change) => (
                      <MomentLink
                        machine={change.machine}
                        timeMs={change.change === 'raised' ? change.raisedAtMs : change.timeMs}
                      />
                    ),
                    'whole',
                  ],
                  ['Change', changeText],
                  ...alarmColumns(ship),
                ]}
              />
              {paging.buttons(changes.map(({ seq }) => seq))}
            </>
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
