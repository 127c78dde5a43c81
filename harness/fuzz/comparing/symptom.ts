// A symptom is how a failure looks from outside: who failed, in what way, and with what message.

import { type Answer, isFault } from '../../execute/answer.js';
import type { Case } from '../../suite/case.js';
import { wordsIn } from '../../support/words.js';
import { partsOf } from '../inputs/parts.js';
import type { Failure } from './failures.js';

type AnsweredCase = Pick<Failure, 'answer' | 'testCase'>;

const MAX_MESSAGE_BYTES = 200;

/**
 * Whether the same implementation went wrong in the same way. The stack trace of the smaller input may be shorter than
 * that of the larger, but must hold nothing else.
 */
export function hasSameSymptom(smaller: Failure, larger: Failure): boolean {
  if (smaller.participant !== larger.participant || smaller.kind !== larger.kind) return false;
  const [one, other] = [smaller.outcome, larger.outcome];
  if (one.blame !== other.blame || one.exitCode !== other.exitCode || one.signal !== other.signal) return false;

  const [smallerMessage, largerMessage] = messagesToCompare(smaller, larger);
  if (!hasWordsOf(largerMessage, smallerMessage, smaller.testCase)) return false;
  if (!hasWordsOf(smallerMessage, largerMessage, larger.testCase)) return false;
  if (smaller.kind !== 'crashed') return true;
  return Boolean(one.stderr) === Boolean(other.stderr) && hasWordsOf(other.stderr, one.stderr, smaller.testCase);
}

/** Whether two answers are of one kind, and say the same but for what they quote from their inputs. */
export function haveSameMessage(one: AnsweredCase, other: AnsweredCase): boolean {
  const [first, second] = [firstLine(one.answer), firstLine(other.answer)];
  return (
    one.answer.kind === other.answer.kind &&
    hasWordsOf(first, second, other.testCase) &&
    hasWordsOf(second, first, one.testCase)
  );
}

/** A key to group failures by before they are shrunk. Failures with different keys likely have different causes. */
export function symptomKey(failure: Failure): string {
  const { earlierInputs, kind, outcome, testCase } = failure;
  if (earlierInputs !== undefined) return 'after other inputs';
  if (kind === 'answered') return firstDifference(failure);
  const stderr = kind === 'crashed' ? (outcome.stderr ?? '') : '';
  return [outcome.exitCode, ...new Set(ownWords(`${messageOf(failure)}\n${stderr}`, testCase))].join(' ');
}

/** Whether a library explained the failure in words of its own. */
export function hasMessage(failure: Failure): boolean {
  if (failure.kind === 'crashed' || failure.kind === 'timeout') return false;
  return wordsIn(messageOf(failure)).length > 0;
}

/** When an input is wrongly accepted, it is another implementation's refusal that names the cause. */
function messageOf({ refusals, answer }: Failure): string {
  const [refusal] = refusals.values();
  return firstLine(refusal ?? answer);
}

/** Two refusals can be compared only if they come from the same implementation. */
function messagesToCompare(one: Failure, other: Failure): [string, string] {
  for (const [participant, refusal] of one.refusals) {
    const otherRefusal = other.refusals.get(participant);
    if (otherRefusal) return [firstLine(refusal), firstLine(otherRefusal)];
  }
  return [firstLine(one.answer), firstLine(other.answer)];
}

function firstLine(answer: Answer): string {
  if (answer.kind === 'ok') return '';
  const message = isFault(answer) ? answer.message : answer.bytes.toString('utf8', 0, MAX_MESSAGE_BYTES);
  // A quotation of the input may have line breaks of its own.
  const [line = ''] = message
    .replace(/"[^"]*"/g, '""')
    .trimStart()
    .split('\n');
  return line;
}

/** Whether `text` has every word of `source`, except those that `source` quotes from its input. */
function hasWordsOf(text: string | undefined, source: string | undefined, sourceCase: Case): boolean {
  if (text === source) return true;
  const words = new Set(wordsIn(text ?? ''));
  return ownWords(source ?? '', sourceCase).every((word) => words.has(word));
}

function ownWords(text: string, testCase: Case): string[] {
  const parts = partsOf(testCase);
  return wordsIn(text).filter((word) => !parts.some(({ bytes }) => bytes.includes(word)));
}

/** The characters at which the two answers first differ, with all letters alike and all digits alike. */
function firstDifference({ outcome: { diff = [] } }: Failure): string {
  const expected = diff.find(({ kind }) => kind === 'expected')?.text ?? '';
  const actual = diff.find(({ kind }) => kind === 'actual')?.text ?? '';
  let index = 0;
  while (index < expected.length && expected[index] === actual[index]) index++;
  const characterIn = (text: string): string => text.charAt(index).replace(/\p{L}/u, 'a').replace(/\d/, '0');
  return `${characterIn(expected)} ${characterIn(actual)}`;
}
