import {
  type Alias,
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  Scalar,
  YAMLMap,
  YAMLSeq,
} from 'yaml';
import { parseYamlDocument } from '../settings/parse-yaml.js';
import { escapeWildcards } from '../support/wildcard.js';
import { keepingAliases } from './aliases.js';

export interface NewEntry {
  id: string;
  reason: string;
}

/** The changes to one implementation's list. */
export interface ListEdit {
  name: string;
  /** For each entry, those that take its place, or undefined to keep it. */
  replacements: (NewEntry[] | undefined)[];
  additions: NewEntry[];
}

/** The text of a known-failures file after the edits. Other entries, comments and line ends stay. */
export function editLists(text: string, edits: readonly ListEdit[]): string {
  const document = parseYamlDocument(text);
  keepingAliases(document, (copyOf) => {
    for (const { name, replacements, additions } of edits) {
      const nodes = replacements.map((entries) => entries?.map(toNode));
      replaceItems(ownList(document, name, copyOf), nodes, additions.map(toNode));
    }
  });
  const edited = edits.length > 0 ? document.toString({ lineWidth: 0, indentSeq: !/^- /m.test(text) }) : text;
  return text.includes('\r\n') ? edited.replace(/\r?\n/g, '\r\n') : edited;
}

/** The implementation's list, which is created if it is missing, and copied if it is shared through an alias. */
function ownList(document: Document, name: string, copyOf: (alias: Alias) => Node): YAMLSeq {
  if (!isMap(document.contents)) {
    const comment = isScalar(document.contents) ? document.contents.commentBefore : undefined;
    document.contents = Object.assign(new YAMLMap(), { commentBefore: comment });
  }
  const top = document.contents as YAMLMap;
  top.flow = false;
  const written = top.get(name, true) as unknown;
  const present = isAlias(written) ? copyOf(written) : written;
  const list = isSeq(present) ? present : new YAMLSeq();
  if (isMap(present)) list.items.push(present);
  if (isScalar(present)) list.commentBefore = present.comment;
  list.anchor = undefined;
  top.set(name, list);
  return list;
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

function toNode({ id, reason }: NewEntry): Node {
  const node = new YAMLMap();
  node.set('case', Object.assign(new Scalar(escapeWildcards(id)), { type: Scalar.QUOTE_DOUBLE }));
  // Quoted where another YAML reader would take it for more than text.
  node.set('reason', Object.assign(new Scalar(reason), /^[a-z]+ /i.test(reason) ? {} : { type: Scalar.QUOTE_DOUBLE }));
  return node;
}
