import { describe, expect, it } from 'vitest';
import { relativeBearing } from '../../../../gateway/watch/stays/stay-pdf.js';
import { draggedText, dragText, heldAt } from '../../../../shared-rules/anchor-watch/drags.js';
import { lengthOf, offsetOf } from '../../../../shared-rules/anchor-watch/plane.js';
import { at, Roads, reachM } from './roads.js';

const metresFrom = (place, x: number, y: number) => lengthOf(offsetOf(place, at(x, y)));
const spellOf = (roads: Roads) => roads.watch.anchorages.report('1').anchors[0];
const dragOn = (roads: Roads, mps: number, forS: number) => roads.run(forS, () => (roads.hawse.y -= mps));

describe('a drag', () => {
  it('is measured from where the anchor held, alike for the page and the report', () => {
    const roads = new Roads().letGo();
    const movedM = roads.drag(0.2) + 60;
    expect(roads.anchor.drags).toMatchObject([{ speedMps: null, isOver: false }]);
    const [drag] = dragOn(roads, 0.2, 300).anchor.drags;
    expect(metresFrom(heldAt(roads.anchor), 0, 0)).toBeLessThan(3);
    expect(metresFrom(drag.to, 0, -movedM)).toBeLessThan(5);
    expect(dragText(drag, true)).toMatch(/^7\d m toward 180°, now at 12\.0 m\/min \(0\.39 knots\)$/);
    expect(dragText(drag, false)).toMatch(/180°, at up to 1[23]\.\d m\/min/);
    expect(Math.abs(drag.reachM - reachM(150, 100))).toBeLessThan(3);
    expect(spellOf(roads).drags).toEqual([drag]);

    expect(roads.run(900).anchor.drags).toMatchObject([{ isOver: true, speedMps: null }]);
    expect(metresFrom(heldAt(roads.anchor), 0, -movedM)).toBeLessThan(5);
  });

  it('takes no speed from the leap after a restart, and has none without a position', () => {
    const roads = new Roads().letGo();
    roads.drag(0.2);
    roads.hawse.y -= 120;
    const { drags } = dragOn(roads.restart(600), 0.2, 200).anchor;
    expect(drags).toHaveLength(1);
    expect(drags[0].fastestMps).toBeLessThan(0.3);
    expect(drags[0].speedMps).toBeCloseTo(0.2, 1);
    roads.has.position = false;
    expect(roads.run(20).anchor.drags[0].speedMps).toBeNull();
  });

  it("does not include an officer's correction, however wrong", () => {
    const roads = new Roads().letGo();
    roads.drag(0.5);
    const before = draggedText(roads.run(60).anchor);
    expect(before).toMatch(/^about [12]\d m$/);
    roads.watch.correctAnchor('port', { bearingDeg: 180 }, 'mate');
    expect([draggedText(roads.run(30).anchor), draggedText(spellOf(roads))]).toEqual([before, before]);
    expect(roads.anchor.drags).toMatchObject([{ isOver: true, correctedAtMs: expect.any(Number) }]);

    roads.watch.correctAnchor('port', { bearingDeg: 0 }, 'mate');
    const placed = roads.run(60).anchor.position;
    roads.drag(0.5);
    // An officer's place is taken to be good to 7 m, and the watch may shift it by that.
    expect(lengthOf(offsetOf(heldAt(roads.anchor), placed))).toBeLessThan(7);
    expect(draggedText(roads.anchor)).toMatch(/^about [345]\d m in 2 drags$/);
  });

  it.each([{ bearingDeg: 0, distanceM: 195 }, { chainOutM: 110 }])(
    'is no distance when %j alone raises the alarm',
    (slip) => {
      const roads = new Roads().letGo();
      roads.has.counter = false;
      roads.run(30).watch.correctAnchor('port', slip, 'mate');
      expect(roads.run(60).anchor.status).toBe('dragging');
      expect(draggedText(roads.anchor)).toMatch(/^about [0-2] m$/);
    },
  );

  it('is read from a spell that was stored without drags, unless an officer gave its end', () => {
    const stored = { draggedFrom: at(0, 0), position: at(30, 40) };
    expect(draggedText({ ...stored, placedBy: 'brought-up' })).toBe('about 50 m');
    expect(draggedText({ ...stored, placedBy: 'officer' })).toBe('an unknown distance');
    expect(draggedText({ ...stored, placedBy: 'let-go', draggedFrom: null })).toBeUndefined();
  });
});

describe('one blow', () => {
  // On sand with 150 m out, the pull is 80% of the holding at 182 kN, and all of it at 222 kN.
  function warned() {
    const roads = new Roads().letGo();
    roads.watch.describeAnchorage('1', { bottom: 'sand' }, 'mate');
    const pull = (kn: number, forS: number) => roads.run(forS, () => roads.lie(150, kn)).logged().length;
    const acknowledge = () => roads.watch.acknowledge(roads.watch.state().alarms[0].id, 'mate');
    expect(pull(190, 60)).toBe(1);
    acknowledge();
    return { roads, pull, acknowledge };
  }

  it('gives one warning through its lulls, and another once it has really eased', () => {
    const { roads, pull } = warned();
    expect([pull(60, 1200), pull(200, 60), pull(160, 2100), pull(195, 60)]).toEqual([1, 1, 1, 1]);
    pull(100, 1950);
    expect(roads.logged('cleared')).toEqual(['port anchor-holding']);
    expect(pull(190, 60)).toBe(2);
  });

  it('sounds again as the pull passes the holding, and at half as much again', () => {
    const { roads, pull, acknowledge } = warned();
    expect([pull(215, 60), pull(230, 60)]).toEqual([1, 2]);
    expect(roads.watch.state().alarms[0].message).toMatch(/above the estimated holding/);
    acknowledge();
    expect([pull(190, 120), pull(335, 60), pull(350, 60)]).toEqual([2, 2, 3]);
  });

  it("warns of the anchor's wind as well, where the mooring's design wind is far lower", () => {
    const roads = new Roads({
      particulars: { equipment_number: 1500, length_m: 180 },
      mooring: { design_wind_m_s: 15 },
    }).letGo();
    roads.weather.windMps = 26;
    expect(roads.run(60).changes.filter(({ machine }) => machine === '_ship')).toMatchObject([
      { kind: 'high-wind' },
      { kind: 'anchor-wind' },
    ]);
  });
});

it('marks an anchor as in doubt until its place is known', () => {
  const roads = new Roads();
  roads.lie(150, 100);
  expect(roads.run(20).anchor.isInDoubt).toBe(true);
  roads.watch.correctAnchor('port', { bearingDeg: 0 }, 'mate');
  expect(roads.run(20).anchor.isInDoubt).toBe(false);
});

it.each([
  [351, '9° on the port bow'],
  [45, '45° on the starboard bow'],
  [270, 'the port beam'],
  [120, '30° abaft the starboard beam'],
  [359.6, 'right ahead'],
  [180, 'right astern'],
])('says a wind from %d° as %s', (fromDeg, words) => {
  expect(relativeBearing(fromDeg)).toBe(words);
});
