import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { INPUT_PLACEHOLDER } from '../../execute/protocol/case-folder.js';
import type { Standard } from '../../judge/judge.js';
import type { Plan } from '../../plan/plan.js';
import { STATUS_WORDS } from '../../report/explain.js';
import { isAskedOf } from '../../run/runner.js';
import { type Case, isCompareMode } from '../../suite/case.js';
import { expectationFlaw } from '../../suite/compare-setting.js';
import { writeBlock, writeEscapes } from '../../suite/escapes.js';
import { withoutFinalLineFeeds } from '../../support/bytes.js';
import { writeAtomically } from '../../support/files.js';
import { toSlashes } from '../../support/paths.js';
import type { Participant } from '../comparing/participants.js';
import { type Finding, failuresOf } from '../findings/findings.js';
import type { FuzzRun } from '../fuzz-run.js';
import { explainFinding } from './explain.js';

interface Writing {
  file: string;
  plan: Plan;
  participants: readonly Participant[];
}

/** Writes one case for each finding, the new ones first, and returns the findings in that order. */
export function writeSuite({ findings, participants }: FuzzRun, plan: Plan, file: string, seed: number): Finding[] {
  const groups = {
    [`Found by fuzzing with seed ${seed}`]: findings.filter(({ shownBy }) => !shownBy),
    'Already shown by a case': findings.filter(({ shownBy }) => shownBy),
  };
  const ordered = Object.values(groups).flat();
  const caseOf = (finding: Finding): string[] => {
    const number = ordered.indexOf(finding) + 1;
    const name = failuresOf(finding).map(
      ({ participant, outcome }) => `${participant.name} ${STATUS_WORDS[outcome.status]}`,
    );
    return [...block(`it ${number}: ${name.join(', ')}`, fieldsOf(finding, number, { file, plan, participants })), ''];
  };
  const lines = Object.entries(groups).flatMap(([name, group]) =>
    group.length > 0 ? block(`describe ${name}`, group.flatMap(caseOf)) : [],
  );
  writeAtomically(file, ['#schema test', '', ...lines].join('\n'));
  return ordered;
}

function fieldsOf(finding: Finding, number: number, writing: Writing): string[] {
  const { testCase, standard, participant } = finding.failure;
  const { key, timeout, args, files } = testCase;
  const hangs = failuresOf(finding).some(({ kind }) => kind === 'timeout');
  return [
    ...block('comment', explainFinding(finding)),
    ...(key === undefined ? [] : [`key ${key}`]),
    ...audienceFields(testCase, participant, writing),
    ...(hangs ? [`timeout ${timeout}`] : []),
    ...(args.length > 0 ? block('args', args.map(writeEscapes)) : []),
    ...files.flatMap(({ path, content }) => block(`file ${path}`, writeBlock(content))),
    ...inputField(testCase, number, writing),
    ...expectationFields(standard, writing),
  ];
}

/** The case is for the implementations that were compared, and for no other version of the format. */
function audienceFields(testCase: Case, { implementation, group }: Participant, writing: Writing): string[] {
  const { plan, participants } = writing;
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

/** A program that is given the input as a file may go by its name, so that input is written beside the suite. */
function inputField({ input, inputName, files }: Case, number: number, { file, participants }: Writing): string[] {
  const readsFile = participants.some(({ implementation }) =>
    implementation.command.some((word) => word.includes(INPUT_PLACEHOLDER)),
  );
  if (inputName === undefined || !readsFile) {
    return input.length === 0 && files.length > 0 ? [] : block('input', writeBlock(input));
  }
  const path = `${basename(file, '.test.tce')}/${number}/${inputName}`;
  writeAtomically(join(dirname(file), path), input);
  return [`input-file ${path}`];
}

function expectationFields({ expectation, compare }: Standard, { file, plan }: Writing): string[] {
  if (expectation.kind === 'reject') return ['reject'];
  const mayReject = expectation.mayReject ? ['may-reject'] : [];
  if (expectation.kind === 'accept') return ['accept', ...mayReject];
  // Even the best answer may be broken JSON, which no suite can expect as JSON.
  const mode = expectationFlaw(expectation, compare) ? 'text' : compare;
  const path = toSlashes(relative(dirname(file), mode));
  return [
    ...(mode === plan.config.compare
      ? []
      : [`compare ${isCompareMode(mode) ? mode : isAbsolute(path) ? path : `./${path}`}`]),
    ...block('output', writeBlock(mode === 'text' ? withoutFinalLineFeeds(expectation.bytes) : expectation.bytes)),
    ...mayReject,
  ];
}

function block(head: string, lines: readonly string[]): string[] {
  return [head, ...lines.map((line) => line && ` ${line}`)];
}
