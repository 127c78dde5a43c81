import * as v from 'valibot';
import { MAX_TIMEOUT } from '../suite/case.js';
import { resolveCompare } from '../suite/compare-setting.js';
import { MAX_OUTPUT_LIMIT, PROTOCOLS } from './config.js';
import { presetNames } from './presets.js';
import {
  anyText,
  flag,
  listOf,
  mustBe,
  named,
  oneOf,
  parsedText,
  settings,
  text,
  wholeNumber,
} from './schema-parts.js';
import { splitCommand, splitSteps } from './split-command.js';

const COMMAND_EXAMPLE = 'command: [./driver, --flag]';

const words = v.pipe(
  v.array(anyText(COMMAND_EXAMPLE), mustBe('a list of words', COMMAND_EXAMPLE)),
  v.check(([program]) => Boolean(program), `it is empty\nFor example: ${COMMAND_EXAMPLE}`),
);

const command = v.lazy((input) => (typeof input === 'string' ? parsedText(splitCommand, COMMAND_EXAMPLE) : words));

const build = v.lazy((input) => {
  if (typeof input === 'string') return parsedText(splitSteps, 'build: make driver');
  if (Array.isArray(input) && input.some(Array.isArray)) return v.array(command);
  return v.pipe(
    words,
    v.transform((step) => [step]),
  );
});

const requirement = v.pipe(
  settings(
    { tool: v.optional(text('tool: cc')), check: v.optional(command), install: v.optional(text('install: gcc')) },
    'requires: [{ tool: cc, install: a C compiler }]',
  ),
  v.check(({ tool, check }) => !tool !== !check, 'it needs either "tool" or "check"\nGive exactly one of them.'),
);

const implementation = settings(
  {
    command,
    protocol: v.optional(oneOf(PROTOCOLS, 'protocol')),
    build: v.optional(build),
    sources: v.optional(listOf(text('sources: [src/**]'))),
    requires: v.optional(listOf(requirement)),
    cwd: v.optional(text('cwd: drivers/c')),
    env: v.optional(named(anyText('env: { LANG: C }'), 'env: { LANG: C }')),
    timeout: v.optional(wholeNumber(1, MAX_TIMEOUT, 'timeout: 10000')),
    'max-output': v.optional(wholeNumber(1, MAX_OUTPUT_LIMIT, 'max-output: 1000000')),
    'key-argument': v.optional(flag('key-argument: false')),
    'reject-exit-code': v.optional(wholeNumber(1, 255, 'reject-exit-code: 1')),
  },
  COMMAND_EXAMPLE,
);

export type ImplementationSettings = v.InferOutput<typeof implementation>;

/** The settings of a config file in `folder`. */
export function configSchema(folder: string) {
  const corpus = v.pipe(
    settings(
      {
        inputs: text('inputs: valid/**/*.toml'),
        'output-extension': v.optional(text('output-extension: .json')),
        reject: v.optional(flag('reject: true')),
        compare: v.optional(parsedText((compare) => resolveCompare(compare, folder), 'compare: json')),
        key: v.optional(text('key: decode')),
      },
      'inputs: valid/**/*.toml',
    ),
    v.check(
      (entry) => !(entry.reject && entry['output-extension']),
      'a corpus cannot have both "reject" and "output-extension"\nList valid and invalid inputs separately.',
    ),
  );
  return settings(
    {
      extends: v.optional(v.lazy(() => oneOf(presetNames(), 'preset'))),
      suites: v.optional(listOf(v.lazy((input) => (typeof input === 'string' ? text('suites: [test]') : corpus))), []),
      reference: v.optional(text('reference: js')),
      'known-failures': v.optional(text('known-failures: known-failures.yaml')),
      fuzz: v.optional(settings({ generator: text('generator: generate.js') }, 'fuzz: { generator: generate.js }')),
      implementations: v.optional(named(implementation, 'implementations: { mine: { command: ./driver } }'), {}),
    },
    'suites: [test]',
  );
}
