import * as v from 'valibot';
import { resolveCompare } from '../suite/compare-setting.js';
import { defaultsSchema, implementationSchema } from './implementation-schema.js';
import { CONFIG_NAME, presetNames } from './presets.js';
import { either, jsonSchemaOf, listOf, named, oneOf, optional, parsedText, settings, text } from './schema-parts.js';
import { sourceSchema } from './source-schema.js';

const tagSet = listOf(text('exclusive-tags: [v1, v2]'));

const tagSets = either(
  (input) => Array.isArray(input) && input.some(Array.isArray),
  listOf(tagSet),
  v.pipe(
    tagSet,
    v.transform((tags) => [tags]),
  ),
);

/** What conformance.schema.json holds, for editors. */
export function configJsonSchema(): object {
  return { $schema: 'http://json-schema.org/draft-07/schema#', title: CONFIG_NAME, ...jsonSchemaOf(configSchema('.')) };
}

/** The settings of a config file in `folder`. */
export function configSchema(folder: string) {
  return settings(
    {
      extends: optional(oneOf(presetNames(), 'preset'), 'A preset whose suites and reference to use.'),
      suites: optional(listOf(sourceSchema(folder)), 'Where the cases are.'),
      compare: optional(
        parsedText((compare) => resolveCompare(compare, folder), 'compare: json'),
        'The compare mode or comparator module for the cases that name none.',
      ),
      implementations: optional(
        named(implementationSchema, 'implementations: { mine: { command: ./driver } }'),
        'What to test, by name.',
      ),
      defaults: optional(defaultsSchema, 'Settings for each implementation that does not give its own.'),
      'exclusive-tags': optional(
        tagSets,
        'Tags that exclude each other, or several such lists. An implementation is held to one, by default the first.',
      ),
      reference: optional(text('reference: js'), 'The implementation that answers cases with no expectation.'),
      'known-failures': optional(text('known-failures: known-failures.yaml'), 'The list of cases that may fail.'),
      fuzz: optional(
        settings(
          { generator: optional(text('generator: generate.js'), 'A module that makes structured inputs.') },
          'fuzz: { generator: generate.js }',
        ),
        'Settings for fuzzing.',
      ),
    },
    'suites: [test]',
  );
}
