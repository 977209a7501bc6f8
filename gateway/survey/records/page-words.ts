// A signed result may advise a flag, which is of no use to the reader of a page or a PDF.
import { withLiveRemedies } from '../../../shared-rules/trials/file-remedies.js';
import type { TrialResult } from '../../../shared-rules/trials/index.js';
import { inFieldWords } from '../../readers/option-words.js';

/** A flag of the trial itself, such as `--water-depth`, has a field of the same words. */
export function inPageWords(text: string): string {
  return inFieldWords(text).replace(
    /"[^"\n]*"|(?<=^|[\s(])--([a-z])([a-z]+(?:-[a-z]+)*)/g,
    (whole, first?: string, rest = '') =>
      first ? `“${first.toUpperCase()}${rest.replaceAll('-', ' ')}”` : whole,
  );
}

/** A reason or a note of a result whose evidence came from `source`. */
export function inResultWords(text: string, source: string | undefined): string {
  return inPageWords(source === 'live' ? withLiveRemedies(text) : text);
}

type Worded = Pick<TrialResult, 'reasons' | 'notes' | 'attempts'> & { evidence?: { source: string } };

/** A copy for showing, which can no longer be verified. */
export function wordedForPage<Result extends Worded>(result: Result): Result {
  const reword = (text: string): string => inResultWords(text, result.evidence?.source);
  return {
    ...result,
    reasons: result.reasons.map(reword),
    notes: result.notes.map(reword),
    attempts: result.attempts.map((attempt) => ({ ...attempt, reason: reword(attempt.reason) })),
  };
}
