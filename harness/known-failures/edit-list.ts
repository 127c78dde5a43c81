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
  visit,
  YAMLMap,
  YAMLSeq,
} from 'yaml';
import { parseYamlDocument } from '../settings/parse-yaml.js';
import { escapeWildcards } from '../support/wildcard.js';
import { keepingAliases } from './aliases.js';

export interface NewEntry {
  id: string;
  reason: string;
  link?: string | undefined;
}

export interface NewGroup {
  ids: string[];
  reason: string;
}

/** The changes to the `cases` of a group that stays. */
export interface GroupEdit {
  /** Each of its cases, with the ids that take its place unless it is kept. */
  cases: { pattern: string; replacement: string[] | undefined }[];
  addedIds: string[];
}

/** The changes to one implementation's list. */
export interface ListEdit {
  name: string;
  /** For each item: the entries that take its place, the changes to its cases, or undefined to keep it. */
  replacements: (NewEntry[] | GroupEdit | undefined)[];
  additions: (NewEntry | NewGroup)[];
}

type CopyOf = (alias: Alias) => Node;

/** The text of a known-failures file after the edits. Other entries, comments and line ends stay. */
export function editLists(text: string, edits: readonly ListEdit[]): string {
  const document = parseYamlDocument(text);
  keepingAliases(document, (copyOf) => {
    for (const { name, replacements, additions } of edits) {
      const list = ownList(document, name, copyOf);
      for (const [index, edit] of replacements.entries()) {
        if (edit && !Array.isArray(edit)) list.items[index] = editGroup(list.items[index], edit, copyOf);
      }
      const nodes = replacements.map((edit) => (Array.isArray(edit) ? edit.map(toNode) : undefined));
      replaceItems(list, nodes, additions.map(toNode));
    }
  });
  const edited = edits.length > 0 ? document.toString({ lineWidth: 0, indentSeq: !/^- /m.test(text) }) : text;
  return text.includes('\r\n') ? edited.replace(/\r?\n/g, '\r\n') : edited;
}

/** The implementation's list, which is created if it is missing, and copied if it is shared through an alias. */
function ownList(document: Document, name: string, copyOf: CopyOf): YAMLSeq {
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

/** Whatever else shares the group or its cases through an alias keeps them as they were. */
function editGroup(item: unknown, { cases, addedIds }: GroupEdit, copyOf: CopyOf): YAMLMap {
  const group = (isAlias(item) ? copyOf(item) : item) as YAMLMap;
  group.anchor = undefined;
  const written = group.get('cases', true) as unknown;
  const list = isSeq(written) ? written : sequenceOf(cases.map(({ pattern }) => quoted(pattern)));
  list.anchor = undefined;
  const replacements = cases.map(({ replacement }) => replacement?.map(idNode));
  replaceItems(list, replacements, addedIds.map(idNode));
  group.set('cases', list);
  return group;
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
    if (replacement && isNode(item)) {
      const above = item.commentBefore ? [item.commentBefore] : [];
      // The comments inside an entry still hold for the entries that take its place.
      orphaned.push(...(replacement.length > 0 ? commentsIn(item) : above));
    }
    for (const kept of replacement ?? [item]) append(kept);
  }
  if (orphaned.length > 0) list.comment = [...orphaned, ...(list.comment ? [list.comment] : [])].join('\n');
  list.items = [...items, ...additions];
  list.flow = list.items.length === 0;
}

function commentsIn(item: Node): string[] {
  const comments: unknown[] = [];
  visit(item, { Node: (_key, node) => void comments.push(node.commentBefore, node.comment) });
  return comments.filter((comment) => typeof comment === 'string');
}

function toNode(added: NewEntry | NewGroup): Node {
  const node = new YAMLMap();
  if ('id' in added) node.set('case', idNode(added.id));
  // Quoted where another YAML reader would take it for more than text.
  node.set('reason', /^[a-z]+ /i.test(added.reason) ? new Scalar(added.reason) : quoted(added.reason));
  if ('ids' in added) node.set('cases', sequenceOf(added.ids.map(idNode)));
  else if (added.link) node.set('link', new Scalar(added.link));
  return node;
}

function idNode(id: string): Node {
  return quoted(escapeWildcards(id));
}

function quoted(text: string): Node {
  return Object.assign(new Scalar(text), { type: Scalar.QUOTE_DOUBLE });
}

function sequenceOf(items: Node[]): YAMLSeq {
  return Object.assign(new YAMLSeq(), { items });
}
