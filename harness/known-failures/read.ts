import * as v from 'valibot';
import { mustBe } from '../settings/issues.js';
import { listOf, named, text, trueOrFalse, withJsonSchema } from '../settings/schemas.js';
import { setting, settingsSchema } from '../settings/table.js';
import { readYamlFile } from '../settings/yaml-file.js';
import { type Diagnostic, quote, throwIfAny } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import type { TextFile } from '../support/text-file.js';

export interface Entry {
  /** A case's id, or one with wildcards. */
  pattern: string;
  reason: string;
  /** It fails only sometimes, so a pass is no surprise. */
  flaky: boolean;
  line: number;
  /** Set when the pattern matches only other ids of some cases, such as those of links. These are their own ids. */
  aliasOf?: string[];
  /** It names cases in a suite that this run did not load, so the run cannot tell whether it is outdated. */
  isBeyondRun?: boolean;
}

export interface KnownFailures {
  file: string;
  /** By implementation, in the order of the file. */
  entries: Map<string, Entry[]>;
  /** Absent when the file does not exist yet. */
  source?: TextFile;
}

const EXAMPLE = '- { case: "lines.test.tce > Lines > counts spaces", reason: counts bytes }';

const ENTRY_SETTINGS = {
  case: setting({
    schema: withJsonSchema(v.string(mustBe('text', EXAMPLE)), { type: 'string' }),
    description: "A case's id, in which * matches any text.",
    required: true,
  }),
  reason: setting({ schema: text(EXAMPLE), description: 'Why the case fails.', required: true }),
  flaky: setting({
    schema: trueOrFalse('flaky: true'),
    description: 'The case fails only sometimes, so it may also pass.',
    default: false,
  }),
};

const schema = named(listOf(settingsSchema(ENTRY_SETTINGS, EXAMPLE)), `python: [${EXAMPLE.slice(2)}]`);

export function readKnownFailures(file: string, implementations: readonly string[]): KnownFailures {
  const yaml = readYamlFile(file, schema);
  const diagnostics: Diagnostic[] = [];
  const entries = new Map<string, Entry[]>();
  for (const [name, listed] of Object.entries(yaml.data)) {
    if (!implementations.includes(name)) {
      const fix = suggest(name, implementations, 'implementations');
      diagnostics.push({ ...yaml.locate([name]), cause: `${quote(name)} is no implementation`, fix });
    }
    entries.set(
      name,
      listed.map(({ case: pattern, reason, flaky = false }, index) => ({
        pattern,
        reason,
        flaky,
        line: yaml.locate([name, index]).line,
      })),
    );
  }
  throwIfAny(diagnostics);
  return { file, entries, source: yaml.source };
}
