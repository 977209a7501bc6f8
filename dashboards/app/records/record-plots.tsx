import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Trace } from '../../../gateway/api/records.js';
import type { TrialPreview } from '../../../gateway/api/trials.js';
import { describeInstruments, doingNames } from '../../../shared-rules/trials/trace-words.js';
import { Plot } from '../charts/plot.js';
import type { TimeWindow } from '../charts/time-window.js';
import { useShip } from '../client/ship.js';
import { Panel } from '../controls/layout.js';
import { Table } from '../controls/table.js';
import { fixed } from '../text/figures.js';

const quantities = [
  { quantity: 'tension', column: 'tensionKn', title: 'Tension', units: 'kN', decimals: 1 },
  { quantity: 'payout', column: 'payoutM', title: 'Payout', units: 'm', decimals: 2 },
] as const;

export function RecordPlots({ trace, record }: { trace: Trace; record: TrialPreview['record'] }): VNode {
  const [zoom, setZoom] = useState<TimeWindow | undefined>(undefined);
  const startS = trace.timeS[0] ?? 0;
  const sinceStartMs = (timeS: number): number => (timeS - startS) * 1000;
  const timeMs = trace.timeS.map(sinceStartMs);
  const { stretch, plan } = record;
  const reading = record.readings?.find(({ machine }) => machine === trace.machine);
  const strip = reading?.stretches.map(({ doing, fromS, toS }) => ({
    fromMs: sinceStartMs(fromS),
    toMs: sinceStartMs(toS),
    label: doingNames[doing],
  }));
  const shared = {
    timeMs,
    window: zoom ?? { fromMs: 0, toMs: Math.max(1000, timeMs.at(-1) ?? 0) },
    onWindow: setZoom,
    stretches: stretch
      ? [{ fromMs: sinceStartMs(stretch.fromS), toMs: sinceStartMs(stretch.toS), label: 'Judged' }]
      : [],
    tickText: (atMs: number, stepMs: number): string => fixed(atMs / 1000, stepMs < 1000 ? 2 : 0, 's'),
    timeText: (atMs: number): string => fixed(atMs / 1000, 2, 's'),
  };
  const tools = (
    <button type="button" disabled={!zoom} onClick={() => setZoom(undefined)}>
      Whole trial
    </button>
  );
  return (
    <Panel title={`Samples of ${useShip().nameOf(trace.machine)}`} tools={tools}>
      {quantities
        .filter(({ column }) => trace[column].some((value) => value !== null))
        .map(({ quantity, column, ...named }, index) => (
          <Plot
            key={quantity}
            {...shared}
            {...named}
            strip={index === 0 ? strip : undefined}
            min={trace[column]}
            max={trace[column]}
            levels={plan.plotLines.filter((line) => line.quantity === quantity)}
          />
        ))}
      {reading && (
        <details>
          <summary>What the trace shows</summary>
          <p>Instruments: {describeInstruments(reading.instruments)}.</p>
          <Table
            label="What the machine was doing"
            rows={strip ?? []}
            columns={[
              ['Machine', ({ label }) => label],
              ['From', ({ fromMs }) => fixed(fromMs / 1000, 1, 's'), 'number'],
              ['To', ({ toMs }) => fixed(toMs / 1000, 1, 's'), 'number'],
            ]}
          />
        </details>
      )}
    </Panel>
  );
}
