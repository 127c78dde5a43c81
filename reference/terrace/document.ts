import { type Cursor, createCursor } from './cursor.js';
import type { TerraceNode } from './node.js';
import { asyncPace, isPromiseLike, type Mode, type Pace, syncPace } from './pace.js';
import { Position, type Reader, WHOLE_DOCUMENT } from './position.js';
import { createQueries, type Queries } from './queries.js';
import { createStringReader, type SyncReader } from './string-reader.js';

type Nodes<M extends Mode> = M extends 'async' ? AsyncIterable<TerraceNode<M>> : Iterable<TerraceNode<M>>;

/** A document is read once, from one position, which its loops, its queries and its cursor all share. */
export type TerraceDocument<M extends Mode = 'async'> = Nodes<M> & Queries<M> & Cursor<M>;

/** Reads a document from a reader, synchronous or not, or from text. */
export function useDocument(source: Reader | string, indent = ' '): TerraceDocument {
  return createDocument(toReader(source), indent, asyncPace);
}

/** The same document without promises, for text in memory. */
export function useDocumentSync(source: SyncReader | string, indent = ' '): TerraceDocument<'sync'> {
  const read = toReader(source);
  const readNow = () => {
    const line = read();
    if (isPromiseLike(line)) throw new TypeError('This reader is asynchronous: pass it to useDocument instead');
    return line;
  };
  return createDocument(readNow, indent, syncPace);
}

function createDocument<M extends Mode>(read: Reader, indent: string, pace: Pace<M>): TerraceDocument<M> {
  const position = new Position(read, indent, pace);
  const nodes = { [pace.iteratorKey]: () => pace.iterate(() => position.take(WHOLE_DOCUMENT)) } as unknown as Nodes<M>;
  return Object.assign(nodes, createQueries(position, pace), createCursor(position, pace));
}

function toReader(source: Reader | string): Reader {
  if (typeof source === 'function') return source;
  if (typeof source === 'string') return createStringReader(source);
  throw new TypeError('A document needs text, or a reader such as createStringReader or createStreamReader gives');
}
