import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { anchoragePdf } from '../../../../gateway/watch/anchor/anchorage-pdf.js';
import { lengthOf, offsetOf } from '../../../../shared-rules/anchor-watch/plane.js';
import { at, Roads, reachM } from './roads.js';

describe('the anchor watch', () => {
  it('sets itself where the anchor lands, and ends when it is aweigh', async () => {
    const roads = new Roads();
    roads.run(28, (share) => (roads.cables.port = { payoutM: 28 * share, tensionKn: 60 })).run(200);
    expect(roads.watch.state().anchorage).toBeUndefined();
    roads.cables.port.payoutM = 0;
    roads.letGo();
    expect(roads.anchor).toMatchObject({
      status: 'holding',
      placedBy: 'let-go',
      chainOutM: 150,
      caveats: [],
    });
    expect(roads.offBy()).toBeLessThan(1);
    expect(roads.anchor.lie).toMatchObject({ pullKn: expect.closeTo(100), groundedM: expect.closeTo(66.93) });
    expect(roads.anchor.swingRadiusM).toBeCloseTo(146.97 + 175, 1);

    roads.run(600, (share) => roads.lie(150 - 110 * share, 100 * Math.max(0, 1 - 2 * share)));
    roads.run(60, (share) => {
      roads.cables.port.payoutM = 40 - 15 * share;
      roads.hawse.y -= 0.8;
    });
    expect(roads.watch.state().anchorage).toBeUndefined();
    expect(roads.logged()).toEqual([]);
    const report = roads.restart().watch.anchorages.report('1');
    expect(report.anchors).toMatchObject([
      { mostChainM: 150, mostDepthM: 20, draggedFrom: null, unwatchedS: 0 },
    ]);
    expect(lengthOf(offsetOf(report.anchorage.position, at(0, 0)))).toBeLessThan(2);
    expect(report.anchorage.closedAtMs).toBe(report.anchors[0].aweighAtMs);
    expect(report.track.length).toBeGreaterThan(150);
    expect(
      Buffer.from(await anchoragePdf(report))
        .subarray(0, 5)
        .toString(),
    ).toBe('%PDF-');
    expect(() => roads.watch.describeAnchorage('1', { bottom: 'rock' }, 'mate')).toThrow(/final/);
  });

  it('keeps quiet through a full swing, a veer, a gale and a minute of false fixes', () => {
    const roads = new Roads().letGo();
    roads.run(1800, (share) => roads.lie(150, 100 - 95 * Math.sin(Math.PI * share), 360 * share));
    roads.run(300, (share) => roads.lie(150 + 70 * share, 100));
    roads.run(300, (share) => roads.lie(220, 100 + 400 * share));
    for (const [y, forS] of [
      [-500, 1],
      [-30, 8],
      [-25, 45],
    ]) {
      roads.fixErrorM = { x: 0, y };
      roads.run(forS).fixErrorM = { x: 0, y: 0 };
      roads.run(30);
    }
    expect(roads.logged()).toEqual([]);
  });

  it.each([0.005, 0.03, 1])('alarms a drag of %d m/s within 30 m', (mps) => {
    const movedM = new Roads().letGo().drag(mps);
    expect(movedM).toBeGreaterThan(10);
    expect(movedM).toBeLessThan(30);
  });

  it('sounds again as she drags on, and watches the new place once she is brought up', () => {
    const roads = new Roads().letGo();
    const firstM = roads.drag(0.5);
    roads.watch.acknowledge(roads.watch.state().alarms[0].id, 'mate');
    const nextM = roads.drag(0.5);
    expect(nextM).toBeCloseTo(100, -1);
    expect(roads.run(500).anchor.status).toBe('dragging');
    expect(roads.run(900).anchor).toMatchObject({ status: 'holding', placedBy: 'brought-up' });
    expect(roads.offBy(0, -firstM - nextM)).toBeLessThan(3);
    expect(roads.drag(0.1)).toBeLessThan(30);
  });

  it('does not take a drag into deep water for weighing, nor a counter that resets', () => {
    const roads = new Roads().letGo();
    roads.cables.port.payoutM = 0;
    expect(roads.run(300).anchor).toMatchObject({
      chainOutM: 150,
      caveats: [expect.stringMatching(/counter/)],
    });
    roads.cables.port.payoutM = 150;
    roads.weather.depthM = 200;
    expect(roads.drag(0.5)).toBeLessThan(30);
    expect(roads.run(300).anchor.status).toBe('dragging');
  });

  it('survives a restart, and finds a drag that came while it was off', () => {
    const roads = new Roads().letGo().restart(600).run(30);
    expect(roads.anchor).toMatchObject({ status: 'holding', placedBy: 'let-go' });
    expect(roads.watch.anchorages.report('1').anchors[0].unwatchedS).toBeGreaterThanOrEqual(600);
    roads.hawse.y -= 60;
    roads.restart(600).run(30).restart().run(30);
    expect(roads.logged()).toEqual(['port anchor-dragging']);
    expect(roads.logged('cleared')).toEqual([]);
  });

  it('does not forgive, at a restart, a drag that has begun', () => {
    const roads = new Roads().letGo();
    expect(roads.drag(0.02, 10)).toBe(Number.POSITIVE_INFINITY);
    expect(10 + roads.restart().drag(0.02)).toBeLessThan(new Roads().letGo().drag(0.02) + 2);
  });

  it.each([
    ['let-go', 'marks'],
    ['swing', 'marks'],
    ['let-go', 'guesses'],
    ['swing', 'guesses'],
  ])('takes up an anchor placed by %s that a release stored as %s', (placedBy, form) => {
    const stored = JSON.parse(readFileSync(`test/fixtures/watch/anchorages-with-${form}.json`, 'utf8'));
    const roads = new Roads();
    roads.lie(150, 100);
    expect(roads.restartOn(stored[placedBy]).run(5).anchor).toMatchObject({
      status: 'holding',
      placedBy,
      chainOutM: 150,
      caveats: [],
    });
    expect(roads.offBy()).toBeLessThan(2);
    expect(roads.restart().drag(0.5)).toBeLessThan(20);
  });

  it('alarms a ship that has never swung about an anchor that it did not see land', () => {
    const roads = new Roads();
    roads.lie(150, 100);
    expect(roads.run(300).drag(0.03)).toBeLessThan(30);
  });

  it('lets her draw out a bight as the pull grows, but not fall back under a steady one', () => {
    const roads = new Roads();
    // 40 kN doubles back 40 m of chain where friction equals weight, and each kN more lets her fall back 2 m.
    const inBight = (pullKn: number) => {
      roads.lie(250, pullKn);
      roads.hawse.y += 2 * (80 - pullKn);
    };
    roads.run(900, () => inBight(40)).run(600, (share) => inBight(40 + 40 * share));
    expect(roads.run(600).logged()).toEqual([]);
    // Half of the 80 m that she was let fall back.
    expect(roads.drag(0.1)).toBeLessThan(40);
  });

  it('works out from the swing an anchor that it did not see land', () => {
    const roads = new Roads();
    const sheer = (share: number) => {
      roads.lie(150, 150, 40 * Math.sin(2 * Math.PI * share));
      roads.headingDeg = (roads.headingDeg + 385) % 360;
    };
    roads.run(20, () => sheer(0));
    expect(roads.anchor.caveats).toEqual([expect.stringMatching(/not seen to land/)]);
    roads.run(1200, sheer).run(1200, sheer);
    expect(roads.anchor.caveats).toEqual([]);
    expect(roads.anchor.placedBy).toBe('swing');
    expect(roads.offBy()).toBeLessThan(3);
    expect(roads.logged()).toEqual([]);
    expect(roads.drag(0.1)).toBeLessThan(30);
  });

  it('does not take a sheer for a drag when the unseen anchor lies abeam', () => {
    const roads = new Roads();
    const tideRode = (bearingDeg: number) => {
      roads.lie(150, 80, bearingDeg);
      roads.headingDeg = 80;
      roads.weather.windFromDeg = 280 + bearingDeg;
    };
    roads.run(600, () => tideRode(0)).run(300, (share) => tideRode(20 * share));
    expect(roads.run(900).logged()).toEqual([]);
  });

  it('does not learn a range that is far too short, though the load shows a pull', () => {
    const roads = new Roads().letGo();
    roads.run(1200, (share) => {
      roads.lie(150, 150);
      roads.hawse.y += 40 * Math.sin(Math.PI * share) ** 2;
    });
    // What an old belief is allowed to be out by.
    expect(roads.offBy()).toBeLessThan(5);
    expect(roads.run(1200).logged()).toEqual([]);
  });

  it('is not misled by a load sensor that reads high over a heap of chain', () => {
    const roads = new Roads();
    roads.run(150, (share) => (roads.cables.port = { payoutM: 150 * share, tensionKn: 58 }));
    roads.run(1200, (share) => (roads.hawse.y = -share * 110));
    roads.run(120, (share) => (roads.hawse.y = -110 - share * (reachM(150, 100) - 110)));
    roads.lie(150, 100);
    expect(roads.run(1200).logged()).toEqual([]);
    expect(roads.offBy()).toBeLessThan(3);
  });

  it.each([
    ['heading', /No heading/, 40],
    ['tension', /No tension/, 40],
  ])('works without a %s, and says so', (lacking, caveat, withinM) => {
    const roads = new Roads();
    roads.has[lacking] = false;
    roads.letGo().run(1800, (share) => roads.lie(150, 100, 180 * Math.sin(Math.PI * share)));
    expect(roads.anchor.caveats).toEqual([expect.stringMatching(caveat)]);
    expect(roads.logged()).toEqual([]);
    expect(roads.drag(0.2)).toBeLessThan(withinM);
  });

  it('takes the chain as taut when a stopper has the load', () => {
    const roads = new Roads().letGo();
    roads.run(60, (share) => {
      roads.lie(150, 100 + 250 * share);
      roads.cables.port.tensionKn = 2;
    });
    expect(roads.run(300).anchor).toMatchObject({
      status: 'holding',
      lie: null,
      caveats: [expect.stringMatching(/stopper/)],
    });
  });

  it('watches two anchors, each for itself', () => {
    const roads = new Roads().letGo();
    roads.run(60, (share) => (roads.cables.starboard = { payoutM: 60 * share, tensionKn: 30 })).run(200);
    const { anchors } = roads.watch.state().anchorage;
    expect(lengthOf(offsetOf(anchors[1].position, at(0, -reachM(150, 100))))).toBeLessThan(1);
    roads.drag(0.2);
    expect(roads.logged()).toEqual(['port anchor-dragging']);
    expect(roads.watch.anchorages.list(10)).toHaveLength(1);
  });

  it.each([0, 4])('is not alarmed by wild fixes that come %d s after the start', (afterS) => {
    const roads = new Roads().letGo().restart().run(afterS);
    roads.fixErrorM = { x: 0, y: -500 };
    roads.run(10).fixErrorM = { x: 0, y: 0 };
    expect(roads.run(120).logged()).toEqual([]);
    expect(roads.drag(0.5)).toBeLessThan(30);
  });

  it('alarms a lost position only at anchor, and shows none meanwhile', () => {
    const roads = new Roads();
    roads.has.position = false;
    roads.run(300).has.position = true;
    roads.letGo().has.position = false;
    expect(roads.run(55).logged()).toEqual([]);
    expect(roads.run(10).logged()).toEqual(['_ship position-lost']);
    expect(roads.watch.state().anchorage).toMatchObject({
      ship: null,
      anchors: [{ status: 'unwatched', distanceM: null }],
    });
    roads.has.position = true;
    expect(roads.run(20).logged('cleared')).toEqual(['_ship position-lost']);
  });

  it('believes a jump that lasts, having first called the position lost', () => {
    const roads = new Roads().letGo();
    roads.fixErrorM = { x: 0, y: -80 };
    expect(roads.run(200).logged()).toEqual(['_ship position-lost', 'port anchor-dragging']);
  });

  it('raises nothing while a trial pulls the anchor along', () => {
    const roads = new Roads().letGo();
    roads.underTrial = true;
    expect(roads.drag(0.5, 100)).toBe(Number.POSITIVE_INFINITY);
    expect(roads.anchor.status).toBe('unwatched');
  });
});

describe('before she drags', () => {
  it('warns of a pull near the estimated holding, and says how much to veer', () => {
    const roads = new Roads().letGo();
    expect(roads.anchor).toMatchObject({ holdingKn: null, veer: null });
    roads.watch.describeAnchorage('1', { bottom: 'sand' }, 'mate');
    // 3 × 68.65 kN of anchor, and half of 66.93 m of chain.
    expect(roads.anchor.holdingKn).toBeCloseTo(239.4, 1);
    roads.run(60, (share) => roads.lie(150, 100 + 100 * share)).run(60);
    expect(roads.logged()).toEqual(['port anchor-holding']);
    // 200 kN lifts 113.6 m, and 200 / 0.8 − 205.9 kN needs 88.1 m on the bottom: 51.7 m more.
    expect(roads.anchor.veer.moreM).toBe(55);
    expect(roads.watch.state().alarms[0]).toMatchObject({
      severity: 'warning',
      message: expect.stringMatching(/estimated.*Veer 55 m/),
    });
    roads.run(120, (share) => roads.lie(150 + 55 * share, 200)).run(300);
    expect(roads.logged('cleared')).toEqual(['port anchor-holding']);
    roads.watch.describeAnchorage('1', { bottom: 'soft-mud' }, 'mate');
    expect(roads.anchor.veer.advice).toMatch(/too short.*80 m.*engine/);
  });

  it("warns of more wind or water than the ship's rules assume", () => {
    const roads = new Roads().letGo();
    Object.assign(roads.weather, { windMps: 24.9, depthM: 49 });
    expect(
      roads
        .run(120)
        .logged()
        .filter((each) => /_ship/.test(each)),
    ).toEqual([]);
    Object.assign(roads.weather, { windMps: 25.5, depthM: 51 });
    // Her mooring's design wind is the same 25 m/s, and one wind sounds once.
    expect(roads.run(120).changes.filter(({ machine }) => machine === '_ship')).toMatchObject([
      { kind: 'high-wind' },
      { kind: 'anchor-depth' },
    ]);
    const yacht = new Roads({ rules: 'bv-yacht' }).letGo();
    expect(yacht.watch.state().anchorage.assumed).toMatchObject({ windMps: 19.6, scope: 6 });
    yacht.weather.windMps = 20;
    expect(yacht.run(120).logged()).toEqual(['_ship anchor-wind']);
  });
});

describe('an officer', () => {
  it('moves the anchor, which ends the alarm and is logged', () => {
    const roads = new Roads().letGo();
    const movedM = roads.drag(0.5);
    expect(() => roads.watch.correctAnchor('port', { position: at(0, 900) }, 'mate')).toThrow(
      /150 m of cable/,
    );
    expect(() => roads.watch.correctAnchor('port', {}, 'mate')).toThrow(/Give/);
    expect(() => roads.watch.correctAnchor('starboard', { bearingDeg: 0 }, 'mate')).toThrow(
      /not known to be down/,
    );
    roads.run(30).watch.correctAnchor('port', { bearingDeg: 0 }, 'mate');
    expect(roads.run(60).anchor).toMatchObject({ status: 'holding', placedBy: 'officer' });
    expect(roads.offBy(0, -movedM)).toBeLessThan(2);
    expect(roads.logged('cleared')).toEqual(['port anchor-dragging']);
    expect(roads.watch.anchorages.report('1').corrections).toMatchObject([
      { by: 'mate', what: /anchor at 17°00/ },
    ]);
  });

  it('starts and ends the watch on a windlass with no counter and no sounder', () => {
    const roads = new Roads();
    roads.has.counter = false;
    roads.weather.depthM = null;
    roads.lie(150, 150);
    roads.run(70).watch.correctAnchor('port', { chainOutM: 150, depthM: 20 }, 'mate');
    expect(roads.run(900).drag(0.1)).toBeLessThan(30);
    roads.run(300).watch.correctAnchor('port', { chainOutM: 0 }, 'mate');
    expect(roads.watch.state().anchorage).toBeUndefined();
    expect(roads.watch.anchorages.report('1').corrections).toHaveLength(2);
  });
});
