import * as v from 'valibot';
import { mustBe } from '../settings/issues.js';
import { listOf, named, nonEmptyListOf, parsed, text, trueOrFalse, withJsonSchema } from '../settings/schemas.js';
import { setting, settingsSchema } from '../settings/table.js';
import { readYamlFile } from '../settings/yaml-file.js';
import { ConformError, type Diagnostic, quote, throwIfAny } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import type { TextFile } from '../support/text-file.js';

export interface Entry {
  /** A case's id, or one with wildcards. */
  pattern: string;
  reason: string;
  link?: string | undefined;
  /** It fails only sometimes, so a pass is no surprise. */
  flaky: boolean;
  line: number;
  /** The position in its list of the item that holds it. All the entries of a group share one. */
  item: number;
  /** It is one of the `cases` of a group. */
  isInGroup: boolean;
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

const GROUP_EXAMPLE = 'cases: ["lines.test.tce > Lines > *"]';

const caseId = (example: string) => withJsonSchema(v.string(mustBe('text', example)), { type: 'string' });

export const KNOWN_FAILURE_SETTINGS = {
  case: setting({ schema: caseId(EXAMPLE), description: "A case's id, in which * matches any text." }),
  cases: setting({
    schema: nonEmptyListOf(caseId(GROUP_EXAMPLE), GROUP_EXAMPLE),
    description: 'Several such ids, which share the reason.',
  }),
  reason: setting({ schema: text(EXAMPLE), description: 'Why the case fails.', required: true }),
  link: setting({
    schema: text('link: https://example.org/issues/12'),
    description: 'Where the fault is reported. The reports show it.',
  }),
  flaky: setting({
    schema: trueOrFalse('flaky: true'),
    description: 'The case fails only sometimes, so it may also pass.',
    default: false,
  }),
};

const itemSchema = parsed(settingsSchema(KNOWN_FAILURE_SETTINGS, EXAMPLE), (item) => {
  if (item.case === undefined && item.cases === undefined) {
    throw new ConformError({
      cause: '"case" is missing',
      fix: `Add "case", or a list of "cases". For example: ${EXAMPLE}`,
    });
  }
  if (item.case !== undefined && item.cases !== undefined) {
    throw new ConformError({ cause: 'this entry has both "case" and "cases"', fix: 'Move that id into "cases".' });
  }
  return item;
});

const schema = named(listOf(itemSchema), `python: [${EXAMPLE.slice(2)}]`);

export function readKnownFailures(file: string, implementations: readonly string[]): KnownFailures {
  const yaml = readYamlFile(file, schema);
  const diagnostics: Diagnostic[] = [];
  const entries = new Map<string, Entry[]>();
  for (const [name, listed] of Object.entries(yaml.data)) {
    if (!implementations.includes(name)) {
      const fix = suggest(name, implementations, 'implementations');
      diagnostics.push({ ...yaml.locate([name]), cause: `${quote(name)} is not an implementation`, fix });
    }
    const own = listed.flatMap(({ case: single = '', cases, reason, link, flaky = false }, item) =>
      (cases ?? [single]).map((pattern, index): Entry => {
        const { line } = yaml.locate(cases ? [name, item, 'cases', index] : [name, item]);
        return { pattern, reason, link, flaky, line, item, isInGroup: cases !== undefined };
      }),
    );
    entries.set(name, own);
  }
  throwIfAny(diagnostics);
  return { file, entries, source: yaml.source };
}
