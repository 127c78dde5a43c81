// Sorts new failures into a few groups, each of which may have one cause. The user corrects the guess.
import type { Outcome } from '../results/types.js';
import { addTo } from '../support/maps.js';
import { wordsIn } from '../support/words.js';

export interface AlikeFailures {
  ids: string[];
  /** What went wrong in them, or in the first of them. */
  description: string;
}

interface Failure {
  id: string;
  message: string;
  /** Equal for all wrong answers, for all wrong refusals, for all crashes, and so on. */
  kind: string;
  /** More detail: the piece that was wrong, or the library's own message. */
  detail: string;
  /** Equal for failures whose details differ only in numbers and quotations. */
  symptom: string;
}

/** A symptom gets a group of its own only if it is this common. So there are never many groups. */
const MIN_CASES = 3;
const MIN_SHARE = 0.1;
const MAX_PIECE_LENGTH = 20;
const MAX_DETAIL_LENGTH = 80;

export function groupAlike(outcomes: readonly (readonly [id: string, outcome: Outcome])[]): AlikeFailures[] {
  const failures = outcomes.map(([id, outcome]) => toFailure(id, outcome));
  const bySymptom = new Map<string, Failure[]>();
  for (const failure of failures) addTo(bySymptom, failure.symptom, failure);

  const minCases = Math.max(MIN_CASES, failures.length * MIN_SHARE);
  const groups = new Map<string, Failure[]>();
  for (const failure of failures) {
    const isCommon = (bySymptom.get(failure.symptom)?.length ?? 0) >= minCases;
    addTo(groups, isCommon ? failure.symptom : failure.kind, failure);
  }
  return [...groups.values()].map((group) => ({ ids: group.map(({ id }) => id), description: describe(group) }));
}

function toFailure(id: string, outcome: Outcome): Failure {
  const message = outcome.message ?? outcome.status;
  const kind = `${outcome.status} ${sidesShown(outcome)}`;
  const piece = wrongPiece(outcome);
  if (piece !== undefined) return { id, message, kind, detail: piece, symptom: `${kind}\n${piece}` };
  // A refusal has no answer to show, and its text is in stderr.
  const isRefusal = outcome.answerDigest !== undefined && !outcome.diff?.some((line) => line.kind === 'actual');
  const detail = isRefusal ? (outcome.stderr?.split('\n')[0] ?? '').slice(0, MAX_DETAIL_LENGTH) : '';
  return { id, message, kind, detail, symptom: `${kind}\n${wordsIn(`${message}\n${detail}`).join(' ')}` };
}

/** A wrong refusal shows only the expected output, and a wrong acceptance only the answer. */
function sidesShown({ diff = [] }: Outcome): string {
  const sides = ['expected', 'actual'].filter((side) => diff.some(({ kind }) => kind === side || kind === 'same'));
  return sides.join(' and ');
}

/** How the first wrong line differs, if that can be said briefly. Undefined if there are no two lines to compare. */
function wrongPiece({ diff = [] }: Outcome): string | undefined {
  const [expected, actual] = ['expected', 'actual'].map((side) =>
    diff.find(({ kind }) => kind === side)?.text.match(/\p{L}+|./gu),
  );
  if (!expected || !actual) return undefined;
  let start = 0;
  while (start < expected.length && expected[start] === actual[start]) start++;
  let end = 0;
  const maxEnd = Math.min(expected.length, actual.length) - start;
  while (end < maxEnd && expected.at(-1 - end) === actual.at(-1 - end)) end++;
  const [missing = '', added = ''] = [expected, actual].map((tokens) =>
    tokens.slice(start, tokens.length - end).join(''),
  );
  if (missing === added || Math.max(missing.length, added.length) > MAX_PIECE_LENGTH) return '';
  if (missing === '') return `"${added}" is added`;
  return added === '' ? `"${missing}" is missing` : `"${added}" in place of "${missing}"`;
}

function describe(group: readonly Failure[]): string {
  const [{ message, detail, symptom }] = group as [Failure];
  const showsDetail = detail !== '' && group.length > 1 && group.every((other) => other.symptom === symptom);
  const text = showsDetail ? `${message}: ${detail}` : message;
  const fitsAll = group.every((other) => other.message === message && (!showsDetail || other.detail === detail));
  return fitsAll ? text : `for example, ${text}`;
}
