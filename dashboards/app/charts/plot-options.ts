import uPlot from 'uplot';
import { placeNames, rowsAbove } from './strip-names.js';
import { type TimeWindow, ticksOf } from './time-window.js';

export interface PlotData {
  window: TimeWindow;
  timeMs: number[];
  /** The least and greatest of each point's samples. Both are drawn, so no peak is lost to a mean. */
  min: (number | null)[];
  max: (number | null)[];
  /** Limits, drawn across. */
  levels: { value: number; label: string }[];
  /** Stretches of time to shade and name. */
  stretches: (TimeWindow & { label: string; missing?: boolean })[];
  /** What the machine was doing, named along the top. */
  strip?: (TimeWindow & { label: string })[];
  /** Scale to the readings alone, and not to zero and the limits as well. */
  fitted?: boolean;
  tickText(timeMs: number, stepMs: number): string;
}

const stripHeight = 20;
const rowHeight = 16;

const font = (px: number): string => `${px}px system-ui, sans-serif`;

function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

function valueRange({ min, max, levels, fitted }: PlotData): [number, number] {
  const values = [...min, ...max].filter((value) => value !== null);
  if (!fitted || values.length === 0) values.push(0, ...levels.map(({ value }) => value));
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const margin = Math.max(0.1 * (most - least), fitted ? 0.05 : 0.5);
  return [least === 0 ? 0 : least - margin, most + margin];
}

/** Each point where there is room, and otherwise those that no line would reach. */
function pointsToMark(plot: uPlot, series: number, roomForAll: boolean): number[] | null {
  if (roomForAll) return null;
  const values = Array.from(plot.data[series] ?? [], (value) => typeof value === 'number');
  return values.flatMap((known, index) => (known && !values[index - 1] && !values[index + 1] ? [index] : []));
}

function drawStretches(plot: uPlot, { stretches }: PlotData): void {
  const { ctx, bbox } = plot;
  for (const { fromMs, toMs, label, missing } of stretches) {
    const left = Math.max(bbox.left, plot.valToPos(fromMs, 'x', true));
    const width = Math.min(bbox.left + bbox.width, plot.valToPos(toMs, 'x', true)) - left;
    if (width < 0) continue;
    ctx.fillStyle = colour(missing ? 'warning' : 'trace');
    ctx.globalAlpha = missing ? 0.25 : 0.12;
    ctx.fillRect(left, bbox.top, Math.max(width, 3 * uPlot.pxRatio), bbox.height);
    ctx.globalAlpha = 1;
    ctx.fillStyle = colour('quiet');
    ctx.textAlign = 'center';
    if (ctx.measureText(label).width < width)
      ctx.fillText(label, left + width / 2, bbox.top + bbox.height - 4 * uPlot.pxRatio);
  }
}

function drawStrip(plot: uPlot, { strip = [] }: PlotData): void {
  const { ctx, bbox } = plot;
  const px = uPlot.pxRatio;
  const top = bbox.top - stripHeight * px;
  const inView = strip
    .map(({ fromMs, toMs, label }) => ({
      left: Math.max(bbox.left, plot.valToPos(fromMs, 'x', true)),
      right: Math.min(bbox.left + bbox.width, plot.valToPos(toMs, 'x', true)),
      label,
      labelWidth: ctx.measureText(label).width,
    }))
    .filter(({ left, right }) => right > left);
  for (const { left, right } of inView) {
    ctx.fillStyle = colour('inset');
    ctx.fillRect(left, top, right - left, stripHeight * px);
    ctx.fillStyle = colour('edge');
    ctx.fillRect(left, top, px, (stripHeight + 6) * px);
  }
  ctx.fillStyle = colour('ink');
  ctx.textAlign = 'left';
  for (const { label, left, row, middle } of placeNames(
    inView,
    { left: 0, right: ctx.canvas.width },
    3 * px,
  )) {
    const bottom = row === 0 ? bbox.top - 2 * px : top - (row - 1) * rowHeight * px - 2 * px;
    ctx.fillText(label, left, bottom);
    if (row > 0) ctx.fillRect(middle - px / 2, bottom, px, top + (stripHeight / 2) * px - bottom);
  }
}

function drawLevels(plot: uPlot, { levels }: PlotData): void {
  const { ctx, bbox } = plot;
  const px = uPlot.pxRatio;
  ctx.strokeStyle = colour('quiet');
  ctx.lineWidth = px;
  ctx.setLineDash([6 * px, 4 * px]);
  ctx.fillStyle = colour('ink');
  ctx.textAlign = 'left';
  let last = { y: Number.NEGATIVE_INFINITY, right: 0 };
  for (const { value, label } of levels.toSorted((a, b) => b.value - a.value)) {
    const y = Math.round(plot.valToPos(value, 'y', true));
    if (y < bbox.top || y > bbox.top + bbox.height) continue;
    ctx.beginPath();
    ctx.moveTo(bbox.left, y);
    ctx.lineTo(bbox.left + bbox.width, y);
    ctx.stroke();
    // Labels of levels that lie close together stand side by side.
    const x = y - last.y < 16 * px ? last.right + 16 * px : bbox.left + 6 * px;
    ctx.fillText(label, x, y - 2 * px);
    last = { y, right: x + ctx.measureText(label).width };
  }
}

/** `current` gives the data now on show, since uPlot keeps its options for the chart's whole life. */
export function plotOptions(
  current: () => PlotData,
  onCursor: (index: number | null) => void,
): Omit<uPlot.Options, 'width' | 'height'> {
  const rule = { stroke: colour('rule'), width: 1 };
  const axis = { stroke: colour('quiet'), font: font(13), grid: rule, ticks: { ...rule, size: 5 } };
  const series = {
    stroke: colour('trace'),
    width: 1.5,
    points: { size: 6, space: 14, fill: colour('trace'), filter: pointsToMark },
  };
  const layer =
    (draw: typeof drawLevels) =>
    (plot: uPlot): void => {
      plot.ctx.save();
      plot.ctx.font = font(13 * uPlot.pxRatio);
      plot.ctx.textBaseline = 'bottom';
      draw(plot, current());
      plot.ctx.restore();
    };
  return {
    legend: { show: false },
    padding: [() => (current().strip ? stripHeight + rowsAbove * rowHeight : 14), 36, 0, 0],
    cursor: { y: false, drag: { x: false, y: false }, bind: { dblclick: () => null } },
    scales: {
      x: { time: false, range: () => [current().window.fromMs, current().window.toMs] },
      y: { range: () => valueRange(current()) },
    },
    axes: [
      {
        ...axis,
        size: 30,
        splits: (plot) => ticksOf(current().window, Math.max(2, plot.width / 125)),
        values: (_plot, ticks) =>
          ticks.map((tick) => current().tickText(tick, (ticks[1] ?? Infinity) - (ticks[0] ?? 0))),
      },
      { ...axis, size: 60, values: (_plot, ticks) => ticks.map(String) },
    ],
    series: [{}, series, series],
    bands: [{ series: [1, 2], fill: colour('trace-band') }],
    hooks: {
      drawAxes: [layer(drawStretches), layer(drawStrip)],
      draw: [layer(drawLevels)],
      setCursor: [(plot) => onCursor(plot.cursor.idx ?? null)],
    },
  };
}
