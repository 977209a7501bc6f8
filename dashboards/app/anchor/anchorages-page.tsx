import type { VNode } from 'preact';
import type { Anchorage, AnchorSpell } from '../../../gateway/api/anchor.js';
import type { AnchorageReport } from '../../../gateway/api/watch.js';
import { draggedText, dragsOf, dragText } from '../../../shared-rules/anchor-watch/drags.js';
import { holdingSources } from '../../../shared-rules/anchor-watch/holding.js';
import { positionText } from '../../../shared-rules/anchor-watch/plane.js';
import { placedByWords } from '../../../shared-rules/anchor-watch/sketch.js';
import { feed } from '../client/live.js';
import { apiPath } from '../client/request.js';
import { usePicked } from '../client/shared-value.js';
import { useShip } from '../client/ship.js';
import { useAnswer } from '../client/use-answer.js';
import { Download } from '../controls/action.js';
import { Badge, OriginTag } from '../controls/badge.js';
import { Facts, Loaded, Page, Panel, Sentences } from '../controls/layout.js';
import { usePaging } from '../controls/paging.js';
import { Table } from '../controls/table.js';
import { MomentLink } from '../machines/moment-link.js';
import { href, type PageProps } from '../shell/address.js';
import { useLoadText } from '../shell/preferences.js';
import { ReportAlarms, WindSummary } from '../stays/stay-report.js';
import { fixed, inWords, noFigure, percent } from '../text/figures.js';
import { durationText, momentText } from '../text/times.js';
import { SwingChart } from './swing-chart.js';

function titleOf({ id, place, position }: Anchorage): string {
  return place ?? (position ? positionText(position) : `Anchorage ${id}`);
}

function SpellPanel({ spell }: { spell: AnchorSpell }): VNode {
  const { machine, position, placedBy, aweighAtMs, peakTensionKn } = spell;
  const load = useLoadText();
  const dragged = draggedText(spell);
  const drags = dragsOf(spell).map(
    (drag) =>
      `${drag.alarmedAtMs ? `Alarmed at ${momentText(drag.alarmedAtMs)} UTC: ` : ''}${dragText(drag, aweighAtMs === undefined)}`,
  );
  return (
    <Panel title={useShip().nameOf(machine)} tools={dragged && <Badge tone="alarm">Dragged {dragged}</Badge>}>
      <Facts
        facts={{
          Down: `${momentText(spell.downAtMs)} UTC`,
          Aweigh: aweighAtMs ? `${momentText(aweighAtMs)} UTC` : 'Not yet: these are the figures so far',
          Position: position && placedBy ? `${positionText(position)}, ${placedByWords[placedBy]}` : noFigure,
          Drags: drags.length > 0 && <Sentences lines={drags} />,
          'Most chain out': fixed(spell.mostChainM, 0, 'm'),
          'Greatest depth': fixed(spell.mostDepthM, 1, 'm'),
          'Peak tension': peakTensionKn !== null && (
            <>
              {load(peakTensionKn)} at <MomentLink machine={machine} timeMs={spell.peakAtMs} />
            </>
          ),
          'Least on the bottom (est.)': fixed(spell.leastGroundedM, 0, 'm'),
          'Most of holding (est.)': percent(spell.mostShareOfHolding),
          'Not watched for': durationText(spell.unwatchedS),
        }}
      />
    </Panel>
  );
}

export function AnchorageReportView({ report }: { report: AnchorageReport }): VNode {
  const { anchorage, anchors, track, corrections } = report;
  return (
    <>
      <div class="at-anchor">
        <Panel
          title="Track"
          class="swing-panel"
          tools={<OriginTag simulated={report.simulated} replayed={report.replayed.length > 0} />}
        >
          <SwingChart anchors={anchors} track={track} />
          <Facts
            facts={{
              Length: durationText(report.durationS),
              Bottom: inWords(anchorage.bottom ?? 'not chosen'),
            }}
          />
        </Panel>
        <div class="bridge-main">
          {anchors.map((spell) => (
            <SpellPanel key={spell.machine + spell.downAtMs} spell={spell} />
          ))}
          <WindSummary wind={report.wind} />
        </div>
      </div>
      <ReportAlarms {...report} title="Alarms at anchor" />
      {corrections.length > 0 && (
        <Panel title="Given by officers">
          <Table
            label="Given by officers"
            rows={corrections}
            columns={[
              ['When (UTC)', ({ timeMs }) => momentText(timeMs), 'whole'],
              ['Who', ({ by }) => by],
              ['What', ({ what }) => what],
            ]}
          />
        </Panel>
      )}
      <p class="quiet">{holdingSources}</p>
    </>
  );
}

function ReportPage({ id, isOpen }: { id: string; isOpen: boolean }): VNode {
  const answer = useAnswer<'AnchorageReport'>(apiPath`/api/anchorages/${id}/report`, {
    everyMs: isOpen ? 10_000 : undefined,
  });
  const pdf = (
    <Download primary path={apiPath`/api/anchorages/${id}/report.pdf`}>
      PDF report
    </Download>
  );
  return (
    <Page
      title={answer.data ? titleOf(answer.data.anchorage) : 'Anchorage'}
      back={['Anchorages', href('anchorages')]}
      tools={answer.data && pdf}
    >
      <Loaded answer={answer}>{(report) => <AnchorageReportView report={report} />}</Loaded>
    </Page>
  );
}

function AnchorageList({ open }: { open: string | undefined }): VNode {
  const paging = usePaging();
  const list = useAnswer<'Anchorages'>(`/api/anchorages?${paging.query}`, { when: open });
  return (
    <Page title="Anchorages">
      <Panel title="Anchorages and their reports">
        <Loaded answer={list}>
          {({ anchorages }) => (
            <>
              <Table
                label="Anchorages"
                rows={anchorages}
                empty="None yet. One begins by itself when an anchor reaches the bottom."
                columns={[
                  [
                    'Place',
                    (anchorage) => <a href={href('anchorages', anchorage.id)}>{titleOf(anchorage)}</a>,
                  ],
                  ['Anchored (UTC)', ({ openedAtMs }) => momentText(openedAtMs)],
                  [
                    'Aweigh (UTC)',
                    ({ closedAtMs }) =>
                      closedAtMs ? momentText(closedAtMs) : <Badge tone="plain">At anchor</Badge>,
                  ],
                ]}
              />
              {paging.buttons(anchorages.map(({ id }) => id))}
            </>
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}

export function AnchoragesPage({ parts: [id] }: PageProps): VNode {
  const open = usePicked(feed, ({ live }) => live?.watch.anchorage?.id);
  return id === undefined ? <AnchorageList open={open} /> : <ReportPage id={id} isOpen={id === open} />;
}
