import { isBreakdown } from '../../execute/answer.js';
import { type Cause, resemblesCause } from '../causes/cause.js';
import { abortAfter } from '../comparing/drivers.js';
import { type Context, type Examined, examine } from '../comparing/examine.js';
import type { Failure } from '../comparing/failures.js';
import { hasSameSymptom } from '../comparing/symptom.js';
import { hashInput } from '../inputs/parts.js';
import { unshrunk } from '../shrinking/shrink-failure.js';
import { type Finding, failuresOf, mergeFindings, toFinding } from './findings.js';

/**
 * Asks every implementation the input of each finding, as a run of the written suite will. A finding that does not show
 * again is kept, with its input as it was found. A failure that shows only now becomes a finding too.
 */
export async function confirmFindings(
  findings: readonly Finding[],
  causes: readonly Cause[],
  context: Context,
): Promise<Finding[]> {
  const repeatable = findings.filter(({ state, needsIsolation }) => state !== 'unrepeated' && !needsIsolation);
  // Hangs come last, in case they take all the time.
  const asked = [...new Set([...repeatable.filter(({ failure }) => failure.kind !== 'timeout'), ...repeatable])];
  const cases = asked.map(({ failure }) => failure.testCase);
  const options = { until: abortAfter(context.graceMs), oneAtATime: true };
  const examined = await examine(cases, context.participants, context, options);

  const isShownBySuite = (failure: Failure): boolean =>
    causes.some((cause) => cause.suiteCase && resemblesCause(failure, cause, context.hasFields));
  const confirmed = findings.map((finding) => {
    const result = examined[asked.indexOf(finding)];
    if (!result) return finding;
    if (!finding.suiteCase) return updateFinding(finding, result);
    // One implementation's failing case says nothing about another that fails on the same input.
    const others = result.failures.filter((one) => one.participant !== finding.failure.participant);
    return { ...finding, others: others.filter(isShownBySuite) };
  });

  const reported = confirmed.filter(({ suiteCase }) => !suiteCase).flatMap(failuresOf);
  const unreported = examined
    .flatMap(({ failures }) => failures)
    .filter((failure) => !failure.outcome.blame && !isShownBySuite(failure))
    .filter((failure) => !reported.some((other) => hasSameSymptom(other, failure)));
  return mergeFindings([...confirmed, ...unreported.map(unshrunk).map(toFinding)], context.hasFields);
}

function updateFinding(finding: Finding, { failures, answers }: Examined): Finding {
  const { failure, original } = finding;
  const inGroup = failures.filter(
    ({ participant, outcome }) => participant.group === failure.participant.group && !outcome.blame,
  );
  const allAnswered = [failure.participant, ...failure.agreeing].every((one) => answers.has(one));
  const own = inGroup.find(({ participant }) => participant === failure.participant);
  // Now that all were asked, the majority may be on the other side.
  const repeated = own ?? (isBreakdown(failure.answer) ? undefined : inGroup[0]);
  if (repeated && allAnswered)
    return { ...finding, failure: repeated, others: inGroup.filter((one) => one !== repeated) };
  if (own) return finding;

  // A hang is shrunk with a shorter timeout, so the result may be merely slow.
  if (failure.kind === 'timeout' && hashInput(failure.testCase) !== hashInput(original.testCase)) {
    return { ...finding, failure: original, state: 'unfinished' };
  }
  return allAnswered ? { ...finding, failure: original, state: 'unrepeated' } : finding;
}
