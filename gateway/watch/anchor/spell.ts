import type { WatchedAnchor } from '../../../shared-rules/anchor-watch/watched-anchor.js';
import type { AnchorSpell, Bottom } from '../../api/anchor.js';
import { strainOf, swingRadiusM } from './readout.js';

export function newSpell(machine: string, downAtMs: number): AnchorSpell {
  return {
    machine,
    downAtMs,
    position: null,
    placedBy: null,
    draggedFrom: null,
    drags: [],
    mostChainM: 0,
    mostDepthM: null,
    peakTensionKn: null,
    peakAtMs: null,
    leastGroundedM: null,
    mostShareOfHolding: null,
    swingRadiusM: 0,
    unwatchedS: 0,
  };
}

export function tallyTension(spell: AnchorSpell, loadKn: number, timeMs: number): void {
  if (spell.peakTensionKn !== null && loadKn <= spell.peakTensionKn) return;
  spell.peakTensionKn = loadKn;
  spell.peakAtMs = timeMs;
}

export function tallySpell(spell: AnchorSpell, anchor: WatchedAnchor, bottom: Bottom | null): void {
  const { down, detector } = anchor;
  if (!down) return;
  // Breaking it out moves it, and the report is of where she lay.
  if (!anchor.isAtShortStay || !spell.position) spell.position = detector?.position ?? null;
  spell.placedBy = down.drag.place?.by ?? null;
  spell.draggedFrom = down.drag.draggedFrom ?? null;
  spell.mostChainM = Math.max(spell.mostChainM, down.count.lengthM);
  spell.swingRadiusM = Math.max(spell.swingRadiusM, swingRadiusM(anchor));
  if (down.depthM !== null) spell.mostDepthM = Math.max(spell.mostDepthM ?? 0, down.depthM);
  const strain = anchor.isWorked ? null : strainOf(anchor, bottom);
  if (!strain) return;
  spell.leastGroundedM = Math.min(spell.leastGroundedM ?? strain.groundedM, strain.groundedM);
  if (strain.holdingKn)
    spell.mostShareOfHolding = Math.max(spell.mostShareOfHolding ?? 0, strain.pullKn / strain.holdingKn);
}
