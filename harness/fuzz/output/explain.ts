import type { Case } from '../../suite/case.js';
import { showLine } from '../../suite/excerpt.js';
import { printable } from '../../support/printable.js';
import { formatCount, plural } from '../../support/words.js';
import { type Finding, failuresOf, isUnstatable } from '../findings/findings.js';
import { partsOf } from '../inputs/parts.js';

const UNSTATABLE =
  'JSON cannot hold that value, so no case can state it. This one fails until you change what it expects.';

/** Says where a finding's expectation comes from, and how far to trust it. The terminal and the suite both show it. */
export function explainFinding(finding: Finding, maxVariants = Infinity): string[] {
  const { variants, suiteCase } = finding;
  const unshown = variants.length - maxVariants;
  return [
    explainExpectation(finding),
    ...(isUnstatable(finding) ? [UNSTATABLE] : []),
    ...explainState(finding),
    ...(suiteCase ? [`It seems to be the fault that this case shows: ${printable(suiteCase.id)}`] : []),
    ...variants.slice(0, maxVariants).map((variant) => `A similar input fails too: ${inOneLine(variant)}`),
    ...(unshown > 0 ? [`... and ${formatCount(unshown)} more, which the case's comment lists`] : []),
  ];
}

/** Says who differs, if there is no majority to say who is wrong. */
export function describeTie(finding: Finding): string | undefined {
  const { isTied, agreeing } = finding.failure;
  if (!isTied) return undefined;
  const sides = [agreeing, failuresOf(finding).map(({ participant }) => participant)];
  return `${sides.map((side) => side.map(({ name }) => name).join(', ')).join(' and ')} differ`;
}

export function inOneLine(testCase: Case): string {
  return partsOf(testCase)
    .map(({ path, bytes }) => (path === undefined ? '' : `${printable(path)}: `) + (showLine(bytes) || '(empty)'))
    .join(', ');
}

function explainExpectation({ failure: { agreeing, isTied } }: Finding): string {
  const names = printable(agreeing.map(({ name }) => name).join(', '));
  if (agreeing.length === 0) return 'Any answer will do; only breaking down is wrong.';
  if (isTied) return `There is no majority. The expectation is the answer of ${names}, which may be the wrong one.`;
  return `The expectation is the answer of ${names}. Check it against the format's rules.`;
}

function explainState({ state, failure: { earlierInputs } }: Finding): string[] {
  if (state === 'shrunk') return [];
  if (state === 'unfinished') return ['It is not fully shrunk.'];
  const when =
    earlierInputs === undefined
      ? 'It did not happen again'
      : `It happened after ${plural(earlierInputs, 'other input')}`;
  return [`${when}, so this case may pass alone: state leaks between inputs, or the fault comes by chance.`];
}
