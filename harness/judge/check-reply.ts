import type { Reply } from '../execute/answer.js';
import { type Expectation, isCompareMode } from '../suite/case.js';
import { outputPattern } from '../suite/compare-setting.js';
import { lengthWithoutFinalLineFeeds } from '../support/bytes.js';
import { quote } from '../support/errors.js';
import { printable } from '../support/printable.js';
import { compareOutput, compareText } from './compare.js';
import { compareJsonSequences } from './compare-json.js';
import { listStart } from './diff.js';
import type { Comparison } from './mismatch.js';
import type { Standard } from './standard.js';
import type { UserChecks } from './user-checks.js';

type Output = Extract<Expectation, { kind: 'output' }>;
type Checks = Pick<UserChecks, 'search'> & {
  compare: (standard: Standard, expected: Buffer, actual: Buffer) => Promise<Comparison>;
};
type Checking = Comparison | Promise<Comparison>;

const REFUSED = 'refused an input that it should accept';

/** Holds a reply to each kind of expectation. */
export function checkReply(standard: Standard, reply: Reply, checks: Checks): Checking {
  const { expectation, taggedJson } = standard;
  if (taggedJson && reply.kind === 'ok') return checkTagged(taggedJson, reply);
  if (expectation.kind === 'accept')
    return reply.kind === 'ok' || expectation.mayReject ? undefined : { message: REFUSED };
  if (expectation.kind === 'reject') return checkRefusal(standard, expectation, reply, checks);
  if (reply.kind === 'reject') {
    return expectation.mayReject ? undefined : { message: REFUSED, diff: listStart('expected', expectation.bytes) };
  }
  if (reply.unprintable) return { status: 'error', message: reply.unprintable };
  const check = (bytes: Buffer): Checking => checkOutput(standard, { ...expectation, bytes }, reply.bytes, checks);
  const { bytes, alternatives = [] } = expectation;
  return alternatives.length === 0 ? check(bytes) : checkAlternatives([bytes, ...alternatives], check);
}

/** Values that have not even tagged JSON cannot be told apart, so all that counts is that both were accepted. */
function checkTagged(expected: Buffer, { bytes, unprintable }: Reply): Comparison {
  if (!unprintable) {
    const diff = [...listStart('expected', expected), ...listStart('actual', bytes)];
    return { message: 'wrong answer: the other value is one that JSON cannot hold', diff };
  }
  return expected.length > 0 && bytes.length > 0 ? compareJsonSequences(expected, bytes) : undefined;
}

function checkRefusal(
  standard: Standard,
  { pattern, message, ownMessage }: Extract<Expectation, { kind: 'reject' }>,
  { kind, bytes }: Reply,
  checks: Checks,
): Checking {
  if (kind === 'ok') return { message: 'accepted an input that it must refuse', diff: listStart('actual', bytes) };
  const misworded = (fault: string) => ({ message: printable(`refused, but with a message that ${fault}`) });
  const missing = [message, ownMessage].find((text) => text !== undefined && !bytes.includes(text));
  if (missing !== undefined) return misworded(`does not contain ${quote(missing)}`);
  if (!pattern) return undefined;
  // Programs end their message with a line feed, which a pattern's $ should not have to allow for.
  const texts = [bytes, Buffer.from(bytes.toString().trimEnd())];
  return checks.search(standard, pattern, texts, () => misworded(`does not match /${pattern.source}/`));
}

/** The difference that is shown is that from the first output. */
async function checkAlternatives(outputs: Buffer[], check: (expected: Buffer) => Checking): Promise<Comparison> {
  let first: Comparison;
  for (const expected of outputs) {
    const comparison = await check(expected);
    if (!comparison || 'unjudged' in comparison) return comparison;
    first ??= { ...comparison, message: `${comparison.message} (against the first of ${outputs.length} that will do)` };
  }
  return first;
}

function checkOutput(standard: Standard, output: Output, actual: Buffer, checks: Checks): Checking {
  const { compare } = standard;
  if (!isCompareMode(compare)) return checks.compare(standard, output.bytes, actual);
  if (compare !== 'regex') return compareOutput(compare, output.bytes, actual);
  // An empty output expects nothing to be printed; as a pattern it would match anything.
  if (lengthWithoutFinalLineFeeds(output.bytes) === 0) return compareText(output.bytes, actual);
  return checks.search(standard, outputPattern(output), [actual], () => ({
    message: 'wrong answer: the pattern does not match',
    diff: [...listStart('expected', output.bytes), ...listStart('actual', actual)],
  }));
}
