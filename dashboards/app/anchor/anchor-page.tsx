import type { VNode } from 'preact';
import type { AnchorageState, AnchorDown } from '../../../gateway/api/anchor.js';
import { degreesText, dragText, unendedDrag } from '../../../shared-rules/anchor-watch/drags.js';
import { holdingSources } from '../../../shared-rules/anchor-watch/holding.js';
import { positionText } from '../../../shared-rules/anchor-watch/plane.js';
import { placedByWords } from '../../../shared-rules/anchor-watch/sketch.js';
import { metresPerShot } from '../../../shared-rules/quantities/units.js';
import { AlarmList } from '../alarms/alarm-list.js';
import { alarmTitles } from '../alarms/alarm-order.js';
import { AnchorPanel } from '../bridge/anchor-panel.js';
import { LinesPanel } from '../bridge/lines-panel.js';
import { statusOf } from '../bridge/machine-status.js';
import { StayPanel } from '../bridge/stay-panel.js';
import { WindPanel } from '../bridge/wind-panel.js';
import { HistoryPlots, useHistory } from '../charts/history-plots.js';
import { useLive } from '../client/live.js';
import { apiPath } from '../client/request.js';
import { useShared } from '../client/shared-value.js';
import { useShip } from '../client/ship.js';
import { useAnswer } from '../client/use-answer.js';
import { Badge, Notice, OriginTag } from '../controls/badge.js';
import { Facts, Loaded, Panel, Sentences } from '../controls/layout.js';
import { href } from '../shell/address.js';
import { loadUnit, useLoadText } from '../shell/preferences.js';
import { fixed, inWords, noFigure, percent } from '../text/figures.js';
import { durationText } from '../text/times.js';
import { BottomButton, CorrectButton } from './anchor-forms.js';
import { verdictsOn } from './anchor-verdict.js';
import { ChainProfile } from './chain-profile.js';
import { PullBar } from './pull-bar.js';
import { SwingChart } from './swing-chart.js';

const chartSpanMs = 3_600_000;

/** The anchor's own badges say these. */
const saidByVerdict = [alarmTitles['anchor-dragging'], alarmTitles['anchor-holding']];

function DragNotice({ anchor, isNamed }: { anchor: AnchorDown; isNamed: boolean }): VNode | null {
  const name = useShip().nameOf(anchor.machine);
  const drag = unendedDrag(anchor);
  if (!drag) return null;
  // Not a `Notice`, whose alert would be read out afresh at each metre.
  return (
    <p class="notice alarm drag-notice">
      {isNamed ? `${name}: dragged` : 'Dragged'} {dragText(drag, true)}
    </p>
  );
}

function SwingPanel({ anchorage, nowMs }: { anchorage: AnchorageState; nowMs: number }): VNode {
  const { id, place, bottom, anchors, ship, headingDeg, openedAtMs, assumed } = anchorage;
  const track = useAnswer<'AnchorageTrack'>(apiPath`/api/anchorages/${id}/track`, { everyMs: 10_000 });
  const meanWindMps = useLive()?.watch.meanWindMps ?? 0;
  const tools = (
    <>
      {!ship && <Badge tone="unknown">No position</Badge>}
      <BottomButton anchorage={anchorage} />
    </>
  );
  return (
    <Panel title={place ? `At anchor: ${place}` : 'At anchor'} class="swing-panel" tools={tools}>
      {anchors.map((anchor) => (
        <DragNotice key={anchor.machine} anchor={anchor} isNamed={anchors.length > 1} />
      ))}
      <SwingChart anchors={anchors} track={track.data?.track ?? []} lying={anchorage} />
      <Facts
        facts={{
          Ship: ship
            ? `${positionText(ship)}, heading ${headingDeg === null ? noFigure : degreesText(headingDeg)}`
            : noFigure,
          Bottom: bottom ? inWords(bottom) : 'Not chosen, so holding is not estimated',
          'Rules assume': (
            <>
              Wind to {assumed.windMps} m/s, scope {assumed.scope} ({assumed.clause}){' '}
              {meanWindMps > assumed.windMps && <Badge tone="warning">The wind is more</Badge>}
            </>
          ),
          'At anchor for': <a href={href('anchorages', id)}>{durationText((nowMs - openedAtMs) / 1000)}</a>,
        }}
      />
    </Panel>
  );
}

function RidingPanel({
  anchor,
  leastScope,
  nowMs,
}: {
  anchor: AnchorDown;
  leastScope: number;
  nowMs: number;
}): VNode {
  const {
    machine,
    position,
    placedBy,
    distanceM,
    marginM,
    peakPullKn,
    holdingKn,
    bearingDeg,
    isStrained,
    veer,
    depthM,
    chainOutM,
  } = anchor;
  const live = useLive();
  const status = statusOf(live, machine);
  const load = useLoadText();
  const isWarned = (live?.watch.alarms ?? []).some(
    (alarm) => alarm.machine === machine && alarm.kind === 'anchor-holding' && alarm.state !== 'cleared',
  );
  const lastDrag = anchor.drags.at(-1);
  const share = peakPullKn !== null && holdingKn ? peakPullKn / holdingKn : null;
  const scope = depthM && chainOutM / depthM;
  const isShort = scope !== null && scope > 0 && scope < leastScope;
  const tools = (
    <>
      <OriginTag replayed={status.state?.origin === 'replay'} />
      {status.tone !== 'good' && !saidByVerdict.includes(status.condition) && (
        <Badge tone={status.tone}>{status.condition}</Badge>
      )}
      {isShort && <Badge tone="warning">Short scope</Badge>}
      {verdictsOn(anchor, isWarned, nowMs).map(([tone, words]) => (
        <Badge key={words} tone={tone}>
          {words}
        </Badge>
      ))}
      <CorrectButton machine={machine} isDown />
    </>
  );
  return (
    <Panel title={useShip().nameOf(machine)} class="riding" tools={tools}>
      <Facts
        large
        facts={{
          'Chain out': fixed(chainOutM, 0, 'm'),
          Shots: fixed(chainOutM / metresPerShot, 1),
          [`Scope (least ${leastScope})`]: fixed(scope, 1),
          Load: load(status.tensionKn),
          'Of holding (est.)': percent(share),
        }}
      />
      <PullBar anchor={anchor} status={status} />
      {veer && <Notice tone={isStrained ? 'warning' : 'plain'}>{veer.advice}</Notice>}
      <ChainProfile anchor={anchor} />
      <Facts
        facts={{
          Distance:
            distanceM === null || bearingDeg === null || marginM === null
              ? noFigure
              : `${fixed(distanceM, 0, 'm')}, bearing ${degreesText(bearingDeg)}` +
                (anchor.status === 'dragging'
                  ? ''
                  : `; alarm beyond ${fixed(anchor.reachM + marginM, 0, 'm')}`),
          Anchor:
            position &&
            placedBy &&
            `${positionText(position)} ±${fixed(anchor.doubtM, 0, 'm')}, ${placedByWords[placedBy]}`,
          'Last drag': lastDrag?.isOver && dragText(lastDrag, true),
          'Peak pull (est.)': peakPullKn !== null && !holdingKn && load(peakPullKn),
          'Swinging radius': fixed(anchor.swingRadiusM, 0, 'm'),
        }}
      />
      <Sentences lines={anchor.caveats} />
      {holdingKn !== null && (
        <details>
          <summary>Sources of the estimate</summary>
          <p class="quiet">{holdingSources}</p>
        </details>
      )}
    </Panel>
  );
}

function LoadChart({ anchor: { machine, downAtMs }, nowMs }: { anchor: AnchorDown; nowMs: number }): VNode {
  const window = {
    fromMs: nowMs - (nowMs - downAtMs < chartSpanMs / 4 ? chartSpanMs / 4 : chartSpanMs),
    toMs: nowMs,
  };
  const answer = useHistory(machine, window);
  const unit = useShared(loadUnit);
  return (
    <Panel title={`${useShip().nameOf(machine)}: load and chain`}>
      <Loaded answer={answer}>
        {(history) => <HistoryPlots history={history} window={window} unit={unit} tensionLevels={[]} />}
      </Loaded>
    </Panel>
  );
}

/** The bridge page while an anchor is down. */
export function AnchorPage({ anchorage, nowMs }: { anchorage: AnchorageState; nowMs: number }): VNode {
  const { anchors } = anchorage;
  const watch = useLive()?.watch;
  const { winches, windlasses } = useShip();
  const stowed = windlasses.filter(({ id }) => !anchors.some(({ machine }) => machine === id));
  return (
    <div class="bridge">
      <h1 class="unseen">Bridge, at anchor</h1>
      <div class="bridge-main">
        <div class="at-anchor">
          <SwingPanel anchorage={anchorage} nowMs={nowMs} />
          <div class="bridge-main">
            {anchors.map((anchor) => (
              <RidingPanel
                leastScope={anchorage.assumed.scope}
                key={anchor.machine}
                anchor={anchor}
                nowMs={nowMs}
              />
            ))}
            {anchors.map((anchor) => (
              <LoadChart key={anchor.machine} anchor={anchor} nowMs={nowMs} />
            ))}
          </div>
        </div>
        {(watch?.stay || watch?.lines.some(({ inUse }) => inUse)) && <LinesPanel />}
        <div class="anchors">
          {stowed.map(({ id }) => (
            <AnchorPanel key={id} machine={id} />
          ))}
        </div>
      </div>
      <div class="bridge-side">
        <AlarmList />
        <WindPanel />
        {winches.length > 0 && <StayPanel />}
      </div>
    </div>
  );
}
