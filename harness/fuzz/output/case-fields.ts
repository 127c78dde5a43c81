// Writes an input and its expectation as the fields of a case in a Terrace suite.
import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { takesInputFile } from '../../execute/protocol/oneshot-input-file.js';
import type { CaseToJudge } from '../../judge/case-to-judge.js';
import type { Plan } from '../../plan/plan.js';
import { type Case, isCompareMode } from '../../suite/case.js';
import { validateExpectation } from '../../suite/compare-setting.js';
import { writeBlock, writeEscapes } from '../../suite/escapes.js';
import { withoutFinalLineFeeds } from '../../support/bytes.js';
import { toSlashes } from '../../support/paths.js';
import type { Participant } from '../comparing/participants.js';

/** The suite that is being written. */
export interface SuiteDraft {
  file: string;
  /** One step of its indentation. */
  unit: string;
  plan: Plan;
  participants: readonly Participant[];
  /** The files to write with it, by path. */
  contents: Map<string, Buffer>;
}

/** The arguments, the files and the input. If the input needs a file of its own, that goes into `folder`. */
export function inputFields(testCase: Case, folder: string, draft: SuiteDraft): string[] {
  const { args, files } = testCase;
  return [
    ...(args.length > 0 ? block('args', args.map(writeEscapes), draft.unit) : []),
    ...files.flatMap(({ path, content }) => block(`file ${path}`, writeBlock(content), draft.unit)),
    ...inputField(testCase, folder, draft),
  ];
}

export function expectationFields({ expectation, compare }: CaseToJudge, { file, unit, plan }: SuiteDraft): string[] {
  if (expectation.kind === 'reject') return ['reject'];
  const mayReject = expectation.mayReject ? ['may-reject'] : [];
  if (expectation.kind === 'accept') return ['accept', ...mayReject];
  // Even the best answer may be broken JSON, which no suite can expect as JSON.
  const mode = validateExpectation(expectation, compare) ? 'text' : compare;
  const output = mode === 'text' ? withoutFinalLineFeeds(expectation.bytes) : expectation.bytes;
  return [
    ...(mode === plan.config.compare ? [] : [`compare ${isCompareMode(mode) ? mode : pathFrom(file, mode)}`]),
    ...block('output', writeBlock(output), unit),
    ...mayReject,
  ];
}

export function block(head: string, lines: readonly string[], unit = ' '): string[] {
  return [head, ...lines.map((line) => line && unit + line)];
}

/** A program that is given its input as a file may look at the name, so such an input is written beside the suite. */
function inputField({ input, inputName, files }: Case, folder: string, draft: SuiteDraft): string[] {
  const { file, unit, participants, contents } = draft;
  if (inputName === undefined || !participants.some(({ implementation }) => takesInputFile(implementation))) {
    return input.length === 0 && files.length > 0 ? [] : block('input', writeBlock(input), unit);
  }
  const path = `${basename(file).replace(/(\.test)?\.tce$/, '')}/${folder}/${inputName}`;
  contents.set(join(dirname(file), path), input);
  return [`input-file ${path}`];
}

function pathFrom(suite: string, module: string): string {
  const path = toSlashes(relative(dirname(suite), module));
  // On Windows there is no relative path to another drive.
  return isAbsolute(path) ? path : `./${path}`;
}
