import type { Implementation } from '../config/config.js';
import { type Answer, isFault } from '../execute/answer.js';
import type { Judge } from '../judge/judge.js';
import type { Case } from '../suite/case.js';
import { expectationFlaw } from '../suite/compare-setting.js';
import { withoutFinalLineFeeds } from '../support/bytes.js';
import { statOf } from '../support/paths.js';

/** What --update does with one case. */
export type Decision = { kind: 'keep' } | { kind: 'write'; edit: Buffer | 'reject' } | { kind: 'leave'; why: string };

export async function decide(testCase: Case, answer: Answer, source: Implementation, judge: Judge): Promise<Decision> {
  const { expectation, compare, corpus } = testCase;
  const leave = (why: string): Decision => ({ kind: 'leave', why });
  if (isFault(answer)) return leave(`${source.name} gave no answer (${answer.message})`);

  const file = expectation.kind === 'output' ? expectation.file : undefined;
  const isStated = expectation.kind !== 'reference' && (file === undefined || statOf(file) !== undefined);
  if (isStated && (await judge({ ...testCase, expectation }, answer)).status === 'passed') return { kind: 'keep' };
  // A corpus without expected files is meant to follow the reference.
  if (corpus !== undefined && expectation.kind === 'reference') return { kind: 'keep' };
  if (expectation.kind === 'reject') return leave(`it expects a refusal that ${source.name} does not give`);
  if (answer.kind === 'reject') {
    // Many runtimes exit with 1 on an uncaught exception, so only a persistent driver's refusal is surely one.
    if (expectation.kind === 'reference' && source.protocol === 'persistent') return { kind: 'write', edit: 'reject' };
    return leave(`${source.name} refused it; write "reject" if that is right`);
  }
  if (compare === 'regex') return leave('its output is a pattern');
  if (expectationFlaw({ kind: 'output', bytes: answer.bytes }, compare))
    return leave(`the answer of ${source.name} is not JSON`);
  const ignoresFinalLineFeeds = file === undefined && ['text', 'lines', 'json'].includes(compare);
  return { kind: 'write', edit: ignoresFinalLineFeeds ? withoutFinalLineFeeds(answer.bytes) : answer.bytes };
}
