// The settings of each kind of source.
import { resolve } from 'node:path';
import { DATA_FORMATS, VALUE_FORMS } from '../suite/source.js';
import { ConformError, quote } from '../support/errors.js';
import { statOf } from '../support/paths.js';
import { listOf, named, oneOf, optional, parsedText, settings, text } from './schema-parts.js';
import { commonSettings, globs, ruleSettings, shape, template } from './source-settings.js';

export function suiteSchema(folder: string) {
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

export function corpusSchema(folder: string) {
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

export function dataSchema(folder: string) {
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

export function loaderSchema(folder: string) {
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
