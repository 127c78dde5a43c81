import type { TerraceNode } from './node.js';
import type { Awaitable, Mode, Outcome, Pace, Steps } from './pace.js';
import { type Position, WHOLE_DOCUMENT } from './position.js';

/** An async document waits for each call before it reads on, so the callback may read the node's children. */
type Callback<M extends Mode, T> = (node: TerraceNode<M>) => M extends 'async' ? Awaitable<T> : T;

/** Each of these reads on from the document's position, through nodes of every depth. */
export interface Queries<M extends Mode> {
  collect: () => Outcome<M, TerraceNode<M>[]>;
  filter: (test: Callback<M, unknown>) => Outcome<M, TerraceNode<M>[]>;
  /** Stops at the node that it finds, whose children can then be read. */
  find: (test: Callback<M, unknown>) => Outcome<M, TerraceNode<M> | undefined>;
  map: <T>(convert: Callback<M, T>) => Outcome<M, T[]>;
}

type Visit<M extends Mode, T> = (node: TerraceNode<M>) => Awaitable<T>;

export function createQueries<M extends Mode>(position: Position<M>, pace: Pace<M>): Queries<M> {
  return {
    collect: () => pace.run(map(position, (node) => node)),
    filter: (test) => pace.run(filter(position, test)),
    find: (test) => pace.run(find(position, test)),
    map: <T>(convert: Callback<M, T>) => pace.run(map<M, T>(position, convert)),
  };
}

function* find<M extends Mode>(position: Position<M>, test: Visit<M, unknown>): Steps<TerraceNode<M> | undefined> {
  for (;;) {
    const node = (yield position.take(WHOLE_DOCUMENT)) as TerraceNode<M> | null;
    if (node === null) return undefined;
    if (yield test(node)) return node;
  }
}

function* filter<M extends Mode>(position: Position<M>, test: Visit<M, unknown>): Steps<TerraceNode<M>[]> {
  const nodes = [];
  for (let node = yield* find(position, test); node; node = yield* find(position, test)) nodes.push(node);
  return nodes;
}

function* map<M extends Mode, T>(position: Position<M>, convert: Visit<M, T>): Steps<T[]> {
  const values = [];
  for (;;) {
    const node = (yield position.take(WHOLE_DOCUMENT)) as TerraceNode<M> | null;
    if (node === null) return values;
    values.push((yield convert(node)) as T);
  }
}
