import { join } from 'node:path';
import type { CaseToJudge } from '../../judge/case-to-judge.js';
import type { Plan } from '../../plan/plan.js';
import { statusInfo } from '../../results/statuses.js';
import { isAskedOf } from '../../run/runner.js';
import type { Case } from '../../suite/case.js';
import { isPresent } from '../../suite/unreachable.js';
import { hasContent, writeAtomically } from '../../support/files.js';
import type { Participant } from '../comparing/participants.js';
import { type Finding, failuresOf, isUnstatable } from '../findings/findings.js';
import type { FuzzRun } from '../fuzz-run.js';
import { block, expectationFields, inputFields, type SuiteDraft } from './case-fields.js';
import { describeTie, explainFinding } from './explain.js';

const SUFFIX = '.test.tce';

/** The order in which findings are written: the new ones first. */
export function inWrittenOrder(findings: readonly Finding[]): Finding[] {
  return [...findings.filter(({ suiteCase }) => !suiteCase), ...findings.filter(({ suiteCase }) => suiteCase)];
}

/**
 * Writes a suite with one case for each finding, and returns its path. The user may have edited an earlier one, so no
 * file is ever replaced: if a name is taken by other content, the next number is tried.
 */
export function writeSuite(run: FuzzRun, plan: Plan, folder: string, seed: number): string {
  for (let number = 1; ; number++) {
    const file = join(folder, `fuzz-${seed}${number > 1 ? `-${number}` : ''}${SUFFIX}`);
    const draft: SuiteDraft = { file, unit: ' ', plan, participants: run.participants, contents: new Map() };
    draft.contents.set(file, Buffer.from(suiteText(run.findings, seed, draft)));
    const changed = [...draft.contents].filter(([path, content]) => !hasContent(path, content));
    if (changed.some(([path]) => isPresent(path))) continue;
    for (const [path, content] of changed) writeAtomically(path, content);
    return file;
  }
}

function suiteText(findings: readonly Finding[], seed: number, draft: SuiteDraft): string {
  const found: string[][] = [];
  const alreadyShown: string[][] = [];
  for (const [index, finding] of inWrittenOrder(findings).entries()) {
    const results = failuresOf(finding).map(
      ({ participant, outcome }) => `${participant.name} ${statusInfo(outcome.status).words}`,
    );
    const lines = block(
      `it ${index + 1}: ${describeTie(finding) ?? results.join(', ')}`,
      fieldsOf(finding, index + 1, draft),
    );
    (finding.suiteCase ? alreadyShown : found).push([...lines, '']);
  }
  const group = (name: string, cases: string[][]): string[] =>
    cases.length > 0 ? block(`describe ${name}`, cases.flat()) : [];
  return [
    '#schema test',
    '',
    ...group(`Found by fuzzing with seed ${seed}`, found),
    ...group('Already shown by a case', alreadyShown),
  ].join('\n');
}

function fieldsOf(finding: Finding, number: number, draft: SuiteDraft): string[] {
  const { testCase, expected, participant } = finding.failure;
  const { key, timeout } = testCase;
  const hangs = failuresOf(finding).some(({ kind }) => kind === 'timeout');
  return [
    ...block('comment', explainFinding(finding)),
    ...(key === undefined ? [] : [`key ${key}`]),
    ...selectionFields(testCase, participant, draft),
    ...(hangs ? [`timeout ${timeout}`] : []),
    ...inputFields(testCase, String(number), draft),
    ...expectationFields(isUnstatable(finding) ? withUnmetOutput(expected) : expected, draft),
  ];
}

/** Limits the case to the implementations that were compared, so that no other version of the format is asked it. */
function selectionFields(testCase: Case, { implementation, group }: Participant, draft: SuiteDraft): string[] {
  const { plan, participants } = draft;
  const { testedOn, onlyTags } = implementation;
  const skipped = plan.config.implementations.flatMap(({ skipTags }) => skipTags);
  const isNeeded = (tag: string): boolean =>
    [...onlyTags, ...skipped].includes(tag) && !testedOn.some(({ others }) => others.includes(tag));
  const tags = [...new Set([...testedOn.map(({ tag }) => tag), ...testCase.tags.filter(isNeeded)])];
  const asked = participants.filter((one) => isAskedOf({ ...testCase, tags }, one.implementation));
  const compared = asked.filter((one) => one.group === group).map(({ name }) => name);
  const packages = compared.length < asked.length ? compared : testCase.packages;
  return [
    ...(tags.length > 0 ? [`tags ${tags.join(' ')}`] : []),
    ...(packages ? [`packages ${packages.join(' ')}`] : []),
  ];
}

/** A case that accepted any answer would pass. This one expects a description of the value, which nothing answers. */
function withUnmetOutput(expected: CaseToJudge): CaseToJudge {
  const bytes = Buffer.from(`(a value that JSON cannot hold) ${expected.taggedJson}`.trimEnd());
  return { ...expected, compare: 'text', expectation: { kind: 'output', bytes } };
}
