import { existsSync } from 'node:fs';
import type { Outcome } from '../results/types.js';
import { addTo } from '../support/maps.js';
import { statOf } from '../support/paths.js';
import { encodeText, readTextFile } from '../support/text-file.js';
import { type Project, userFileWriter } from '../support/user-file.js';
import { editLists, type GroupEdit, type ListEdit, type NewGroup } from './edit-list.js';
import { groupAlike } from './look-alike.js';
import { entryFinder, idsByEntry } from './match.js';
import type { Entry, KnownFailures } from './read.js';

/** What a run learned about one implementation. Cases that it did not try, or could not judge, are in neither set. */
export interface Observation {
  name: string;
  passed: Set<string>;
  failed: Map<string, Outcome>;
}

export interface Changes {
  added: number;
  removed: number;
  /** Why the file was not written, though it needed to be. */
  left?: string;
}

/** What must change in one implementation's list. */
interface ListChanges {
  name: string;
  entries: Entry[];
  /** The entries that go, each with the ids that take its place. */
  replacements: Map<Entry, string[]>;
  newFailures: [id: string, outcome: Outcome][];
}

/** Lists new failures, and drops entries that pass or match no case. Other entries and all comments stay. */
export function updateKnownFailures(
  known: KnownFailures,
  observations: readonly Observation[],
  allIds: ReadonlySet<string>,
  project: Project,
): Changes {
  const changes = observations
    .map((observation) => findChanges(observation, known.entries.get(observation.name) ?? [], allIds))
    .filter(({ replacements, newFailures }) => replacements.size + newFailures.length > 0);
  const allEntries = [...known.entries.values()].flat();
  // A file that has no group may be shared with a release that cannot read one.
  const usesGroups = allEntries.length === 0 || allEntries.some(({ isInGroup }) => isInGroup);
  const edits = changes.map((own) => toListEdit(own, usesGroups));
  if (known.source && edits.length === 0) return { added: 0, removed: 0 };

  const source = known.source ?? { text: '', encoding: 'utf8', hasByteOrderMark: false };
  const obstacle = userFileWriter(project)({
    path: known.file,
    role: 'known-failures',
    content: encodeText({ ...source, text: editLists(source.text, edits) }),
    isUnchanged: () => isUnchanged(known),
  });
  if (obstacle) return { added: 0, removed: 0, left: `it ${obstacle}` };
  const replaced = changes.flatMap(({ replacements }) => [...replacements.values()]);
  return {
    added: changes.flatMap(({ newFailures }) => newFailures).length + replaced.flat().length,
    removed: replaced.length,
  };
}

function findChanges(
  { name, passed, failed }: Observation,
  entries: Entry[],
  allIds: ReadonlySet<string>,
): ListChanges {
  const entryOf = entryFinder(entries);
  const listedIds = idsByEntry(entries, allIds);
  const isFixed = (id: string): boolean => passed.has(id) && !entryOf(id)?.flaky;
  const replacements = new Map<Entry, string[]>();
  for (const entry of entries.filter(({ isBeyondRun }) => !isBeyondRun)) {
    const ids = listedIds.get(entry) ?? [];
    if (ids.length > 0 && (entry.flaky || !ids.some(isFixed))) continue;
    // A wildcard that now covers a passing case is replaced by the ids of its other cases.
    const remaining = ids.filter((id) => !passed.has(id) && entryOf(id) === entry);
    replacements.set(entry, remaining);
  }
  return { name, entries, replacements, newFailures: [...failed].filter(([id]) => !entryOf(id)) };
}

function toListEdit({ name, entries, replacements, newFailures }: ListChanges, usesGroups: boolean): ListEdit {
  const items = new Map<number, Entry[]>();
  for (const entry of entries) addTo(items, entry.item, entry);
  const newGroups = new Map<string, NewGroup>();
  for (const { description, ids } of usesGroups ? groupAlike(newFailures) : []) {
    const reason = unexplained(description);
    newGroups.set(reason, { reason, ids: [...(newGroups.get(reason)?.ids ?? []), ...ids] });
  }

  const editItem = (own: Entry[]): ListEdit['replacements'][number] => {
    const [first] = own as [Entry];
    const { reason, link, flaky, isInGroup } = first;
    if (!isInGroup) return replacements.get(first)?.map((id) => ({ id, reason, link }));
    // A group that an earlier update wrote, and that nobody has explained since, takes the failures that are like it.
    const joining = link || flaky ? undefined : newGroups.get(reason);
    if (joining) newGroups.delete(reason);
    const edit: GroupEdit = {
      cases: own.map((entry) => ({ pattern: entry.pattern, replacement: replacements.get(entry) })),
      addedIds: joining?.ids ?? [],
    };
    if (!joining && edit.cases.every(({ replacement }) => replacement?.length === 0)) return [];
    return joining || edit.cases.some(({ replacement }) => replacement) ? edit : undefined;
  };
  const itemEdits = [...items.values()].map(editItem);
  const additions = usesGroups
    ? [...newGroups.values()]
    : newFailures.map(([id, { message, status }]) => ({ id, reason: unexplained(message ?? status) }));
  return { name, replacements: itemEdits, additions };
}

function unexplained(description: string): string {
  return `not yet explained (${description})`;
}

function isUnchanged({ file, source }: KnownFailures): boolean {
  if (!source) return !existsSync(file);
  return statOf(file)?.isFile() === true && readTextFile(file).text === source.text;
}
