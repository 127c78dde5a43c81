import { named, text } from '../settings/schemas.js';
import { readYamlFile, type YamlFile } from '../settings/yaml-file.js';
import type { Case } from '../suite/case.js';
import { ConformError, quote, throwIfAny } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { statOf } from '../support/paths.js';
import { explainFirstFew } from '../support/summarise.js';

const EXAMPLE = 'table/twice: is already defined';

/** The text that one implementation's refusals must contain, by case id. */
export function readMessages(
  file: string,
  cases: readonly Case[],
  aliases: ReadonlyMap<string, Case> = new Map(),
): Map<string, string> {
  const { data, locate } = readList(file);
  const listed = new Map(Object.entries(data));
  const isRefusal = ({ expectation }: Case): boolean => expectation.kind === 'reject';
  const refusals = cases.filter(isRefusal).map(({ id }) => id);
  const messages = new Map<string, string>();
  const used = new Set<string>();
  const casesByName = [...aliases, ...cases.map((testCase) => [testCase.id, testCase] as const)];
  for (const [spelling, { id }] of casesByName.filter(([, testCase]) => isRefusal(testCase))) {
    const [longest, ...shorter] = namesOf(spelling).filter((name) => listed.has(name));
    if (longest === undefined) continue;
    messages.set(id, listed.get(longest) as string);
    for (const name of [longest, ...shorter]) used.add(name);
  }
  const unused = [...listed.keys()].filter((name) => !used.has(name));
  throwIfAny(
    explainFirstFew(unused, (name) => ({
      ...locate([name]),
      cause: `${quote(name)} names no case that expects a refusal`,
      fix: suggest(name, refusals, 'cases'),
    })),
  );
  return messages;
}

/** Another runner's list may be in a format of its own, where advice on indenting YAML would mislead. */
function readList(file: string): YamlFile<Record<string, string>> {
  try {
    return readYamlFile(file, named(text(EXAMPLE), EXAMPLE));
  } catch (error) {
    if (!(error instanceof ConformError) || /\.(json|ya?ml)$/i.test(file) || !statOf(file)?.isFile()) throw error;
    const fix = `Write it as one of those, with lines such as ${quote(EXAMPLE)}.`;
    throw new ConformError({
      file,
      line: error.diagnostics[0]?.line ?? 1,
      cause: 'this is not a YAML or JSON map',
      fix,
    });
  }
}

/** An id, and each end of it after a slash, with and without its extension. */
function namesOf(id: string): string[] {
  const segments = id.split('/');
  return segments.map((_, start) => segments.slice(start).join('/')).flatMap((end) => [end, end.replace(/\.\w+$/, '')]);
}
