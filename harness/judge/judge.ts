import { type Answer, type Fault, isFault, type Reply } from '../execute/answer.js';
import { stderrField } from '../execute/process/output-excerpt.js';
import type { Outcome } from '../results/types.js';
import { type Case, type Expectation, isCompareMode } from '../suite/case.js';
import { withoutFinalLineFeeds } from '../support/bytes.js';
import { digest } from '../support/digest.js';
import { printable } from '../support/printable.js';
import { compareOutput } from './compare.js';
import { type Comparator, loadComparator } from './compare-module.js';
import { listStart } from './diff.js';
import type { Mismatch } from './mismatch.js';

/** What a case expects, once the reference has answered for the cases that do not say. */
export interface Standard {
  expectation: Exclude<Expectation, { kind: 'reference' }>;
  compare: string;
}

/** Only a user's comparator makes it wait. */
export type Judge = (standard: Standard, answer: Answer) => Outcome | Promise<Outcome>;

/** Shared by every passing case, of which there may be millions. */
export const PASSED: Outcome = Object.freeze({ status: 'passed' });

/** A judge for these cases, with the comparator modules that they name loaded. */
export async function createJudge(cases: readonly Pick<Case, 'compare'>[]): Promise<Judge> {
  const comparators = new Map<string, Comparator>();
  for (const { compare } of cases) {
    if (!isCompareMode(compare) && !comparators.has(compare)) comparators.set(compare, await loadComparator(compare));
  }
  return ({ expectation, compare }, answer) => {
    if (isFault(answer)) return faultOutcome(answer);
    if (expectation.kind === 'reject') return outcomeOf(checkRefusal(expectation.pattern, answer), answer, compare);
    if (expectation.kind === 'accept') {
      return answer.kind === 'ok'
        ? PASSED
        : outcomeOf({ message: 'refused an input that it should accept' }, answer, compare);
    }
    if (answer.kind === 'reject') {
      const mismatch = {
        message: 'refused an input that it should accept',
        diff: listStart('expected', expectation.bytes),
      };
      return outcomeOf(mismatch, answer, compare);
    }
    if (isCompareMode(compare)) return outcomeOf(compareOutput(compare, expectation, answer.bytes), answer, compare);
    const comparator = comparators.get(compare) as Comparator;
    return comparator(expectation.bytes, answer.bytes).then((mismatch) => outcomeOf(mismatch, answer, compare));
  };
}

/** The standard that a reference's reply sets. Refusals may be worded differently, and a reply is no pattern. */
export function standardSetBy({ kind, bytes }: Reply, compare: string): Standard {
  return {
    expectation: kind === 'reject' ? { kind } : { kind: 'output', bytes },
    compare: compare === 'regex' ? 'text' : compare,
  };
}

export function faultOutcome({ kind, orderly: _orderly, alone: _alone, ...details }: Fault): Outcome {
  return { status: kind, ...details };
}

function checkRefusal(pattern: RegExp | undefined, { kind, bytes }: Reply): Mismatch | undefined {
  if (kind === 'ok') return { message: 'accepted an input that it must refuse', diff: listStart('actual', bytes) };
  // Programs end their message with a line feed, which a pattern's $ should not have to allow for.
  if (!pattern || pattern.test(bytes.toString()) || pattern.test(bytes.toString().trimEnd())) return undefined;
  return { message: printable(`refused, but with a message that does not match /${pattern.source}/`) };
}

function outcomeOf(mismatch: Mismatch | undefined, { kind, bytes, stderr }: Reply, compare: string): Outcome {
  if (!mismatch) return PASSED;
  return {
    status: 'failed',
    ...mismatch,
    answerDigest: digest([kind, compare === 'bytes' ? bytes : withoutFinalLineFeeds(bytes)]),
    ...(kind === 'reject' ? stderrField(bytes) : stderr && { stderr }),
  };
}
