// Keeps what was asked as a case of a suite.
import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Implementation } from '../config/implementation.js';
import { isFault } from '../execute/answer.js';
import { hashInput } from '../fuzz/inputs/parts.js';
import { block, expectationFields, inputFields, type SuiteDraft } from '../fuzz/output/case-fields.js';
import { type CaseToJudge, expectingReply } from '../judge/case-to-judge.js';
import type { Plan } from '../plan/plan.js';
import type { Case } from '../suite/case.js';
import { validateExpectation } from '../suite/compare-setting.js';
import { digest } from '../support/digest.js';
import { ConformError, quote } from '../support/errors.js';
import { hasContent } from '../support/files.js';
import { displayPath } from '../support/paths.js';
import { printable } from '../support/printable.js';
import { encodeText } from '../support/text-file.js';
import { userFileWriter } from '../support/user-file.js';
import type { Asked, KeyResult } from './ask.js';
import { isDisputed } from './groups.js';
import { extendSuite, hasCaseNamed, openSuite, type SuiteToExtend } from './suite-to-extend.js';

export interface SaveRequest {
  suite: SuiteToExtend;
  /** The name that the user chose. */
  name: string | undefined;
  expected: Implementation | undefined;
  /** The user named `expected`, so no other answer may stand in for its own. */
  isExpectedNamed: boolean;
}

export type Saved = { cases: Case[] } | { obstacle: string };

interface KeyToSave {
  question: Case;
  expected: CaseToJudge;
}

/** Checks what can be checked before anything is built or asked. */
export function checkSaveTarget(path: string, name: string | undefined): SuiteToExtend {
  const suite = openSuite(resolve(path));
  if (name === undefined) return suite;
  if (name === '' || printable(name.trim()) !== name) {
    const fix = 'Give one line of visible text, with no space at either end.';
    throw new ConformError({ cause: `${quote(name)} cannot name a case`, fix });
  }
  if (!hasCaseNamed(suite, name)) return suite;
  throw new ConformError({
    file: suite.file,
    cause: `it has a case called ${quote(name)}`,
    fix: 'Give another --name.',
  });
}

export function saveCase(asked: Asked, request: SaveRequest, plan: Plan, inputFile: string | undefined): Saved {
  const { suite, isExpectedNamed } = request;
  const candidates = asked.keys.filter(
    ({ groups, expectedAnswer }) => expectedAnswer || (groups.length > 0 && !isExpectedNamed),
  );
  const keys: KeyToSave[] = [];
  for (const result of candidates) {
    const expected = chooseExpectation(result, request);
    const { question } = result;
    if (typeof expected === 'string') {
      return { obstacle: asked.keys.length > 1 ? `under the key ${question.key}, ${expected}` : expected };
    }
    keys.push({ question, expected });
  }
  if (keys.length === 0) return { obstacle: `${request.expected?.name ?? 'every implementation'} gave no answer` };

  const inputDigest = digest([asked.input]).slice(0, 8);
  const name = request.name ?? defaultName(inputFile, inputDigest);
  if (hasCaseNamed(suite, name))
    return { obstacle: `${displayPath(suite.file)} has this input already, as ${quote(name)}` };
  const draft: SuiteDraft = {
    file: suite.file,
    unit: suite.unit,
    plan,
    participants: asked.participants,
    contents: new Map(),
  };
  const { text, added } = extendSuite(suite, caseLines(name, keys, inputDigest, draft), draft.contents);
  const readsBack =
    added.length === keys.length &&
    keys.every(({ question }, index) => hashInput(question) === hashInput(added[index] as Case));
  if (!readsBack)
    return { obstacle: 'a suite cannot hold this case exactly; its key or the name of its file is too odd' };
  const obstacle = writeSuite(suite, text, draft);
  return obstacle ? { obstacle } : { cases: added };
}

/** The expectation, or why there is none. */
function chooseExpectation(result: KeyResult, { expected }: SaveRequest): CaseToJudge | string {
  const { question, groups, expectedAnswer } = result;
  if (!expectedAnswer && isDisputed(result)) return 'no answer is shared by all. Name the right one with --expect';
  const answer = expectedAnswer ?? groups[0]?.members[0].answer;
  const name = expectedAnswer ? expected?.name : 'every implementation';
  if (!answer || isFault(answer)) return `${name} gave no answer`;
  if (answer.unprintable) return `no case can state the answer of ${name}: ${answer.unprintable}`;
  const stated = expectingReply(answer, question);
  return validateExpectation(stated.expectation, stated.compare) ? `the answer of ${name} is not JSON` : stated;
}

/** The digest keeps apart the cases that come from files of one name. */
function defaultName(inputFile: string | undefined, inputDigest: string): string {
  return `${printable(basename(inputFile ?? 'input')).trim()} ${inputDigest}`.trim();
}

/** With several keys, the input is written once, and a case for each key inherits it. */
function caseLines(name: string, keys: readonly KeyToSave[], folder: string, draft: SuiteDraft): string[] {
  const { unit } = draft;
  const tags = sharedTags(draft);
  const inputs = keys.map(({ question }) => inputFields(question, folder, draft));
  const isShared = inputs.every((lines) => lines.join('\n') === inputs[0]?.join('\n'));
  const shared = [...(tags.length > 0 ? [`tags ${tags.join(' ')}`] : []), ...(isShared ? (inputs[0] ?? []) : [])];
  const own = keys.map(({ question, expected }, index) => [
    ...(isShared ? [] : (inputs[index] ?? [])),
    ...(question.key === undefined ? [] : [`key ${question.key}`]),
    ...(question.packages ? [`packages ${question.packages.join(' ')}`] : []),
    ...expectationFields(expected, draft),
  ]);
  if (keys.length === 1) return block(`it ${name}`, [...shared, ...own.flat()], unit);
  const cases = keys.flatMap(({ question }, index) => block(`it ${question.key ?? 'no key'}`, own[index] ?? [], unit));
  return block(`describe ${name}`, [...shared, ...cases], unit);
}

/** The case holds for the tags that were given, and for a version only if it was asked of no other. */
function sharedTags({ plan, participants }: SuiteDraft): string[] {
  const [first = [], ...others] = participants.map(({ implementation }) =>
    implementation.testedOn.map(({ tag }) => tag),
  );
  const versions = first.filter((tag) => others.every((tags) => tags.includes(tag)));
  const plainTags = (plan.options.tags ?? []).filter((tag) => !plan.config.exclusiveTags.flat().includes(tag));
  return [...new Set([...versions, ...plainTags])];
}

/** Returns why it was not written, if it was not. */
function writeSuite({ file, source }: SuiteToExtend, text: string, { plan, contents }: SuiteDraft): string | undefined {
  const write = userFileWriter(plan);
  for (const [path, content] of contents) {
    if (hasContent(path, content)) continue;
    const obstacle = write({ path, role: 'expected', content, isUnchanged: () => !existsSync(path) });
    if (obstacle) return `${displayPath(path)} ${obstacle}`;
  }
  const obstacle = write({
    path: file,
    role: 'suite',
    content: encodeText({ encoding: 'utf8', hasByteOrderMark: false, ...source, text }),
    isUnchanged: () => (source ? hasContent(file, encodeText(source)) : !existsSync(file)),
  });
  return obstacle && `${displayPath(file)} ${obstacle}`;
}
