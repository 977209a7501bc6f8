import type { VNode } from 'preact';
import type { AnchorDown } from '../../../gateway/api/anchor.js';
import { warningShare } from '../../../shared-rules/anchor-watch/holding.js';
import { LoadBar, MarkedBar } from '../bridge/load-bar.js';
import type { LoadMark, MachineStatus } from '../bridge/machine-status.js';
import { useLoadText } from '../shell/preferences.js';

/** Scaled to the estimated holding, or without one to the brake. The caption says which. */
export function PullBar({ anchor, status }: { anchor: AnchorDown; status: MachineStatus }): VNode {
  const load = useLoadText();
  const { peakPullKn, holdingKn, isStrained } = anchor;
  if (peakPullKn === null || !holdingKn) {
    const limitKn = status.anchor?.brakeLimitKn;
    return (
      <figure class="pull-bar">
        <LoadBar status={status} />
        {limitKn ? <figcaption>Load, against the brake's limit of {load(limitKn)}</figcaption> : null}
      </figure>
    );
  }
  const marks: LoadMark[] = [
    { kind: 'warning', label: 'Warning', loadKn: warningShare * holdingKn },
    { kind: 'limit', label: 'Estimated holding', loadKn: holdingKn },
  ];
  const tone = anchor.status === 'dragging' ? 'alarm' : isStrained ? 'warning' : 'good';
  return (
    <figure class="pull-bar">
      <MarkedBar tensionKn={peakPullKn} tone={tone} marks={marks} />
      <figcaption>
        Peak pull of {load(peakPullKn)}, against holding of {load(holdingKn)} (estimates)
      </figcaption>
    </figure>
  );
}
