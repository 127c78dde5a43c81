// Counts the parts of a data file that `each` passed by.

import { type LeftOutReason, WHOLE_FILE } from '../account.js';
import { isLiteral } from './conditions.js';
import type { DataFile } from './item-entry.js';
import { stepsOf } from './items.js';
import type { SourceFields } from './source-fields.js';
import { type Collection, hasMember, isCollection, type Value } from './value.js';

/** The paths that the walk through one file visited. */
export interface Visited {
  items: Set<string>;
  /** The lists and maps that have an item somewhere inside them. */
  ancestors: Set<string>;
  /** The lists and maps that a `*` went through. */
  wildcards: Set<string>;
}

interface Part {
  value: Value;
  path: string;
  /** Its name, if it is a member of a map. */
  name?: string | undefined;
}

interface Context extends DataFile {
  visited: Visited;
  fields: SourceFields;
  steps: string[];
}

export function noteVisit(path: string, { items, ancestors }: Visited): void {
  items.add(path);
  for (let outer = path; outer !== WHOLE_FILE; ) {
    outer = outer.slice(0, outer.lastIndexOf('/'));
    if (ancestors.has(outer)) return;
    ancestors.add(outer);
  }
}

export function countLeftOut(root: Value, visited: Visited, fields: SourceFields, data: DataFile): void {
  const context: Context = { ...data, visited, fields, steps: stepsOf(data.source.each) };
  for (const path of visited.ancestors) data.loading.account.take(data.file, path);
  const file: Part = { value: root, path: WHOLE_FILE };
  if (visited.items.size === 0) countEmptyGroup(file, context);
  else countInside(file, context);
}

/** Looks at the members of an item, or of a list or map that lies on the way to one. */
function countInside({ value, path }: Part, context: Context): void {
  const { visited, fields, steps } = context;
  if (!isCollection(value)) return;
  const isOnTheWay = visited.ancestors.has(path);
  if (!isOnTheWay && (value.kind === 'list' || fields.takesScalars)) return;
  const holdsGroups = isOnTheWay && (value.kind === 'list' || visited.wildcards.has(path));
  for (const member of membersOf(value, path)) {
    const isField = member.name !== undefined && fields.memberNames.has(member.name);
    if (isOnTheWay && (visited.ancestors.has(member.path) || visited.items.has(member.path))) {
      countInside(member, context);
    } else if (holdsGroups && isCollection(member.value)) {
      countEmptyGroup(member, context);
    } else if (holdsGroups && !isField) {
      if (isLiteral(member.value, 'null')) warnOfEmptyGroup(member, context);
      else leaveOut('comment', member, context);
    } else if (!isField && mayHoldCase(member.value, fields)) {
      // A path of names leaves the other members of a group out on purpose, but `**` was meant to find them all.
      if (isOnTheWay && !steps.includes('**')) leaveOut('off-path', member, context);
      else warnOfEmptyGroup(member, context);
    }
  }
}

/** Points at the members that should have held the cases, since another source may read the group's other members. */
function countEmptyGroup(group: Part, context: Context): void {
  const { fields, steps } = context;
  const members = group.value.kind === 'map' ? membersOf(group.value, group.path) : [];
  const suspects = members.filter(({ name = '', value }) => {
    if (steps.includes(name)) return true;
    return !fields.memberNames.has(name) && mayHoldCase(value, fields);
  });
  if (suspects.length === 0) {
    // A map of groups may have other members too, such as "meta".
    const isOtherMember = group.name !== undefined && !mayHoldCase(group.value, fields);
    if (isOtherMember) leaveOut('empty-group', group, context);
    else warnOfEmptyGroup(group, context);
  }
  for (const suspect of suspects) {
    const isEmptyOnPurpose = isCollection(suspect.value) && suspect.value.items.length === 0;
    if (isEmptyOnPurpose && group.path !== WHOLE_FILE) leaveOut('empty-group', suspect, context);
    else warnOfEmptyGroup(suspect, context);
  }
}

function warnOfEmptyGroup({ value, path }: Part, { file, source, loading }: Context): void {
  const cause = `"each: ${source.each}" leads to no item ${path === WHOLE_FILE ? 'in this file' : 'here'}`;
  const fix =
    'Check the spelling, and that each item of a list has its "-". List a file with no cases under "exclude".';
  loading.account.leaveOut({ reason: 'empty-group', file, line: value.line, warning: { cause, fix } }, path);
}

function leaveOut(reason: LeftOutReason, { value, path }: Part, { file, loading }: Context): void {
  loading.account.leaveOut({ reason, file, line: value.line }, path);
}

/** Whether a map, or anything inside a list or map, has a member that the source reads its input from. */
function mayHoldCase(value: Value, fields: SourceFields): boolean {
  if (!isCollection(value)) return false;
  if (fields.takesScalars) return value.items.length > 0;
  const hasInput = (inner: Value): boolean => [...fields.inputNames].some((name) => hasMember(inner, name));
  return (
    (value.kind === 'map' && hasInput(value)) ||
    value.items.some((inner) => hasInput(inner) || mayHoldCase(inner, fields))
  );
}

function membersOf({ items, names }: Collection, path: string): Part[] {
  return items.map((value, position) => ({ value, path: `${path}/${position}`, name: names[position] }));
}
