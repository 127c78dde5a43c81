import { basename, dirname } from 'node:path';
import { NO_BYTES } from '../../support/bytes.js';
import { type Diagnostic, quote } from '../../support/errors.js';
import { displayPath } from '../../support/paths.js';
import { plural } from '../../support/words.js';
import { expectationFlaw } from '../compare-setting.js';
import { collectErrors, type Loading, readSideFile, warn } from '../loading.js';
import type { Corpus } from '../source.js';
import { applyRules, type Entry, type Output, tidyName, toCases } from '../source-case.js';
import { isPresent } from '../unreachable.js';
import { fillFields, findInputs, type Input, pathFor } from './inputs.js';
import { suiteNamer } from './suite-names.js';
import { readTagLists } from './tag-lists.js';

/** Adds a case for each input file. */
export function readCorpus(corpus: Corpus, loading: Loading): void {
  const inputs = findInputs(corpus, loading);
  const listedTags = readTagLists(corpus, loading);
  const suiteOf = suiteNamer(inputs);
  const tally = { cases: 0, outputs: 0, refusals: 0 };
  const withoutOutput: Input[] = [];
  const errorsBefore = loading.diagnostics.length;
  for (const input of inputs) {
    const { file, label } = input;
    const entry = entryOf(input, corpus, loading, withoutOutput);
    collectErrors(loading.diagnostics, () => {
      if (corpus.onlyIf && !entry.holds(corpus.onlyIf)) return;
      tally.cases++;
      const bytes = readSideFile(file, loading);
      const ruled = applyRules(corpus, entry);
      if (!ruled) return;
      const hasOutput = ruled.expectation.kind === 'output';
      if (hasOutput) tally.outputs++;
      if (ruled.expectation.kind === 'reject') tally.refusals++;
      const id = corpus.name ? tidyName(fillFields(corpus.name, label)) : label;
      const draft = {
        ...ruled,
        id,
        name: id,
        file,
        line: 1,
        corpus: input.glob,
        suite: suiteOf(input),
        tags: [...new Set([...ruled.tags, ...listedTags(file)])],
        readOnly: loading.readOnly ?? (hasOutput ? undefined : 'its corpus gives it no expected file'),
        input: bytes,
        inputName: basename(file),
        compare: corpus.compare,
      };
      loading.cases.push(...toCases(draft, corpus.keys));
    });
  }
  if (inputs.length > 0 && tally.cases === 0 && loading.diagnostics.length === errorsBefore) {
    loading.diagnostics.push({ ...corpus.origin, cause: '"only-if" holds for no input', fix: 'Correct it.' });
  }
  if (corpus.rejectIf && tally.cases > 0 && tally.refusals === 0) {
    const cause = `"reject-if: ${corpus.rejectIf.written}" holds for no input`;
    warn(loading, { ...corpus.origin, cause, fix: 'Correct it, or remove it.' });
  }
  for (const error of missingOutputErrors(withoutOutput, tally.outputs, corpus)) loading.diagnostics.push(error);
}

function entryOf(input: Input, corpus: Corpus, loading: Loading, withoutOutput: Input[]): Entry {
  return {
    text: (template) => fillFields(template, input.label),
    texts: (template) => [fillFields(template, input.label)],
    holds({ subject, comparison }) {
      if (comparison) return comparison.matches(fillFields(subject, input.label)) !== comparison.negated;
      const marker = pathFor(subject, input.file, corpus.from);
      if (!isPresent(marker)) return false;
      readSideFile(marker, loading);
      return true;
    },
    output() {
      const output = readOutput(input, corpus, loading);
      if (!output && !(corpus.skipIf && this.holds(corpus.skipIf))) withoutOutput.push(input);
      return output;
    },
  };
}

/** When updating, an expected file may be absent or unusable: it will be written. */
function readOutput(input: Input, { outputFile, from, missingOutput, compare }: Corpus, loading: Loading) {
  if (!outputFile) return undefined;
  const file = pathFor(outputFile, input.file, from);
  if (!isPresent(file) && !(loading.updating && missingOutput === 'error')) return undefined;
  const output: Output = { kind: 'output', bytes: readSideFile(file, loading, 'expected'), file };
  const flaw = expectationFlaw(output, compare);
  if (flaw && loading.updating) return { ...output, bytes: NO_BYTES };
  if (flaw) loading.diagnostics.push({ ...flaw, file, line: 1 });
  return output;
}

function missingOutputErrors(inputs: readonly Input[], others: number, corpus: Corpus): Diagnostic[] {
  const { outputFile, from, origin, missingOutput } = corpus;
  const [first] = inputs;
  if (!first || (missingOutput !== 'error' && (others > 0 || !outputFile))) return [];
  if (!outputFile) {
    const cause = `nothing is expected of ${plural(inputs.length, 'input')}, such as ${quote(first.label)}`;
    return [{ ...origin, cause, fix: 'Add "output-file", or "accept: true" if any answer will do.' }];
  }
  // A slip in the setting must not skip or accept a whole corpus, nor be told once for each input.
  if (others === 0 && (inputs.length > 3 || missingOutput !== 'error')) {
    const cause = `no input has its expected file, such as ${displayPath(pathFor(outputFile, first.file, from))}`;
    const update = missingOutput === 'error' ? ', or run with --update to write them' : '';
    return [{ ...origin, cause, fix: `Correct "output-file" or "output-extension"${update}.` }];
  }
  return inputs.map(({ file }) => ({
    file,
    line: 1,
    cause: `this input has no expected file ${quote(nameFrom(file, pathFor(outputFile, file, from)))}`,
    fix: 'Add it, run with --update, or set "missing-output".',
  }));
}

function nameFrom(input: string, expected: string): string {
  return dirname(input) === dirname(expected) ? basename(expected) : displayPath(expected);
}
