import type { VNode } from 'preact';
import { useLoadText } from '../shell/preferences.js';
import { type LoadMark, loadMarks, type MachineStatus } from './machine-status.js';

/** Every bar has its limit at the same place, so that the eye can compare lines of unequal strength. */
const limitAtShare = 0.72;

export function LoadBar({ status }: { status: MachineStatus }): VNode {
  return <MarkedBar tensionKn={status.tensionKn} tone={status.tone} marks={loadMarks(status)} />;
}

export function MarkedBar({
  tensionKn,
  tone,
  marks,
}: Pick<MachineStatus, 'tensionKn' | 'tone'> & { marks: LoadMark[] }): VNode {
  const load = useLoadText();
  const limitKn = marks.find(({ kind }) => kind === 'limit')?.loadKn;
  if (tensionKn === null || !limitKn)
    return <div class={`load-bar ${tensionKn === null ? 'blank' : 'unscaled'}`} />;
  const along = (loadKn: number): string =>
    `${Math.min(100, Math.max(0, (100 * limitAtShare * loadKn) / limitKn))}%`;
  const words = [load(tensionKn), ...marks.map((mark) => `${mark.label} ${load(mark.loadKn)}`)].join('; ');
  return (
    <div class={`load-bar ${tone}`} role="img" aria-label={words} title={words}>
      <div class="fill" style={{ width: along(tensionKn) }} />
      {marks.map(({ kind, loadKn }) => (
        <div key={kind} class={`mark at-${kind}`} style={{ left: along(loadKn) }}>
          {kind === 'limit' && tensionKn <= loadKn && <small class="level">{load(loadKn)}</small>}
        </div>
      ))}
    </div>
  );
}

export function MarkLegend(): VNode {
  return (
    <ul class="mark-legend">
      <li>
        <span class="mark at-warning" /> Warning
      </li>
      <li>
        <span class="mark at-limit" /> Working load limit
      </li>
      <li>
        <span class="mark at-render" /> Brake renders
      </li>
    </ul>
  );
}
