import { basename, dirname, extname, isAbsolute, join, relative } from 'node:path';
import { NO_BYTES } from '../support/bytes.js';
import { quote } from '../support/errors.js';
import { matchFiles } from '../support/globs.js';
import { statOf, toSlashes } from '../support/paths.js';
import type { Expectation } from './case.js';
import { expectationFlaw } from './compare-setting.js';
import type { Corpus } from './source.js';
import type { Reading } from './suite-file.js';

/** Adds a case for each input file. When `updating`, an expected file may be absent or unusable: it will be written. */
export function readCorpus(corpus: Corpus, reading: Reading, updating: boolean): void {
  const { pattern, from, origin, outputExtension, compare } = corpus;
  const { base, files } = matchFiles(pattern, from);
  const inputs = files.filter((name) => outputExtension === undefined || !name.endsWith(outputExtension));
  if (inputs.length === 0) {
    const fix = 'Correct the glob: it is relative to the config file, and expected files are not inputs.';
    reading.diagnostics.push({ ...origin, cause: `${quote(pattern)} matches no input file`, fix });
  }
  // Of an absolute glob only the last folder is the same on every machine.
  const root = isAbsolute(pattern) ? dirname(base) : from;
  const label = isAbsolute(pattern) ? toSlashes(relative(root, pattern)) : pattern;
  for (const name of inputs) {
    const file = join(base, name);
    const id = toSlashes(relative(root, file));
    const expectation = expectationOf(file, corpus, reading, updating);
    reading.cases.push({
      id,
      name: id,
      file,
      line: 1,
      corpus: label,
      suite: label,
      tags: [],
      inputName: basename(file),
      key: corpus.key,
      packages: undefined,
      input: reading.readSideFile(file),
      args: [],
      files: [],
      expectation,
      compare,
      skip: undefined,
      timeout: undefined,
    });
  }
}

function expectationOf(input: string, corpus: Corpus, reading: Reading, updating: boolean): Expectation {
  if (corpus.reject) return { kind: 'reject' };
  if (corpus.outputExtension === undefined) return { kind: 'reference' };
  const file = input.slice(0, input.length - extname(input).length) + corpus.outputExtension;
  const exists = statOf(file) !== undefined;
  const expectation: Expectation = { kind: 'output', bytes: exists ? reading.readSideFile(file) : NO_BYTES, file };
  const flaw = expectationFlaw(expectation, corpus.compare);
  if (updating) return flaw ? { ...expectation, bytes: NO_BYTES } : expectation;
  if (flaw) reading.diagnostics.push({ ...flaw, file, line: 1 });
  if (!exists) {
    const cause = `this input has no expected file ${quote(basename(file))}`;
    reading.diagnostics.push({ file: input, line: 1, cause, fix: 'Add it beside the input, or run with --update.' });
  }
  return expectation;
}
