import { describe, expect, it } from 'vitest';
import { Roads } from './roads.js';

/** Her 7 t anchor weighs 59.7 kN in water. */
const anchorKn = 59.7;

function unsounded() {
  const roads = new Roads();
  roads.weather.depthM = null;
  // Until the last sounding is forgotten.
  return roads.run(70);
}

/** Walks it back at 0.2 m/s as she goes astern at the same speed, so that it lands at the origin. */
function walkBack(roads: Roads, tensionKn = (lengthM: number) => lengthM + anchorKn) {
  roads.run(149, (share) => {
    roads.cables.port = { payoutM: 29.8 * share, tensionKn: tensionKn(29.8 * share) };
    roads.hawse.y = 30 - 29.8 * share;
  });
  return roads.run(600, (share) => roads.lie(30 + 120 * share, 100 * Math.max(0, 3 * share - 2))).run(300);
}

describe('with no sounder', () => {
  it('finds the depth and the place by the weight that goes off the chain', () => {
    const roads = walkBack(unsounded());
    expect(roads.anchor).toMatchObject({
      placedBy: 'let-go',
      caveats: [expect.stringMatching(/No sounding/)],
    });
    expect(Math.abs(roads.anchor.depthM - 20)).toBeLessThan(1);
    expect(roads.offBy()).toBeLessThan(3);
    expect(roads.drag(0.03)).toBeLessThan(30);
  });

  it.each([
    ['a dip in the reading', 18, 19, 20],
    ['a brake that is let off', 14, 24, 1],
  ])('does not take %s for the bottom', (_, fromM, toM, dipKn) => {
    const roads = walkBack(unsounded(), (lengthM) =>
      lengthM > fromM && lengthM < toM ? dipKn : lengthM + anchorKn,
    );
    expect(Math.abs(roads.anchor.depthM - 20)).toBeLessThan(1);
  });

  it('uses the tension for an anchor that it did not see land, and shows no figure that needs the depth', () => {
    const roads = unsounded();
    roads.lie(150, 100);
    expect(roads.run(600).anchor).toMatchObject({ depthM: null, lie: null, peakPullKn: null });
    roads.run(600, (share) => roads.lie(150, 100 + 300 * Math.sin(Math.PI * share)));
    expect(roads.logged()).toEqual([]);
    expect(roads.drag(0.1)).toBeLessThan(30);
  });
});

describe('under a light pull', () => {
  it('alarms though the pull falls as the anchor gives way', () => {
    const roads = new Roads();
    roads.lie(170, 45);
    roads.run(900).run(20, (share) => roads.lie(170, 45 - 30 * share));
    expect(roads.drag(0.1)).toBeLessThan(30);
  });

  it('alarms an anchor that was seen to land and has never been pulled on', () => {
    const roads = new Roads();
    roads.run(30, (share) => (roads.cables.port = { payoutM: 30 * share, tensionKn: 60 }));
    roads.run(300, (share) => roads.lie(30 + 120 * share, 10 * share)).run(7200);
    expect(roads.drag(0.03)).toBeLessThan(30);
  });

  it('places an anchor that it did not see land, once she has swung through a wide arc', () => {
    const roads = new Roads();
    roads.lie(250, 45);
    expect(roads.run(600).anchor.doubtM).toBeGreaterThan(100);
    roads.run(3600, (share) => roads.lie(250, 45, 130 * share));
    expect(roads.anchor.doubtM).toBeLessThan(30);
    expect(roads.offBy()).toBeLessThan(10);
  });

  it('knows that no bight is left once she has lain at full reach on both sides', () => {
    const roads = new Roads();
    roads.lie(250, 45);
    roads.run(600).run(3600, (share) => {
      roads.lie(250, 45 * Math.max(0, 1 - 20 * Math.min(share, 1 - share)));
      roads.hawse.y *= Math.cos(Math.PI * share);
      roads.headingDeg = 180 * share;
    });
    // A bight would let her fall back as the pull doubles, and this drag pass for it.
    roads.run(600).run(200, (share) => roads.lie(250, 45 + 45 * share, 180, { x: 0, y: 40 * share }));
    expect(roads.logged()).toEqual(['port anchor-dragging']);
  });

  it('allows for a load sensor that has been seen to read low', () => {
    const roads = new Roads().letGo();
    const lie = (pullKn: number) => {
      roads.lie(150, pullKn);
      roads.cables.port.tensionKn -= 11;
    };
    roads.run(300, (share) => lie(100 - 100 * share)).run(300);
    const slackM = roads.anchor.reachM + roads.anchor.marginM;
    // 11 kN of pull, which it reads as none, takes her from 120 m to 132.3 m. A fix may be 12 m out.
    expect(slackM).toBeGreaterThan(132.3 + 12);
  });
});
