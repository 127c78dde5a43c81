import { existsSync } from 'node:fs';
import { statOf } from '../support/paths.js';
import { encodeText, readTextFile } from '../support/text-file.js';
import { type Project, userFileWriter } from '../support/user-file.js';
import { editLists, type ListEdit, type NewEntry } from './edit-list.js';
import { entryFinder, idsByEntry } from './match.js';
import type { Entry, KnownFailures } from './read.js';

/** What a run learned about one implementation. Cases that it did not try, or could not judge, are in neither set. */
export interface Observation {
  name: string;
  passed: Set<string>;
  /** With what went wrong. */
  failed: Map<string, string>;
}

export interface Changes {
  added: number;
  removed: number;
  /** Why the file was not written, though it needed to be. */
  left?: string;
}

/** Lists new failures, and drops entries that pass or match no case. Other entries and all comments stay. */
export function updateKnownFailures(
  known: KnownFailures,
  observations: readonly Observation[],
  allIds: ReadonlySet<string>,
  project: Project,
): Changes {
  const edits = observations
    .map((observation) => editFor(observation, known.entries.get(observation.name) ?? [], allIds))
    .filter(({ replacements, additions }) => additions.length > 0 || replacements.some(Boolean));
  if (known.source && edits.length === 0) return { added: 0, removed: 0 };

  const source = known.source ?? { text: '', encoding: 'utf8', hasByteOrderMark: false };
  const obstacle = userFileWriter(project)({
    path: known.file,
    role: 'known-failures',
    content: encodeText({ ...source, text: editLists(source.text, edits) }),
    isUnchanged: () => isUnchanged(known),
  });
  if (obstacle) return { added: 0, removed: 0, left: `it ${obstacle}` };
  const replaced = edits.flatMap(({ replacements }) => replacements).filter((entries) => entries !== undefined);
  return {
    added: edits.flatMap(({ additions }) => additions).length + replaced.flat().length,
    removed: replaced.length,
  };
}

function editFor({ name, passed, failed }: Observation, entries: Entry[], allIds: ReadonlySet<string>): ListEdit {
  const entryOf = entryFinder(entries);
  const listedIds = idsByEntry(entries, allIds);
  const isFixed = (id: string): boolean => passed.has(id) && !entryOf(id)?.flaky;
  // A wildcard that now covers a passing case is replaced by an entry for each of its other cases.
  const replacementFor = (entry: Entry): NewEntry[] | undefined => {
    if (entry.isBeyondRun) return undefined;
    const ids = listedIds.get(entry) ?? [];
    if (ids.length > 0 && (entry.flaky || !ids.some(isFixed))) return undefined;
    return ids.filter((id) => !passed.has(id) && entryOf(id) === entry).map((id) => ({ id, reason: entry.reason }));
  };
  const additions = [...failed]
    .filter(([id]) => !entryOf(id))
    .map(([id, message]) => ({ id, reason: `not yet explained (${message})` }));
  return { name, replacements: entries.map(replacementFor), additions };
}

function isUnchanged({ file, source }: KnownFailures): boolean {
  if (!source) return !existsSync(file);
  return statOf(file)?.isFile() === true && readTextFile(file).text === source.text;
}
