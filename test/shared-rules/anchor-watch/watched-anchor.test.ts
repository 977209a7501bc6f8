import fc from 'fast-check';
import { expect, it } from 'vitest';
import { moved } from '../../../shared-rules/anchor-watch/plane.js';
import { WatchedAnchor } from '../../../shared-rules/anchor-watch/watched-anchor.js';

const orNull = (...values: number[]) => fc.constantFrom(null, ...values);
const spell = fc.record({
  seconds: fc.constantFrom(1, 40, 200),
  gapS: fc.constantFrom(0, 0, 5000),
  payoutM: orNull(0, 30, 31, 150, 150, 150),
  tensionKn: orNull(-5, 0, 30, 60, 200, 1e5),
  depthM: orNull(0, 20, 20, 140, 400),
  windMps: orNull(0, 20),
  windFromDeg: orNull(0, 180),
  headingDeg: orNull(0, 90),
  north: fc.constantFrom(0, 0, -140, -290, 3000),
  isShared: fc.boolean(),
});

// A place or a margin that is not a number would never alarm.
it('keeps its figures finite whatever the instruments say', () => {
  let judged = 0;
  const nights = fc.property(fc.array(spell, { minLength: 8 }), fc.boolean(), (spells, isPlaced) => {
    const lead = isPlaced ? { antenna: { x_m: -65, y_m: 0 }, hawse: { x_m: 85, y_m: 0 } } : undefined;
    const tackle = { weightKnPerM: 1, anchorKg: 7000, hawseHeightM: 10, leverM: 150, overhangM: 175, lead };
    const anchor = new WatchedAnchor({ ...tackle, isRope: false, cableM: 300, anchor: undefined }, 3);
    let timeS = 0;
    for (const { seconds, gapS, headingDeg, north, ...readings } of spells) {
      const fix = { antenna: moved({ latDeg: 50, lonDeg: 0 }, { east: 0, north }), headingDeg, errorM: 3 };
      timeS += gapS;
      for (let second = 0; second < seconds; second++)
        anchor.take({ ...readings, timeS: ++timeS, ship: fix, fix, underTrial: false });
      if (!anchor.detector) continue;
      const { position, doubtM, marginM } = anchor.detector;
      expect([position.latDeg, position.lonDeg, doubtM, marginM].every(Number.isFinite)).toBe(true);
      judged++;
    }
  });
  fc.assert(nights, { seed: 15, numRuns: 40 });
  expect(judged).toBeGreaterThan(100);
});
