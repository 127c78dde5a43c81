import * as v from 'valibot';
import { flag, listOf, named, optional, settings, text, withJsonSchema } from '../config/schema-parts.js';
import { readYamlFile } from '../config/yaml-file.js';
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
}

export interface KnownFailures {
  file: string;
  /** By implementation, in the order of the file. */
  entries: Map<string, Entry[]>;
  /** Absent when the file does not exist yet. */
  source?: TextFile;
}

const EXAMPLE = '- { case: "lines.test.tce > Lines > counts spaces", reason: counts bytes }';

const id = withJsonSchema(v.string(`it must be text\nFor example: ${EXAMPLE}`), { type: 'string' });

const flaky = optional(flag('flaky: true'), 'The case fails only sometimes, so it may also pass.');

const schema = named(
  listOf(settings({ case: id, reason: text(EXAMPLE), flaky }, EXAMPLE)),
  `python: [${EXAMPLE.slice(2)}]`,
);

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
