import type { Reply } from '../execute/answer.js';
import { type ExpectedOutput, isCompareMode, type Refusal } from '../suite/case.js';
import { outputPattern } from '../suite/compare-setting.js';
import { lengthWithoutFinalLineFeeds } from '../support/bytes.js';
import { quote } from '../support/errors.js';
import { printable } from '../support/printable.js';
import type { CaseToJudge } from './case-to-judge.js';
import { compareOutput, compareText } from './compare.js';
import { compareJsonSequences } from './compare-json.js';
import { listStart } from './diff.js';
import type { CheckOutcome } from './mismatch.js';
import type { UserChecks } from './user-checks.js';

type Checks = Pick<UserChecks, 'search'> & {
  compare: (testCase: CaseToJudge, expected: Buffer, actual: Buffer) => Promise<CheckOutcome>;
};
type MaybeAsync = CheckOutcome | Promise<CheckOutcome>;

const REFUSED = 'refused an input that it should accept';

/** Checks a reply against what its case expects. */
export function checkReply(testCase: CaseToJudge, reply: Reply, checks: Checks): MaybeAsync {
  const { expectation, taggedJson } = testCase;
  if (taggedJson && reply.kind === 'ok') return checkTaggedJson(taggedJson, reply);
  if (expectation.kind === 'accept') {
    return reply.kind === 'ok' || expectation.mayReject ? undefined : { message: REFUSED };
  }
  if (expectation.kind === 'reject') return checkRefusal(testCase, expectation, reply, checks);
  if (reply.kind === 'reject') {
    return expectation.mayReject ? undefined : { message: REFUSED, diff: listStart('expected', expectation.bytes) };
  }
  if (reply.unprintable) return { status: 'error', message: reply.unprintable };
  const check = (bytes: Buffer): MaybeAsync => checkOutput(testCase, { ...expectation, bytes }, reply.bytes, checks);
  const { bytes, alternatives = [] } = expectation;
  return alternatives.length === 0 ? check(bytes) : checkAlternatives([bytes, ...alternatives], check);
}

/** Some values cannot be written even as tagged JSON. Those cannot be told apart, so any two of them are equal. */
function checkTaggedJson(expected: Buffer, { bytes, unprintable }: Reply): CheckOutcome {
  if (!unprintable) {
    const diff = [...listStart('expected', expected), ...listStart('actual', bytes)];
    return { detail: ': the other value is one that JSON cannot hold', diff };
  }
  return expected.length > 0 && bytes.length > 0 ? compareJsonSequences(expected, bytes) : undefined;
}

function checkRefusal(
  testCase: CaseToJudge,
  { pattern, message, ownMessage }: Refusal,
  { kind, bytes }: Reply,
  checks: Checks,
): MaybeAsync {
  if (kind === 'ok') return { message: 'accepted an input that it must refuse', diff: listStart('actual', bytes) };
  const misworded = (fault: string) => ({ message: printable(`refused, but with a message that ${fault}`) });
  const missing = [message, ownMessage].find((text) => text !== undefined && !bytes.includes(text));
  if (missing !== undefined) return misworded(`does not contain ${quote(missing)}`);
  if (!pattern) return undefined;
  // Programs end their message with a line feed, which a pattern's $ should not have to allow for.
  const texts = [bytes, Buffer.from(bytes.toString().trimEnd())];
  return checks.search(testCase, pattern, texts, () => misworded(`does not match /${pattern.source}/`));
}

/** Passes if any output matches. Otherwise it reports the difference from the first. */
async function checkAlternatives(outputs: Buffer[], check: (expected: Buffer) => MaybeAsync): Promise<CheckOutcome> {
  let first: CheckOutcome;
  for (const expected of outputs) {
    const checked = await check(expected);
    if (!checked || 'unjudged' in checked) return checked;
    first ??= { ...checked, detail: `${checked.detail ?? ''} (against the first of ${outputs.length} that will do)` };
  }
  return first;
}

function checkOutput(testCase: CaseToJudge, output: ExpectedOutput, actual: Buffer, checks: Checks): MaybeAsync {
  const { compare } = testCase;
  if (!isCompareMode(compare)) return checks.compare(testCase, output.bytes, actual);
  if (compare !== 'regex') return compareOutput(compare, output.bytes, actual);
  // An empty output expects nothing to be printed; as a pattern it would match anything.
  if (lengthWithoutFinalLineFeeds(output.bytes) === 0) return compareText(output.bytes, actual);
  return checks.search(testCase, outputPattern(output), [actual], () => ({
    detail: ': the pattern does not match',
    diff: [...listStart('expected', output.bytes), ...listStart('actual', actual)],
  }));
}
