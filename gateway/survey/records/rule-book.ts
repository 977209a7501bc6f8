import type { TrialKind } from '../../../shared-rules/trials/index.js';

/** A released change to a number that a record holds. docs/records.md has the rule for making one. */
export interface Revision {
  /** The rule book that it begins. */
  version: number;
  /** Records of other kinds are held to today's numbers, whichever rule book they name. */
  kinds: TrialKind[];
  /**
   * `plan`: an old record's own plan still gives its result, so that is still required of it.
   * `judging`: the plans are as they were, but the same evidence can now give another result.
   * `judge`: there is a new judge, and the old one is kept. An old record is held to every number still.
   */
  alters: 'plan' | 'judging' | 'judge';
  /** For the surveyor, in a sentence. */
  change: string;
}

const timedKinds: TrialKind[] = [
  'hoist',
  'hoist-deep',
  'hoist-design-depth',
  'weigh-yacht',
  'weigh-yacht-both',
  'duty-pull',
  'overload',
  'windlass-brake',
  'drop-brake',
  'brake-holding',
  'brake-render',
  'hauling',
  'auto-render',
];

/** Oldest first, from version 2. Only ever added to. */
export const revisions: Revision[] = [
  {
    version: 2,
    kinds: [...timedKinds, 'chain-wear'],
    alters: 'judge',
    change:
      'A timed trial is judged from its whole trace, with the resolution of its instruments. A hoist is any two shots from three or more. A survey of part of a cable must state the part.',
  },
  {
    version: 3,
    kinds: timedKinds,
    alters: 'judging',
    change:
      'The judge allows for more of what a log can hide, such as a peak between two samples, a reading that is logged several times, and creep that looks like handling.',
  },
];

/** The version of the tables, plans and judges that new records are made under. */
export function currentRuleBook(): number {
  return revisions.at(-1)?.version ?? 1;
}

export function revisionsSince(ruleBook: number, kind: TrialKind): Revision[] {
  return revisions.filter(({ version, kinds }) => version > ruleBook && kinds.includes(kind));
}
