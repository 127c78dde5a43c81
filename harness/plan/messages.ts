import { named, text } from '../config/schema-parts.js';
import { readYamlFile } from '../config/yaml-file.js';
import type { Case } from '../suite/case.js';
import { quote, throwIfAny } from '../support/errors.js';
import { suggest } from '../support/nearest.js';

const EXAMPLE = 'table/twice: is already defined';

/** The text that one implementation's refusals must contain, by case id. */
export function readMessages(file: string, cases: readonly Case[]): Map<string, string> {
  const { data, locate } = readYamlFile(file, named(text(EXAMPLE), EXAMPLE));
  const listed = new Map(Object.entries(data));
  const refusals = cases.filter(({ expectation }) => expectation.kind === 'reject').map(({ id }) => id);
  const messages = new Map<string, string>();
  const used = new Set<string>();
  for (const id of refusals) {
    const [longest, ...shorter] = namesOf(id).filter((name) => listed.has(name));
    if (longest === undefined) continue;
    messages.set(id, listed.get(longest) as string);
    for (const name of [longest, ...shorter]) used.add(name);
  }
  throwIfAny(
    [...listed.keys()]
      .filter((name) => !used.has(name))
      .map((name) => ({
        ...locate([name]),
        cause: `${quote(name)} names no case that expects a refusal`,
        fix: suggest(name, refusals, 'cases'),
      })),
  );
  return messages;
}

/** An id, and each end of it after a slash, with and without its extension. */
function namesOf(id: string): string[] {
  const segments = id.split('/');
  return segments.map((_, start) => segments.slice(start).join('/')).flatMap((end) => [end, end.replace(/\.\w+$/, '')]);
}
