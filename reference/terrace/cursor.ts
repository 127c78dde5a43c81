import type { Mode, Outcome, Pace, Steps } from './pace.js';
import type { Position } from './position.js';

/** Steps through a document line by line. The accessors describe the line that was taken last, by any means. */
export interface Cursor<M extends Mode> {
  /** False at the end, and at a line no deeper than `levelScope`, which is then left for a following call. */
  next: (levelScope?: number) => Outcome<M, boolean>;
  level: () => number;
  /** The line without its first `offset` characters; by default, without its indentation. */
  line: (offset?: number) => string;
  head: () => string;
  tail: () => string;
  match: (head: string) => boolean;
}

export function createCursor<M extends Mode>(position: Position<M>, pace: Pace<M>): Cursor<M> {
  return {
    next: (levelScope = -1) => pace.run(advance(position, levelScope)),
    level: () => position.current?.level ?? 0,
    line: (offset) => (offset === undefined ? position.current?.content : position.current?.raw(offset)) ?? '',
    head: () => position.current?.head ?? '',
    tail: () => position.current?.tail ?? '',
    match: (head) => position.current?.is(head) ?? false,
  };
}

function* advance<M extends Mode>(position: Position<M>, level: number): Steps<boolean> {
  return (yield position.take({ level, ended: false })) !== null;
}
