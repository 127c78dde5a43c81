import type { Implementation } from '../config/implementation.js';
import { type Answer, isFault, type Reply } from '../execute/answer.js';
import { expectingReply } from '../judge/case-to-judge.js';
import type { Judge } from '../judge/judge.js';
import type { JudgedCase } from '../plan/judged-as.js';
import type { Outcome } from '../results/types.js';
import type { Case } from '../suite/case.js';
import { validateExpectation } from '../suite/compare-setting.js';
import { NO_BYTES, withoutFinalLineFeeds } from '../support/bytes.js';
import { statOf } from '../support/paths.js';
import type { Edit } from './rewrite-suite.js';

/** What --update would do with one case, if no other case shared its expectation. */
export type Decision = { kind: 'keep' } | { kind: 'write'; edit: Edit } | { kind: 'leave'; why: string };

const IGNORING_FINAL_LINE_FEEDS = ['text', 'text-any-eol', 'lines', 'json', 'json-sequence'];

export async function decide(
  testCase: JudgedCase,
  answer: Answer,
  source: Implementation,
  judge: Judge,
): Promise<Decision> {
  const { expectation, corpus, readOnly } = testCase;
  if (isFault(answer)) return leave(`${source.name} gave no answer (${answer.message})`);
  if (expectation.kind === 'reference') {
    // A source without expected outputs is meant to follow the reference.
    if (corpus !== undefined || readOnly !== undefined) return { kind: 'keep' };
  } else if (statesExpectation(testCase)) {
    const outcome = await judge({ ...testCase, expectation }, answer);
    if (outcome.status === 'passed') return { kind: 'keep' };
    if (outcome.status !== 'failed') return leave(reasonIn(outcome));
  }
  if (expectation.kind === 'reject') return leave(`it expects a refusal that ${source.name} does not give`);
  const why = readOnly ?? whyCannotRecord(testCase, answer, source);
  if (why) return leave(why);

  const edit = editFor(testCase, answer);
  // A comparator that passes nothing, or whose two sides have different forms, would not accept the new expectation either.
  const outcome = await judgeByEdit(testCase, edit, answer, judge);
  if (outcome.status === 'passed') return { kind: 'write', edit };
  return leave(`the answer would not pass even as its own expectation (${reasonIn(outcome)})`);
}

/** An expected file that is yet to be written states nothing. */
export function statesExpectation({ expectation }: Pick<Case, 'expectation'>): boolean {
  if (expectation.kind !== 'output') return expectation.kind !== 'reference';
  return expectation.file === undefined || statOf(expectation.file) !== undefined;
}

export async function meetsExpectation(testCase: JudgedCase, answer: Answer, judge: Judge): Promise<boolean> {
  const { expectation } = testCase;
  return expectation.kind !== 'reference' && (await judge({ ...testCase, expectation }, answer)).status === 'passed';
}

/** The outcome that a case would have after an edit. */
export async function judgeByEdit(testCase: JudgedCase, edit: Edit, answer: Answer, judge: Judge): Promise<Outcome> {
  const reply: Reply = edit === 'reject' ? { kind: 'reject', bytes: NO_BYTES } : { kind: 'ok', bytes: edit };
  const expected = expectingReply(reply, testCase);
  const { expectation } = testCase;
  const keepsOtherFields = expectation.kind === 'output' && edit !== 'reject';
  return judge(keepsOtherFields ? { ...expected, expectation: { ...expectation, bytes: edit } } : expected, answer);
}

function whyCannotRecord(
  { expectation, compare }: JudgedCase,
  answer: Reply,
  { name, protocol }: Implementation,
): string | undefined {
  if (answer.kind === 'reject') {
    // Many runtimes exit with 1 on an uncaught exception, so only a persistent driver's refusal is surely one.
    if (expectation.kind === 'reference' && protocol === 'persistent') return undefined;
    return `${name} refused it; write "reject" if that is right`;
  }
  if (compare === 'regex') return 'its output is a pattern';
  if (expectation.kind === 'output' && expectation.alternatives?.length) {
    return `${name} gave none of its outputs; add one if that is right`;
  }
  const isMalformed = validateExpectation({ kind: 'output', bytes: answer.bytes }, compare) !== undefined;
  const isMissingJson = compare === 'json' && withoutFinalLineFeeds(answer.bytes).length === 0;
  return isMalformed || isMissingJson ? `the answer of ${name} is not JSON` : undefined;
}

function editFor({ expectation, compare }: JudgedCase, { kind, bytes }: Reply): Edit {
  if (kind === 'reject') return kind;
  const isInFile = expectation.kind === 'output' && expectation.file !== undefined;
  return !isInFile && IGNORING_FINAL_LINE_FEEDS.includes(compare) ? withoutFinalLineFeeds(bytes) : bytes;
}

function reasonIn({ message, reason, status }: Outcome): string {
  return message ?? reason ?? status;
}

function leave(why: string): Decision {
  return { kind: 'leave', why };
}
