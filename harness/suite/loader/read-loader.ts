import { dirname, relative, resolve, sep } from 'node:path';
import { ID_SEPARATOR } from '../../results/tally.js';
import { digest } from '../../support/digest.js';
import { ConformError, type Diagnostic, quote, throwIfAny } from '../../support/errors.js';
import { isInside, statOf } from '../../support/paths.js';
import { summarise } from '../../support/summarise.js';
import type { Expectation } from '../case.js';
import { isJsonMode, resolveCompare, validateExpectation } from '../compare-setting.js';
import type { AddEntry, Draft, Entry } from '../entry.js';
import { fileLabel, tidyName } from '../ids.js';
import { collectErrors, type Loading, noteText, readSourceFile } from '../loading.js';
import { compareOf, type LoaderModule } from '../source.js';
import { checkCase } from './check-case.js';
import { runLoader } from './run-loader.js';
import type { LoaderCase, LoaderValue } from './types.js';

/** Finds an entry for each case that a user's module gives. */
export function readLoader(source: LoaderModule, loading: Loading, addEntry: AddEntry): void {
  const { module, folder } = source;
  const { cases, files, folders } = runLoader(module, folder, loading.env);
  if (cases.length === 0) {
    throw new ConformError({ file: module, cause: 'the loader gave no case', fix: 'Check what it reads.' });
  }
  const errors: Diagnostic[] = [];
  const entries = cases.flatMap((one, index) => {
    const own: Diagnostic[] = [];
    const entry = collectErrors(own, () => toEntry(checkCase(one), source, loading), { file: module });
    for (const error of own) errors.push({ ...error, fix: `${error.fix} This is its case ${index + 1}.` });
    return entry ?? [];
  });
  throwIfAny(summarise(errors, 1));

  noteReads({ files: [module, ...entries.map(({ file }) => file), ...files.sort()], folders }, source, loading);
  // A loader may depend on more than its files, such as a program's output.
  loading.textDigests.set(`${module}:${loading.textDigests.size}`, digest(entries.flatMap(contentOf)));
  for (const entry of entries) addEntry(entry);
}

function noteReads(read: { files: string[]; folders: string[] }, source: LoaderModule, loading: Loading): void {
  const isOfSuite = (path: string): boolean => !relative(source.folder, path).split(sep).includes('node_modules');
  for (const file of new Set(read.files)) {
    if (!isOfSuite(file) || !statOf(file)?.isFile()) continue;
    loading.inputFiles.add(file);
    // What it reads elsewhere may differ between the machines of one run.
    if (!isInside(file, source.folder) && !isInside(file, dirname(source.module))) continue;
    noteText(file, readSourceFile(file, { ...loading, fetchedTo: undefined }).toString('latin1'), loading);
  }
  for (const folder of read.folders)
    if (isOfSuite(folder) && isInside(folder, source.folder)) loading.roots.add(folder);
}

function toEntry(one: LoaderCase, source: LoaderModule, loading: Loading): Entry {
  const file = one.file === undefined ? source.module : resolve(source.folder, one.file);
  if (!loading.listings.isFile(file)) {
    const cause = `the loader names ${quote(one.file ?? '')}, which is not a file`;
    throw new ConformError({ cause, fix: 'Give its path from root.' });
  }
  const label = fileLabel(file, one.file === undefined ? dirname(file) : source.folder, loading);
  const name = tidyName(one.name);
  const line = one.line ?? 1;
  const compare = one.compare === undefined ? compareOf(source) : resolveCompare(one.compare, dirname(source.module));
  const expectation = expectationOf(one);
  const flaw = validateExpectation(expectation, compare);
  const fix = 'A loader gives an output as JSON text, or as a value that is not a string.';
  if (flaw) throw new ConformError({ ...flaw, file, line, ...(isJsonMode(compare) && { fix }) });
  const draft: Draft = {
    id: label + ID_SEPARATOR + name,
    name,
    suite: label,
    tags: one.tags?.filter(Boolean),
    readOnly: 'it comes from a loader',
    input: toBytes(one.input),
    args: (one.args ?? []).map(toBytes),
    expectation,
    compare,
    skip: one.skip,
  };
  return { file, line, key: one.key, toDraft: () => draft };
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

/** The loader's process has already made every value text or bytes. */
function toBytes(value: LoaderValue): Buffer {
  if (typeof value !== 'string') return Buffer.from(value as Uint8Array);
  if (!/\p{Surrogate}/u.test(value)) return Buffer.from(value);
  const cause = 'a case of the loader has a value that cannot be sent: half of a surrogate pair';
  throw new ConformError({ cause, fix: 'Give it as bytes.' });
}

function contentOf({ key, toDraft }: Entry): (string | Buffer)[] {
  const { id, tags = [], skip, input, args = [], expectation } = toDraft(key) as Draft;
  const answers = expectation.kind === 'output' ? [expectation.bytes, ...(expectation.alternatives ?? [])] : [];
  const rule =
    expectation.kind === 'reject' ? [String(expectation.pattern), expectation.message] : 'mayReject' in expectation;
  return [JSON.stringify([id, key, tags, skip, args.length, expectation.kind, rule]), input, ...args, ...answers];
}
