import type { AnchorageState } from '../../api/anchor.js';
import { percent } from '../alarms/messages.js';
import { unseenLanding, withoutRemedy } from '../anchor/readout.js';

/** Any watch lacks a position for a few seconds after it starts. */
const briefS = 30;

interface Down {
  forS: number;
  /** How long each of the page's notes stood. */
  caveatsS: Map<string, number>;
}

/** What the anchor watch lacked in a review, so that its silence is not taken for holding. */
export class AnchorNotes {
  private readonly anchors = new Map<string, Down>();

  /** An anchor of these windlasses is missed if it is never down. */
  constructor(private readonly expected: string[]) {}

  take({ anchors }: AnchorageState, stepS: number): void {
    for (const { machine, caveats } of anchors) {
      const down = this.anchors.get(machine) ?? { forS: 0, caveatsS: new Map<string, number>() };
      this.anchors.set(machine, down);
      down.forS += stepS;
      for (const caveat of caveats) down.caveatsS.set(caveat, (down.caveatsS.get(caveat) ?? 0) + stepS);
    }
  }

  notes(): string[] {
    const lacked = [...this.anchors].flatMap(([machine, { forS, caveatsS }]) =>
      [...caveatsS]
        .filter(([caveat, lackedS]) => lackedS >= Math.min(briefS, forS) || caveat === unseenLanding)
        .map(([caveat, lackedS]) => {
          const share = lackedS < forS / 100 ? 'under 1%' : percent(lackedS / forS);
          return `Anchor ${machine}, for ${share} of its time down: ${withoutRemedy(caveat)}`;
        }),
    );
    const unset = this.expected
      .filter((machine) => !this.anchors.has(machine))
      .map(
        (machine) =>
          `Anchor ${machine}: No logged payout shows it on the bottom, so dragging was not watched.`,
      );
    return [...lacked, ...unset];
  }
}
