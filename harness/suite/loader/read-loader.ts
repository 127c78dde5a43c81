import { dirname, relative, resolve, sep } from 'node:path';
import { ID_SEPARATOR } from '../../results/tally.js';
import { digest } from '../../support/digest.js';
import { ConformError, type Diagnostic, quote, reasonOf, throwIfAny } from '../../support/errors.js';
import { isInside, statOf } from '../../support/paths.js';
import type { Case, Expectation } from '../case.js';
import { expectationFlaw, isJsonMode, resolveCompare } from '../compare-setting.js';
import { collectErrors, type Loading, noteText, readSourceFile } from '../loading.js';
import { summarise } from '../repeats.js';
import type { LoaderModule } from '../source.js';
import { fileLabel, tidyName, toCases } from '../source-case.js';
import { checkCase } from './check-case.js';
import { runLoader } from './run-loader.js';
import type { LoaderCase, LoaderValue } from './types.js';

/** Adds the cases that a user's module gives. */
export function readLoader(source: LoaderModule, loading: Loading): void {
  const { module, from } = source;
  const { cases: given, files, folders } = runLoader(module, from, loading.env);
  if (given.length === 0) {
    throw new ConformError({ file: module, cause: 'the loader gave no case', fix: 'Check what it reads.' });
  }
  const cases: Case[] = [];
  const errors: Diagnostic[] = [];
  for (const [index, one] of given.entries()) {
    const flaws: Diagnostic[] = [];
    collectErrors(flaws, () => cases.push(...casesOf(checkCase(one), source)));
    const which = `This is its case ${index + 1}.`;
    errors.push(...flaws.map((flaw) => ({ file: module, ...flaw, fix: `${flaw.fix} ${which}` })));
  }
  throwIfAny(summarise(errors, 1));

  noteReads({ files: [module, ...cases.map(({ file }) => file), ...files.sort()], folders }, source, loading);
  // A loader may go by more than its files, such as a program's output.
  loading.textDigests.set(`${module}:${loading.cases.length}`, digest(cases.flatMap(partsOf)));
  for (const testCase of cases) loading.cases.push(testCase);
}

function noteReads(
  read: { files: string[]; folders: string[] },
  { module, from }: LoaderModule,
  loading: Loading,
): void {
  const isOfSuite = (path: string): boolean => !relative(from, path).split(sep).includes('node_modules');
  for (const file of new Set(read.files)) {
    if (!isOfSuite(file) || !statOf(file)?.isFile()) continue;
    loading.inputFiles.add(file);
    // What it reads elsewhere may differ between the machines of one run.
    if (!isInside(file, from) && !isInside(file, dirname(module))) continue;
    noteText(file, readSourceFile(file, { ...loading, fetchedTo: undefined }).toString('latin1'), loading);
  }
  for (const folder of read.folders) if (isOfSuite(folder) && isInside(folder, from)) loading.roots.add(folder);
}

function casesOf(one: LoaderCase, source: LoaderModule): Case[] {
  const file = one.file === undefined ? source.module : resolve(source.from, one.file);
  if (!statOf(file)?.isFile()) {
    throw new ConformError({
      cause: `the loader names ${quote(one.file ?? '')}, which is no file`,
      fix: 'Give its path from root.',
    });
  }
  const label = fileLabel(file, one.file === undefined ? dirname(file) : source.from);
  const name = tidyName(one.name);
  const line = one.line ?? 1;
  const compare = one.compare === undefined ? source.compare : resolveCompare(one.compare, dirname(source.module));
  const expectation = expectationOf(one);
  const flaw = expectationFlaw(expectation, compare);
  const fix = 'A loader gives an output as JSON text, or as a value that is no string.';
  if (flaw) throw new ConformError({ ...flaw, file, line, ...(isJsonMode(compare) && { fix }) });
  const draft = {
    id: label + ID_SEPARATOR + name,
    name,
    file,
    line,
    suite: label,
    tags: [...new Set([...source.tags, ...(one.tags ?? [])])].filter(Boolean),
    readOnly: 'it comes from a loader',
    key: one.key ?? source.key,
    input: toBytes(one.input),
    args: (one.args ?? []).map(toBytes),
    expectation,
    compare,
    skip: one.skip,
  };
  return toCases(draft, one.key === undefined ? source.keys : []);
}

function expectationOf({ output, outputs, accept, reject, mayReject }: LoaderCase): Expectation {
  if (reject instanceof RegExp) {
    // With these flags a pattern would go on from where it last matched.
    return { kind: 'reject', pattern: new RegExp(reject.source, reject.flags.replace(/[gy]/g, '')) };
  }
  if (reject) return reject === true ? { kind: 'reject' } : { kind: 'reject', message: reject };
  const leeway = mayReject ? { mayReject } : {};
  const [bytes, ...alternatives] = (outputs ?? (output === undefined ? [] : [output])).map(toBytes);
  if (bytes) return { kind: 'output', bytes, ...(alternatives.length > 0 && { alternatives }), ...leeway };
  return accept ? { kind: 'accept', ...leeway } : { kind: 'reference' };
}

function toBytes(value: LoaderValue): Buffer {
  if (value instanceof Uint8Array) return Buffer.from(value);
  try {
    const text = typeof value === 'string' ? value : JSON.stringify(value, refuseLoss);
    if (/\p{Cs}/u.test(text)) throw new Error('half of a surrogate pair');
    return Buffer.from(text);
  } catch (error) {
    const cause = `a case of the loader has a value that cannot be sent: ${reasonOf(error).split('\n')[0]}`;
    throw new ConformError({ cause, fix: 'Give it as text or bytes.' });
  }
}

/** JSON.stringify would write null or {} for these without a word. */
function refuseLoss(_name: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(String(value));
  if (value instanceof Map || value instanceof Set || value instanceof RegExp)
    throw new Error(`a ${value.constructor.name}`);
  return value;
}

function partsOf({ id, key, tags, skip, input, args, expectation }: Case): (string | Buffer)[] {
  const answers = expectation.kind === 'output' ? [expectation.bytes, ...(expectation.alternatives ?? [])] : [];
  const rule =
    expectation.kind === 'reject' ? [String(expectation.pattern), expectation.message] : 'mayReject' in expectation;
  return [JSON.stringify([id, key, tags, skip, args.length, expectation.kind, rule]), input, ...args, ...answers];
}
