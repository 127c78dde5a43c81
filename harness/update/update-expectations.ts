import type { Implementation } from '../config/config.js';
import type { Answer } from '../execute/answer.js';
import { createJudge } from '../judge/judge.js';
import { entryFinder } from '../known-failures/match.js';
import type { Plan } from '../plan/plan.js';
import type { ImplementationResult } from '../results/types.js';
import { isProblem, withRunner } from '../run/runner.js';
import { appliesTo, type Case } from '../suite/case.js';
import { findSuiteFiles } from '../suite/load.js';
import { ConformError } from '../support/errors.js';
import { writeAtomically } from '../support/files.js';
import { fileIdentity } from '../support/paths.js';
import { encodeText, readTextFile } from '../support/text-file.js';
import { decide } from './decide.js';
import { rewriteSuite } from './rewrite-suite.js';

export interface Update {
  source: ImplementationResult;
  written: Case[];
  /** Cases whose expectation is wrong or missing, and could not be written. */
  left: { testCase: Case; why: string }[];
}

type Edits = Map<Case, Buffer | 'reject'>;

/** Makes the selected cases expect what one implementation answers. */
export async function updateExpectations(plan: Plan): Promise<Update> {
  const source = chooseSource(plan);
  const cases = updatableCases(plan, source);
  const asLoaded = new Set([...new Set(cases.map(({ file }) => file))].map(fileIdentity));
  const judge = await createJudge(cases);
  const answers = new Map<Case, Answer>();
  const problem = await withRunner(plan, async (runner) => {
    const driver = await runner.driverOf(source, true);
    if (isProblem(driver)) return driver;
    const requests = cases.map((question, id) => ({ id, question }));
    return runner.pool.askAll(driver, requests, ({ question }, answer) => answers.set(question, answer), plan.options);
  });
  const update: Update = { source: { name: source.name, version: '', problem }, written: [], left: [] };
  if (problem) return update;

  const editsByFile = new Map<string, Edits>();
  for (const testCase of cases) {
    const decision = await decide(testCase, answers.get(testCase) as Answer, source, judge);
    if (decision.kind === 'leave') update.left.push({ testCase, why: decision.why });
    if (decision.kind !== 'write') continue;
    const file = expectedFileOf(testCase) ?? testCase.file;
    editsByFile.set(file, (editsByFile.get(file) ?? new Map()).set(testCase, decision.edit));
  }
  const readers = countReaders(plan.loaded.cases);
  for (const [file, edits] of editsByFile) {
    const shared = readers.get(file);
    if (shared) writeExpectedFile(file, edits, shared, update);
    else if (asLoaded.has(fileIdentity(file))) writeSuite(file, edits, update);
    else leaveAll(edits, 'its suite was saved during the run', update);
  }
  return update;
}

function chooseSource({ implementations, reference }: Plan): Implementation {
  const source = implementations.length === 1 ? implementations[0] : reference;
  if (source) return source;
  const fix = 'Select one with --lang, or set "reference" in the config.';
  throw new ConformError({ cause: '--update does not know which implementation to believe', fix });
}

/** A known failure's answer is known to be wrong, and the suites of an extended preset are not the user's. */
function updatableCases({ cases, known, config, reference }: Plan, source: Implementation): Case[] {
  const isKnown = entryFinder(known?.entries.get(source.name) ?? []);
  const presetFiles = (config.base?.suites ?? []).flatMap((suite) =>
    suite.kind === 'suite' ? findSuiteFiles(suite) : [],
  );
  const inherited = new Set(presetFiles.map(({ file }) => file));
  return cases.filter((testCase) => {
    const isAnswerable =
      appliesTo(testCase, source.name) || (source === reference && testCase.expectation.kind === 'reference');
    return isAnswerable && testCase.skip === undefined && !inherited.has(testCase.file) && !isKnown(testCase.id);
  });
}

function writeSuite(file: string, edits: Edits, update: Update): void {
  const source = readTextFile(file);
  const { text, unwritable } = rewriteSuite(source.text, new Map([...edits].map(([{ line }, edit]) => [line, edit])));
  if (text !== source.text) writeAtomically(file, encodeText({ ...source, text }));
  for (const testCase of edits.keys()) {
    if (unwritable.includes(testCase.line))
      update.left.push({ testCase, why: 'its output cannot be written with "escapes off"' });
    else update.written.push(testCase);
  }
}

function writeExpectedFile(file: string, edits: Edits, readers: number, update: Update): void {
  const [bytes, ...others] = [...edits.values()] as Buffer[];
  if (bytes && edits.size === readers && others.every((other) => other.equals(bytes))) {
    writeAtomically(file, bytes);
    update.written.push(...edits.keys());
  } else {
    leaveAll(edits, 'it shares its output-file with a case that needs another output, or was not selected', update);
  }
}

function leaveAll(edits: Edits, why: string, update: Update): void {
  for (const testCase of edits.keys()) update.left.push({ testCase, why });
}

/** How many cases expect each file. */
function countReaders(cases: readonly Case[]): Map<string, number> {
  const readers = new Map<string, number>();
  for (const file of cases.flatMap((testCase) => expectedFileOf(testCase) ?? []))
    readers.set(file, (readers.get(file) ?? 0) + 1);
  return readers;
}

function expectedFileOf({ expectation }: Case): string | undefined {
  return expectation.kind === 'output' ? expectation.file : undefined;
}
