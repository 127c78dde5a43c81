import { lstatSync, readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { INPUT_PLACEHOLDER } from '../../execute/protocol/case-folder.js';
import type { CaseToJudge } from '../../judge/case-to-judge.js';
import type { Plan } from '../../plan/plan.js';
import { statusInfo } from '../../results/statuses.js';
import { isAskedOf } from '../../run/runner.js';
import { type Case, isCompareMode } from '../../suite/case.js';
import { validateExpectation } from '../../suite/compare-setting.js';
import { writeBlock, writeEscapes } from '../../suite/escapes.js';
import { withoutFinalLineFeeds } from '../../support/bytes.js';
import { writeAtomically } from '../../support/files.js';
import { statOf, toSlashes } from '../../support/paths.js';
import type { Participant } from '../comparing/participants.js';
import { type Finding, failuresOf, isUnstatable } from '../findings/findings.js';
import type { FuzzRun } from '../fuzz-run.js';
import { explainFinding } from './explain.js';

/** The suite that is being made. */
interface Draft {
  file: string;
  plan: Plan;
  participants: readonly Participant[];
  /** The content of the suite and of the inputs beside it, by path. */
  contents: Map<string, Buffer>;
}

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
    const draft: Draft = { file, plan, participants: run.participants, contents: new Map() };
    draft.contents.set(file, Buffer.from(suiteText(run.findings, seed, draft)));
    const changed = [...draft.contents].filter(([path, content]) => !hasContent(path, content));
    if (changed.some(([path]) => exists(path))) continue;
    for (const [path, content] of changed) writeAtomically(path, content);
    return file;
  }
}

function hasContent(path: string, content: Buffer): boolean {
  try {
    return statOf(path)?.isFile() === true && readFileSync(path).equals(content);
  } catch {
    return false;
  }
}

/** A link that leads nowhere counts too. */
function exists(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

function suiteText(findings: readonly Finding[], seed: number, draft: Draft): string {
  const found: string[][] = [];
  const alreadyShown: string[][] = [];
  for (const [index, finding] of inWrittenOrder(findings).entries()) {
    const results = failuresOf(finding).map(
      ({ participant, outcome }) => `${participant.name} ${statusInfo(outcome.status).words}`,
    );
    const lines = block(`it ${index + 1}: ${results.join(', ')}`, fieldsOf(finding, index + 1, draft));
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

function fieldsOf(finding: Finding, number: number, draft: Draft): string[] {
  const { testCase, expected, participant } = finding.failure;
  const { key, timeout, args, files } = testCase;
  const hangs = failuresOf(finding).some(({ kind }) => kind === 'timeout');
  return [
    ...block('comment', explainFinding(finding)),
    ...(key === undefined ? [] : [`key ${key}`]),
    ...selectionFields(testCase, participant, draft),
    ...(hangs ? [`timeout ${timeout}`] : []),
    ...(args.length > 0 ? block('args', args.map(writeEscapes)) : []),
    ...files.flatMap(({ path, content }) => block(`file ${path}`, writeBlock(content))),
    ...inputField(testCase, number, draft),
    ...expectationFields(isUnstatable(finding) ? withUnmetOutput(expected) : expected, draft),
  ];
}

/** Limits the case to the implementations that were compared, so that no other version of the format is asked it. */
function selectionFields(testCase: Case, { implementation, group }: Participant, draft: Draft): string[] {
  const { plan, participants } = draft;
  const { heldTo, onlyTags } = implementation;
  const skipped = plan.config.implementations.flatMap(({ skipTags }) => skipTags);
  const isNeeded = (tag: string): boolean =>
    [...onlyTags, ...skipped].includes(tag) && !heldTo.some(({ others }) => others.includes(tag));
  const tags = [...new Set([...heldTo.map(({ tag }) => tag), ...testCase.tags.filter(isNeeded)])];
  const asked = participants.filter((one) => isAskedOf({ ...testCase, tags }, one.implementation));
  const compared = asked.filter((one) => one.group === group).map(({ name }) => name);
  const packages = compared.length < asked.length ? compared : testCase.packages;
  return [
    ...(tags.length > 0 ? [`tags ${tags.join(' ')}`] : []),
    ...(packages ? [`packages ${packages.join(' ')}`] : []),
  ];
}

/** A program that is given its input as a file may look at the name, so such an input is written beside the suite. */
function inputField(
  { input, inputName, files }: Case,
  number: number,
  { file, participants, contents }: Draft,
): string[] {
  const readsFile = participants.some(({ implementation }) =>
    implementation.command.some((word) => word.includes(INPUT_PLACEHOLDER)),
  );
  if (inputName === undefined || !readsFile) {
    return input.length === 0 && files.length > 0 ? [] : block('input', writeBlock(input));
  }
  const path = `${basename(file, SUFFIX)}/${number}/${inputName}`;
  contents.set(join(dirname(file), path), input);
  return [`input-file ${path}`];
}

/** A case that accepted any answer would pass. This one expects a description of the value, which nothing answers. */
function withUnmetOutput(expected: CaseToJudge): CaseToJudge {
  const bytes = Buffer.from(`(a value that JSON cannot hold) ${expected.taggedJson}`.trimEnd());
  return { ...expected, compare: 'text', expectation: { kind: 'output', bytes } };
}

function expectationFields({ expectation, compare }: CaseToJudge, { file, plan }: Draft): string[] {
  if (expectation.kind === 'reject') return ['reject'];
  const mayReject = expectation.mayReject ? ['may-reject'] : [];
  if (expectation.kind === 'accept') return ['accept', ...mayReject];
  // Even the best answer may be broken JSON, which no suite can expect as JSON.
  const mode = validateExpectation(expectation, compare) ? 'text' : compare;
  return [
    ...(mode === plan.config.compare ? [] : [`compare ${isCompareMode(mode) ? mode : pathFrom(file, mode)}`]),
    ...block('output', writeBlock(mode === 'text' ? withoutFinalLineFeeds(expectation.bytes) : expectation.bytes)),
    ...mayReject,
  ];
}

function pathFrom(suite: string, module: string): string {
  const path = toSlashes(relative(dirname(suite), module));
  // On Windows there is no relative path to another drive.
  return isAbsolute(path) ? path : `./${path}`;
}

function block(head: string, lines: readonly string[]): string[] {
  return [head, ...lines.map((line) => line && ` ${line}`)];
}
