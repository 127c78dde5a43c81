import { basename, dirname } from 'node:path';
import { NO_BYTES } from '../../support/bytes.js';
import { type Diagnostic, quote } from '../../support/errors.js';
import { displayPath } from '../../support/paths.js';
import { plural } from '../../support/words.js';
import type { ExpectedOutput } from '../case.js';
import { validateExpectation } from '../compare-setting.js';
import type { AddEntry, Draft } from '../entry.js';
import { applyRules } from '../expectation-rules.js';
import { tidyName } from '../ids.js';
import { collectErrors, type Loading, readSideFile } from '../loading.js';
import { type Corpus, compareOf } from '../source.js';
import type { Condition } from '../template.js';
import { fillFromPath, findInputs, type Input, pathFor } from './inputs.js';
import { suiteNamer } from './suite-names.js';
import { readTagFolders } from './tag-folders.js';
import { readTagLists } from './tag-lists.js';

interface CorpusContext {
  corpus: Corpus;
  loading: Loading;
  counts: { inputs: number; outputs: number; refusals: number };
  /** The inputs that have no expectation and are not skipped, each with the expected file that it lacks. */
  withoutOutput: { input: Input; expectedFile: string | undefined }[];
}

/** Finds an entry for each input file. */
export function readCorpus(corpus: Corpus, loading: Loading, addEntry: AddEntry): void {
  const inputs = findInputs(corpus, loading);
  const listedTags = readTagLists(corpus, loading);
  const linkedTags = readTagFolders(corpus, loading);
  const suiteOf = suiteNamer(inputs);
  const context: CorpusContext = { corpus, loading, counts: { inputs: 0, outputs: 0, refusals: 0 }, withoutOutput: [] };
  const errorsBefore = loading.errors.length;

  for (const input of inputs) {
    const { file, label } = input;
    const { onlyIf } = corpus;
    if (onlyIf && !collectErrors(loading.errors, () => holds(onlyIf, input, undefined, context))) {
      loading.account.leaveOut({ reason: 'only-if', file });
      continue;
    }
    loading.account.take(file);
    context.counts.inputs++;
    addEntry({
      file,
      line: 1,
      fill: (template) => [fillFromPath(template, label)],
      toDraft(key) {
        const draft = readInput(input, key, context);
        return draft && { ...draft, suite: suiteOf(input), tags: [...listedTags(file), ...linkedTags(file)] };
      },
    });
  }

  const { counts } = context;
  if (inputs.length > 0 && counts.inputs === 0 && loading.errors.length === errorsBefore) {
    loading.errors.push({ ...corpus.origin, cause: '"only-if" holds for no input', fix: 'Correct it.' });
  }
  if (corpus.rejectIf && counts.inputs > 0 && counts.refusals === 0) {
    const cause = `"reject-if: ${corpus.rejectIf.written}" holds for no input`;
    loading.warnings.push({ ...corpus.origin, cause, fix: 'Correct it, or remove it.' });
  }
  for (const error of missingOutputErrors(context)) loading.errors.push(error);
}

function readInput(input: Input, key: string | undefined, context: CorpusContext): Omit<Draft, 'suite'> | undefined {
  const { corpus, loading, counts } = context;
  const { file, label } = input;
  const bytes = readSideFile(file, loading);
  const ruling = applyRules(corpus, {
    test: (condition) => (holds(condition, input, key, context) ? 'yes' : 'no'),
    output: () => readOutput(input, key, context),
    message: () => corpus.message && fillFromPath(corpus.message, label),
  });
  if (!ruling) return undefined;
  const hasOutput = ruling.expectation.kind === 'output';
  if (hasOutput) counts.outputs++;
  if (ruling.expectation.kind === 'reject') counts.refusals++;
  const id = corpus.name ? tidyName(fillFromPath(corpus.name, label)) : label;
  return {
    ...ruling,
    id,
    name: id,
    corpus: input.glob,
    readOnly: loading.readOnly ?? (hasOutput ? undefined : 'its source names no expected file'),
    input: bytes,
    inputName: basename(file),
  };
}

/** A condition either compares a part of the input's path with some text, or asks whether a marker file exists. */
function holds(condition: Condition, input: Input, key: string | undefined, context: CorpusContext): boolean {
  const { subject, comparison } = condition;
  if (comparison) return comparison.matches(fillFromPath(subject, input.label, key)) !== comparison.negated;
  const marker = pathFor(subject, input.file, context.corpus, key);
  if (!context.loading.listings.isPresent(marker)) return false;
  // The marker is read so that a watch, and the digest of the run, depend on it.
  readSideFile(marker, context.loading);
  return true;
}

/** When updating, an expected file may be absent or unusable, since it is about to be written. */
function readOutput(input: Input, key: string | undefined, context: CorpusContext): ExpectedOutput | undefined {
  const { corpus, loading } = context;
  const file = corpus.outputFile && pathFor(corpus.outputFile, input.file, corpus, key);
  const willBeWritten = loading.updating && corpus.missingOutput === 'error';
  if (file === undefined || !(willBeWritten || loading.listings.isPresent(file))) {
    const isSkipped = corpus.skipIf && holds(corpus.skipIf, input, key, context);
    if (!isSkipped) context.withoutOutput.push({ input, expectedFile: file });
    return undefined;
  }
  const output: ExpectedOutput = { kind: 'output', bytes: readSideFile(file, loading, 'expected'), file };
  const error = validateExpectation(output, compareOf(corpus));
  if (error && loading.updating) return { ...output, bytes: NO_BYTES };
  if (error) loading.errors.push({ ...error, file, line: 1 });
  return output;
}

function missingOutputErrors({ corpus, counts, withoutOutput }: CorpusContext): Diagnostic[] {
  const { origin } = corpus;
  const isError = corpus.missingOutput === 'error';
  const [first] = withoutOutput;
  if (!first) return [];
  if (first.expectedFile === undefined) {
    const cause = `nothing is expected of ${plural(withoutOutput.length, 'input')}, such as ${quote(first.input.label)}`;
    return isError ? [{ ...origin, cause, fix: 'Add "output-file", or "accept: true" if any answer will do.' }] : [];
  }
  // A mistake in the setting must not skip or accept a whole corpus, nor be reported once for each input.
  if (counts.outputs === 0 && (withoutOutput.length > 3 || !isError)) {
    const cause = `no input has its expected file, such as ${displayPath(first.expectedFile)}`;
    const update = isError ? ', or run with --update to write them' : '';
    return [{ ...origin, cause, fix: `Correct "output-file" or "output-extension"${update}.` }];
  }
  if (!isError) return [];
  return withoutOutput.map(({ input: { file }, expectedFile = '' }) => {
    const name = dirname(file) === dirname(expectedFile) ? basename(expectedFile) : displayPath(expectedFile);
    const fix = 'Add it, run with --update, or set "missing-output".';
    return { file, line: 1, cause: `this input has no expected file ${quote(name)}`, fix };
  });
}
