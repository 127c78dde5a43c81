import { isBreakdown } from '../../execute/answer.js';
import { type Context, type Examined, examine } from '../comparing/examine.js';
import type { Failure } from '../comparing/failures.js';
import { nameOf } from '../inputs/parts.js';
import { deadline } from '../search/limits.js';
import { type Finding, failuresOf } from './findings.js';

/**
 * Asks every implementation each finding's input, as a run of the written suite will. One that does not show again is
 * still a finding, with its input as it was found. So is a new kind of failure that shows only now.
 */
export async function confirm(findings: readonly Finding[], context: Context): Promise<Finding[]> {
  // Hangs come last, in case they take all the time.
  const open = findings
    .filter(({ state, isolated }) => state !== 'unrepeated' && !isolated)
    .sort((a, b) => Number(a.failure.kind === 'timeout') - Number(b.failure.kind === 'timeout'));
  const cases = open.map(({ failure }) => failure.testCase);
  const examined = await examine(cases, context.participants, context, {
    until: deadline(context.graceMs),
    singly: true,
  });

  const confirmed = findings.map((finding) => withResult(finding, examined[open.indexOf(finding)]));
  for (const failure of examined.flatMap(({ failures }) => failures)) {
    const isLike = ({ participant, kind }: Failure): boolean =>
      participant === failure.participant && kind === failure.kind;
    // A known failure of one implementation excuses no other.
    const isTold = confirmed.some((one) => (one.shownBy?.isKnown ? [one.failure] : failuresOf(one)).some(isLike));
    if (isTold || failure.outcome.blame) continue;
    confirmed.push({ failure, original: failure, state: 'unfinished', others: [], variants: [], shownBy: undefined });
  }
  return confirmed;
}

function withResult(finding: Finding, examined: Examined | undefined): Finding {
  if (!examined) return finding;
  const { failure, original } = finding;
  const inGroup = examined.failures.filter(
    ({ participant, outcome }) => participant.group === failure.participant.group && !outcome.blame,
  );
  const isComplete = [failure.participant, ...failure.agreeing].every((one) => examined.answers.has(one));
  const own = inGroup.find(({ participant }) => participant === failure.participant);
  // Among all, the majority may be on the other side.
  const again = own ?? (isBreakdown(failure.answer) ? undefined : inGroup[0]);
  if (again && isComplete) return { ...finding, failure: again, others: inGroup.filter((other) => other !== again) };
  if (own) return finding;
  // A hang is shrunk under a shorter timeout, and the result may be only slow.
  if (failure.kind === 'timeout' && nameOf(failure.testCase) !== nameOf(original.testCase)) {
    return { ...finding, failure: original, variants: [], state: 'unfinished' };
  }
  return isComplete
    ? { ...finding, failure: original, variants: [], state: 'unrepeated', shownBy: undefined }
    : finding;
}
