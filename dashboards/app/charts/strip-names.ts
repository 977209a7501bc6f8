// Where the names of a plot's stretches go. A name is written whole, or not at all.

export interface Extent {
  left: number;
  right: number;
}

export interface NamedStretch extends Extent {
  label: string;
  labelWidth: number;
}

export interface PlacedName extends Extent {
  label: string;
  /** 0 is inside the stretch. From a row above it, a line runs down to `middle`. */
  row: number;
  middle: number;
}

export const rowsAbove = 2;

function clashes(one: PlacedName, other: PlacedName, gap: number): boolean {
  if (one.row === 0 || other.row === 0) return false;
  const [upper, lower] = one.row > other.row ? [one, other] : [other, one];
  const { left, right } = one.row === other.row ? upper : { left: upper.middle, right: upper.middle };
  const room = one.row === other.row ? 2 * gap : gap;
  return left < lower.right + room && right > lower.left - room;
}

/** The longest stretches choose first. One that is left without a name gets it as the plot is zoomed. */
export function placeNames(stretches: NamedStretch[], within: Extent, gap: number): PlacedName[] {
  const placed: PlacedName[] = [];
  const longestFirst = stretches.toSorted((a, b) => b.right - b.left - (a.right - a.left));
  for (const { left, right, label, labelWidth } of longestFirst) {
    const middle = (left + right) / 2;
    /** `share` of the name lies to the left of the stretch's middle. */
    const at = (row: number, share: number): PlacedName => {
      const from = middle - share * labelWidth;
      return { label, row, middle, left: from, right: from + labelWidth };
    };
    const above = Array.from({ length: rowsAbove }, (_, index) => index + 1).flatMap((row) =>
      [0.5, 0.9, 0.1].map((share) => at(row, share)),
    );
    const isFree = (name: PlacedName): boolean =>
      name.left >= within.left &&
      name.right <= within.right &&
      !placed.some((other) => clashes(name, other, gap));
    const name = labelWidth + gap < right - left ? at(0, 0.5) : above.find(isFree);
    if (name) placed.push(name);
  }
  return placed;
}
