import { type Document, isAlias, isMap, isNode, isScalar, isSeq, type Node, Scalar, YAMLMap, YAMLSeq } from 'yaml';
import { parseYamlDocument } from '../config/parse-yaml.js';
import { writeAtomically } from '../support/files.js';
import { encodeText } from '../support/text-file.js';
import { escapeWildcards } from '../support/wildcard.js';
import { entryFinder, idsMatching } from './match.js';
import type { Entry, KnownFailures } from './read.js';

/** What a run learned about one implementation. Cases that it did not try are in neither set. */
export interface Observation {
  name: string;
  passed: Set<string>;
  /** With what went wrong. */
  failed: Map<string, string>;
}

export interface Changes {
  added: number;
  removed: number;
}

/** Lists new failures, and drops entries that pass or match no case. Other entries and all comments stay. */
export function updateKnownFailures(
  known: KnownFailures,
  observations: readonly Observation[],
  allIds: ReadonlySet<string>,
): Changes {
  const source = known.source ?? { text: '', encoding: 'utf8', hasByteOrderMark: false };
  const document = parseYamlDocument(source.text);
  const changes = { added: 0, removed: 0 };
  for (const { name, passed, failed } of observations) {
    const entries = known.entries.get(name) ?? [];
    const isListed = entryFinder(entries);
    const additions = [...failed]
      .filter(([id]) => !isListed(id))
      .map(([id, message]) => toNode(id, `not yet explained (${message})`));
    const replacements = entries.map((entry) => replacementFor(entry, allIds, passed, isListed));
    if (additions.length === 0 && replacements.every((replacement) => !replacement)) continue;

    const list = ownList(document, name);
    replaceItems(list, replacements, additions);
    changes.added += additions.length + replacements.flatMap((replacement) => replacement ?? []).length;
    changes.removed += replacements.filter(Boolean).length;
  }
  if (known.source && changes.added + changes.removed === 0) return changes;

  const text = document.contents ? document.toString({ lineWidth: 0, indentSeq: !/^- /m.test(source.text) }) : '';
  writeAtomically(
    known.file,
    encodeText({ ...source, text: source.text.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text }),
  );
  return changes;
}

/** Undefined to keep the entry. A wildcard that now covers passing cases gives way to its other cases, one by one. */
function replacementFor(
  entry: Entry,
  allIds: ReadonlySet<string>,
  passed: ReadonlySet<string>,
  find: (id: string) => Entry | undefined,
): Node[] | undefined {
  const ids = idsMatching(entry, allIds);
  if (ids.length > 0 && !ids.some((id) => passed.has(id))) return undefined;
  return ids.filter((id) => !passed.has(id) && find(id) === entry).map((id) => toNode(id, entry.reason));
}

function replaceItems(list: YAMLSeq, replacements: (Node[] | undefined)[], additions: Node[]): void {
  // A comment above a removed entry may head a whole group, so it moves to what follows.
  let orphaned: string[] = [];
  const items: unknown[] = [];
  const append = (item: unknown): void => {
    if (isNode(item) && orphaned.length > 0) {
      item.commentBefore = [...orphaned, ...(item.commentBefore ? [item.commentBefore] : [])].join('\n');
      orphaned = [];
    }
    items.push(item);
  };
  for (const [index, item] of list.items.entries()) {
    const replacement = replacements[index];
    if (replacement && isNode(item) && item.commentBefore) orphaned.push(item.commentBefore);
    for (const kept of replacement ?? [item]) append(kept);
  }
  if (orphaned.length > 0) list.comment = [...orphaned, ...(list.comment ? [list.comment] : [])].join('\n');
  list.items = [...items, ...additions];
  list.flow = list.items.length === 0;
}

/** The implementation's list, made if need be, and unshared if it is an alias of another's. */
function ownList(document: Document, name: string): YAMLSeq {
  if (!isMap(document.contents)) {
    const comment = isScalar(document.contents) ? document.contents.commentBefore : undefined;
    document.contents = Object.assign(new YAMLMap(), { commentBefore: comment });
  }
  const top = document.contents as YAMLMap;
  top.flow = false;
  for (const pair of top.items) {
    if (isAlias(pair.value))
      pair.value = Object.assign(pair.value.resolve(document)?.clone() ?? {}, { anchor: undefined });
  }
  const present = top.get(name, true) as unknown;
  if (isSeq(present)) return present;
  const list = new YAMLSeq();
  if (isMap(present)) list.items.push(present);
  top.set(name, list);
  return list;
}

function toNode(id: string, reason: string): Node {
  const node = new YAMLMap();
  node.set('case', Object.assign(new Scalar(escapeWildcards(id)), { type: Scalar.QUOTE_DOUBLE }));
  // Quoted where another YAML reader would take it for more than text.
  node.set('reason', Object.assign(new Scalar(reason), /^[a-z]+ /i.test(reason) ? {} : { type: Scalar.QUOTE_DOUBLE }));
  return node;
}
