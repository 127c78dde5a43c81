import type { Reply } from '../execute/answer.js';
import type { Case, Expectation } from '../suite/case.js';

/** How the answers to a case are compared. A comparator is told the id, key, input and options. */
export interface CompareContext extends Pick<Case, 'id' | 'key' | 'input' | 'compare' | 'timeout'> {
  compareOptions?: readonly string[] | undefined;
}

/** A case whose expectation is known, because the case states it or because the reference has answered. */
export interface CaseToJudge extends CompareContext {
  expectation: Exclude<Expectation, { kind: 'reference' }>;
  /** Set when a function returned a value that JSON cannot hold. Only a reply with the same tagged JSON passes. */
  taggedJson?: Buffer;
}

/** A copy of a case that expects this reply. Refusals may be worded differently, and the reply is never a pattern. */
export function expectingReply({ kind, bytes, unprintable }: Reply, testCase: CompareContext): CaseToJudge {
  const { id, key, input, timeout, compareOptions } = testCase;
  const compare = testCase.compare === 'regex' ? 'text' : testCase.compare;
  const context = { id, key, input, timeout, compareOptions, compare };
  if (unprintable) return { ...context, expectation: { kind: 'accept' }, taggedJson: bytes };
  return { ...context, expectation: kind === 'reject' ? { kind } : { kind: 'output', bytes } };
}
