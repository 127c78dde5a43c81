import { either, isListOfLists, jsonSchemaOf, listOf, named, oneOf, parsed, text } from '../settings/schemas.js';
import { setting, settingsSchema } from '../settings/table.js';
import { compareSchema } from '../suite/source-settings.js';
import { defaultsSchema, implementationSchema } from './implementation.js';
import { CONFIG_NAME, presetNames } from './presets.js';
import { sourceSchema } from './source-schema.js';

const tagSet = listOf(text('exclusive-tags: [v1, v2]'));
const tagSets = either(
  isListOfLists,
  listOf(tagSet),
  parsed(tagSet, (tags) => [tags]),
);

export const FUZZ_SETTINGS = {
  generator: setting({
    schema: text('generator: generate.js'),
    description: 'A JS module that makes inputs for fuzzing.',
  }),
};

/** The settings at the top of a config file in `folder`. */
export function configSettings(folder: string) {
  return {
    title: setting({ schema: text('title: TOML'), description: "The format's name, for the reports and badges." }),
    extends: setting({
      schema: oneOf(presetNames(), 'preset'),
      description:
        'A preset to build on. You get its suites and its settings, but not its implementations or known failures.',
    }),
    suites: setting({ schema: listOf(sourceSchema(folder)), description: 'The sources of the cases.' }),
    compare: setting({
      schema: compareSchema(folder),
      description: 'The compare mode or comparator module for the cases that name none.',
    }),
    implementations: setting({
      schema: named(implementationSchema, 'implementations: { mine: { command: ./driver } }'),
      description: 'The programs and functions to test, by name.',
    }),
    defaults: setting({
      schema: defaultsSchema,
      description: 'Settings for each implementation that does not give its own, also for one on the command line.',
    }),
    exclusiveTags: setting({
      schema: tagSets,
      description:
        'Tags that exclude each other, or several such lists. Each implementation is tested with one, by default the first.',
    }),
    reference: setting({
      schema: text('reference: js'),
      description: 'The implementation to trust: for a case with no expectation, for updating and for fuzzing.',
    }),
    knownFailures: setting({
      schema: text('known-failures: known-failures.yaml'),
      description: 'The file that lists the cases which are known to fail.',
    }),
    fuzz: setting({
      schema: settingsSchema(FUZZ_SETTINGS, 'fuzz: { generator: generate.js }'),
      description: 'Settings for fuzzing.',
    }),
  };
}

export function configSchema(folder: string) {
  return settingsSchema(configSettings(folder), 'suites: [test]');
}

/** What conformance.schema.json holds, for editors. */
export function configJsonSchema(): object {
  return { $schema: 'http://json-schema.org/draft-07/schema#', title: CONFIG_NAME, ...jsonSchemaOf(configSchema('.')) };
}
