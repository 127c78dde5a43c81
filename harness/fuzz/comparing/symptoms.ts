import { type Answer, isFault } from '../../execute/answer.js';
import type { Case } from '../../suite/case.js';
import { partsOf, sizeOf } from '../inputs/parts.js';
import type { Failure } from './failures.js';

/** One implementation going wrong in one way, and the shortest inputs on which it does. */
export interface Symptom extends Pick<Failure, 'participant' | 'kind'> {
  count: number;
  failures: Failure[];
}

export type Symptoms = Map<string, Symptom>;

const MAX_KEPT_FAILURES = 100;
/** Messages that quote the input in some unknown way would make a symptom of every failure. */
const MAX_SYMPTOMS = 2000;
const MAX_MESSAGE_BYTES = 200;
const QUOTED = /"[^"]*"|'[^']*'|`[^`]*`/g;

export function addFailure(symptoms: Symptoms, failure: Failure): void {
  const { participant, kind } = failure;
  const broad = `${participant.name}\n${kind}`;
  const exact = `${broad}\n${detailOf(failure)}`;
  const name = symptoms.has(exact) || symptoms.size < MAX_SYMPTOMS ? exact : broad;
  const symptom = symptoms.get(name) ?? { participant, kind, count: 0, failures: [] };
  symptoms.set(name, symptom);
  symptom.count++;
  const size = sizeOf(failure.testCase);
  const place = symptom.failures.findLastIndex(({ testCase }) => sizeOf(testCase) <= size) + 1;
  symptom.failures.splice(place, 0, failure);
  symptom.failures.splice(MAX_KEPT_FAILURES);
}

/** What tells one cause from another, before the input is shrunk. */
export function detailOf(failure: Failure): string {
  if (failure.after !== undefined) return 'after other inputs';
  if (failure.kind === 'answered') return differenceOf(failure);
  const [refusal] = failure.refusals.values();
  return ownWordsOf(refusal ?? failure.answer, failure.testCase).join(' ');
}

/** The words of a message that are not quoted from the input. */
export function ownWordsOf(answer: Answer, testCase: Case): string[] {
  const parts = partsOf(testCase);
  return wordsOf(answer).filter((word) => !parts.some(({ bytes }) => bytes.includes(word)));
}

/** The first line of a fault or a refusal. */
export function wordsOf(answer: Answer): string[] {
  if (answer.kind === 'ok') return [];
  const message = isFault(answer) ? answer.message : answer.bytes.toString('utf8', 0, MAX_MESSAGE_BYTES);
  const [line = ''] = message.trimStart().split('\n');
  return line.replace(QUOTED, ' ').match(/[A-Za-z]{3,}/g) ?? [];
}

/** The kinds of character at which two answers first differ. */
function differenceOf({ outcome: { diff = [] } }: Failure): string {
  const [expected = '', actual = ''] = ['expected', 'actual'].map(
    (side) => diff.find(({ kind }) => kind === side)?.text,
  );
  let place = 0;
  while (place < expected.length && expected[place] === actual[place]) place++;
  const kindAt = (text: string): string => text.charAt(place).replace(/\p{L}/u, 'a').replace(/\d/, '0');
  return `${kindAt(expected)} ${kindAt(actual)}`;
}
