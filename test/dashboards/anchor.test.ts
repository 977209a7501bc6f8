import { describe, expect, it } from 'vitest';
import { verdictsOn } from '../../dashboards/app/anchor/anchor-verdict.js';
import { whyUnlikely } from '../../dashboards/app/anchor/unlikely-place.js';
import { at } from '../gateway/watch/anchor/roads.js';

/** The hawse is at the origin, and the anchor 160 m due west. */
const anchor = {
  status: 'holding',
  position: at(-160, 0),
  bearingDeg: 270,
  distanceM: 160,
  reachM: 160,
  chainOutM: 165,
  doubtM: 6,
  isInDoubt: false,
  isStrained: false,
  peakPullKn: 100,
  drags: [],
};

describe('the form that corrects an anchor', () => {
  const asked = (given, changed = {}, headingDeg: number | null = 280) =>
    whyUnlikely(given, { ...anchor, ...changed }, { headingDeg }).join(' ');

  it('questions a place astern, by bearing or by position', () => {
    for (const given of [{ bearingDeg: 90 }, { position: at(160, 0) }])
      expect(asked(given)).toMatch(/heads 280°.*090° is abaft her beam.*moves the anchor 320 m.*±6 m/);
  });

  it('questions a far move only of an anchor that is well known', () => {
    expect(asked({ bearingDeg: 330 })).toMatch(/^This moves the anchor 160 m/);
    expect(asked({ bearingDeg: 270, distanceM: 60 })).toMatch(/^This moves the anchor 100 m/);
    expect(asked({ bearingDeg: 330 }, { isInDoubt: true })).toBe('');
    expect(asked({ bearingDeg: 90 }, {}, null)).toMatch(/^This moves the anchor 320 m/);
  });

  it('lets a small move pass, a bearing across north, and a form with no place', () => {
    expect([asked({ bearingDeg: 278 }), asked({})]).toEqual(['', '']);
    // The gateway refuses this one.
    expect(asked({ position: at(9000, 0) })).toBe('');
    expect(whyUnlikely({ bearingDeg: 20 }, undefined, { headingDeg: 350 })).toEqual([]);
    expect(whyUnlikely({ bearingDeg: 100 }, undefined, { headingDeg: 350 })).toHaveLength(1);
  });
});

it.each([
  [{}, false, 'good Holding'],
  [{ isStrained: true }, false, 'warning May drag'],
  [{}, true, 'warning May drag, easier now'],
  [{ peakPullKn: null }, true, 'warning May drag'],
  [{ isInDoubt: true }, false, 'warning Loosely watched'],
  [{ status: 'unwatched', isStrained: true }, true, 'warning May drag; unknown Not watched'],
  [{ status: 'dragging', isStrained: true }, true, 'alarm Dragging'],
  [{ drags: [{ correctedAtMs: 500_000 }] }, false, 'unknown Not yet seen to hold'],
  [{ drags: [{ correctedAtMs: 300_000 }] }, false, 'good Holding'],
])('badges an anchor with %j, warned %s, as %s', (changed, isWarned, badges) => {
  const verdicts = verdictsOn({ ...anchor, ...changed }, isWarned, 1e6);
  expect(verdicts.map((each) => each.join(' ')).join('; ')).toBe(badges);
});
