import fc from 'fast-check';
import { expect, it } from 'vitest';
import { placeNames } from '../../dashboards/app/charts/strip-names.js';

const phone = { left: 0, right: 340 };

/** End to end from the plot's left edge, in letters 7 px wide. */
function stretchesOf(parts: [label: string, width: number][]) {
  let right = 60;
  return parts.map(([label, width]) => {
    right += width;
    return { left: right - width, right, label, labelWidth: 7 * label.length };
  });
}

it('names in full each stretch of a rendering trial on a phone, inside it where there is room', () => {
  const stretches = stretchesOf([
    ['Slack', 7],
    ['Heaving', 93],
    ['Stalled', 23],
    ['Holding', 21],
    ['Running out', 67],
  ]);
  const names = placeNames(stretches, phone, 3).toSorted((a, b) => a.middle - b.middle);
  expect(names.map(({ label }) => label)).toEqual(['Slack', 'Heaving', 'Stalled', 'Holding', 'Running out']);
  expect(names.filter(({ row }) => row === 0).map(({ label }) => label)).toEqual(['Heaving']);
});

it('lets no name leave the canvas, lie on another, or be crossed by the line of one above', () => {
  const part = fc.tuple(fc.constantFrom('Slack', 'Holding', 'Running out'), fc.integer({ min: 1, max: 90 }));
  const isTidy = (parts) => {
    const stretches = stretchesOf(parts).filter(({ right }) => right <= 304);
    const names = placeNames(stretches, phone, 3);
    expect(names).not.toEqual([]);
    for (const name of names) {
      const others = names.filter((other) => other !== name);
      const faults = others.filter((other) =>
        other.row === name.row
          ? other.left < name.right && other.right > name.left
          : other.row > name.row && name.row > 0 && other.middle > name.left && other.middle < name.right,
      );
      expect([name.left >= phone.left, name.right <= phone.right, faults]).toEqual([true, true, []]);
    }
  };
  fc.assert(fc.property(fc.array(part, { minLength: 1, maxLength: 20 }), isTidy), { seed: 1 });
});
