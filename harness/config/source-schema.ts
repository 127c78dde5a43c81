import { resolve } from 'node:path';
import * as v from 'valibot';
import { isJsonMode } from '../suite/compare-setting.js';
import { type CaseRules, DATA_FORMATS, type SourceContext, type SuiteSource, VALUE_FORMS } from '../suite/source.js';
import { parseTemplate } from '../suite/template.js';
import { ConformError, quote } from '../support/errors.js';
import { statOf } from '../support/paths.js';
import { either, listOf, named, oneOf, optional, parsedText, settings, text } from './schema-parts.js';
import {
  commonSettings,
  findConflict,
  globs,
  type RuleSettings,
  ruleSettings,
  shape,
  template,
} from './source-settings.js';

/** An entry of `suites`, in a config file in `folder`. Its kind shows by the setting that names its files. */
export function sourceSchema(folder: string) {
  const has = (name: string) => (input: unknown) => typeof input === 'object' && input !== null && name in input;
  const isData = (input: unknown): boolean => !has('inputs')(input) && (has('data')(input) || has('each')(input));
  const withoutConflict = <Entry extends object>(schema: v.GenericSchema<unknown, Entry>) =>
    v.pipe(
      schema,
      v.check(
        (entry) => findConflict(entry) === undefined,
        ({ input }) => findConflict(input) ?? '',
      ),
    );
  const files = either(isData, withoutConflict(dataSchema(folder)), withoutConflict(corpusSchema(folder)));
  const others = either(has('loader'), withoutConflict(loaderSchema(folder)), files);
  return either(
    (input) => typeof input === 'string',
    text('suites: [test]'),
    either(has('suite'), suiteSchema(folder), others),
  );
}

export function toSource(entry: v.InferOutput<ReturnType<typeof sourceSchema>>, context: SourceContext): SuiteSource {
  if (typeof entry === 'string') return { kind: 'suite', pattern: entry, ...context };
  const source = { ...context, pin: entry.from, compare: entry.compare ?? context.compare ?? 'text' };
  if ('suite' in entry) {
    return { ...source, kind: 'suite', pattern: entry.suite, exclude: entry.exclude ?? [], tags: entry.tags ?? [] };
  }
  if ('loader' in entry) {
    const { loader: module, key, keys = [], tags = [] } = entry;
    return { ...source, kind: 'loader', module, key, keys, tags };
  }
  if ('data' in entry) {
    return {
      ...source,
      ...toRules(entry, Boolean(entry.output ?? entry.outputs ?? entry['output-file'])),
      kind: 'data',
      patterns: entry.data,
      format: entry.format,
      each: entry.each ?? '*',
      input: entry.input,
      inputFile: entry['input-file'],
      inputAs: entry['input-as'] ?? 'text',
      args: entry.args ?? [],
      output: entry.output,
      outputs: entry.outputs,
      outputAs: entry['output-as'] ?? (isJsonMode(source.compare) ? 'json' : 'text'),
    };
  }
  const outputExtension = entry['output-extension']?.replace(/^(?![.\-_])/, '.');
  const outputFile = outputExtension
    ? parseTemplate(`\${dir}/\${stem}${outputExtension.replaceAll('${', () => '$${')}`)
    : entry['output-file'];
  return {
    ...source,
    ...toRules(entry, outputFile !== undefined),
    kind: 'corpus',
    patterns: entry.inputs,
    outputExtension,
    outputFile,
    tagLists: entry['tag-lists'] ?? {},
  };
}

function toRules(entry: RuleSettings, hasOutput: boolean): Omit<CaseRules, keyof SourceContext | 'patterns'> {
  const saysNothing = !hasOutput && !entry['reject-if'] && !entry['may-reject-if'] && !entry['may-reject'];
  return {
    exclude: entry.exclude ?? [],
    name: entry.name,
    key: entry.key,
    keys: [...new Set(entry.keys)],
    tags: entry.tags ?? [],
    onlyIf: entry['only-if'],
    skipIf: entry['skip-if'],
    reject: entry.reject || undefined,
    rejectIf: entry['reject-if'],
    message: entry.message,
    mayReject: entry['may-reject'] ?? false,
    mayRejectIf: entry['may-reject-if'],
    outputFile: entry['output-file'],
    missingOutput: entry['missing-output'] ?? (entry.accept ? 'accept' : saysNothing ? 'reference' : 'error'),
  };
}

function suiteSchema(folder: string) {
  return settings(
    {
      suite: text('suite: test'),
      exclude: optional(listOf(text('exclude: [drafts/**]')), 'Globs of files to leave out.'),
      tags: optional(listOf(text('tags: [slow]')), 'Tags for all its cases.'),
      ...commonSettings(folder),
    },
    'suite: test',
  );
}

function corpusSchema(folder: string) {
  const example = 'inputs: valid/**/*.toml (or, for other kinds of source, data, loader or suite)';
  return settings(
    {
      inputs: globs('inputs: valid/**/*.toml'),
      'output-extension': optional(text('output-extension: .json'), "Names an input's expected file."),
      'tag-lists': optional(
        named(text('tag-lists: {v1: files-1.0}'), 'tag-lists: {v1: files-1.0}'),
        'For each tag, a file that lists the inputs that have it.',
      ),
      ...ruleSettings('corpus'),
      ...commonSettings(folder),
    },
    example,
  );
}

function dataSchema(folder: string) {
  return settings(
    {
      data: globs('data: tests/*.json'),
      format: optional(oneOf(DATA_FORMATS, 'format'), 'By default the extension tells.'),
      each: optional(text('each: "*/tests/*"'), 'The path to the cases; * is every item of a list or map.'),
      input: optional(shape, 'A field such as ${text}, or a map of them, which is sent as one JSON object.'),
      'input-file': optional(template('input-file: ${path}', 'data'), 'A file with the input, from the data file.'),
      'input-as': optional(oneOf(VALUE_FORMS, 'form'), 'Send even a string as JSON, or decode it to bytes.'),
      args: optional(listOf(template('args: ["${query}"]', 'data')), 'Arguments for the implementation.'),
      output: optional(shape, 'The field with the expected answer, or a map of fields.'),
      outputs: optional(shape, 'The field with a list of answers, of which any will do.'),
      'output-as': optional(oneOf(VALUE_FORMS, 'form'), 'Like input-as. Under "compare: json" it is json.'),
      ...ruleSettings('data'),
      ...commonSettings(folder),
    },
    'data: tests/*.json',
  );
}

function loaderSchema(folder: string) {
  const findModule = (path: string): string => {
    if (statOf(resolve(folder, path))?.isFile()) return resolve(folder, path);
    throw new ConformError({
      cause: `the loader ${quote(path)} does not exist`,
      fix: 'Give its path relative to this file.',
    });
  };
  return settings(
    {
      loader: parsedText(findModule, 'loader: ./spec.mjs'),
      key: optional(text('key: decode'), 'A key for the cases that name none.'),
      keys: optional(listOf(text('keys: [decode, encode]')), 'Makes a case for each key.'),
      tags: optional(listOf(text('tags: [spec]')), 'Tags for all its cases.'),
      ...commonSettings(folder),
    },
    'loader: ./spec.mjs',
  );
}
