import type { Plan } from '../plan/plan.js';
import { isAsLoaded } from '../suite/load.js';
import { displayPath } from '../support/paths.js';
import { encodeText, readTextFile } from '../support/text-file.js';
import { type UserFile, userFileWriter } from '../support/user-file.js';
import type { Place } from './places.js';
import { type Edit, rewriteSuite } from './rewrite-suite.js';

type Write = (path: string, role: UserFile['role'], content: Buffer) => string | undefined;

/** Writes each expected file and each suite once. Returns why a place was not written, for those that were not. */
export function writeEdits(edits: ReadonlyMap<Place, Edit>, plan: Plan): Map<Place, string | undefined> {
  const writeUserFile = userFileWriter(plan);
  const write: Write = (path, role, content) => {
    const objection = writeUserFile({ path, role, content, isAsRead: () => isAsLoaded(plan.loaded, path) });
    return objection && `${displayPath(path)} ${objection}`;
  };
  const objections = new Map<Place, string | undefined>();
  const bySuite = new Map<string, Map<Place, Edit>>();
  for (const [place, edit] of edits) {
    if (place.line === undefined) objections.set(place, write(place.file, 'expected', edit as Buffer));
    else bySuite.set(place.file, (bySuite.get(place.file) ?? new Map()).set(place, edit));
  }
  for (const [file, suiteEdits] of bySuite) {
    // A suite that was saved or removed meanwhile may no longer have these lines, or be readable at all.
    const objectionAt = isAsLoaded(plan.loaded, file)
      ? writeSuite(file, suiteEdits, write)
      : () => `${displayPath(file)} was changed during the run`;
    for (const place of suiteEdits.keys()) objections.set(place, objectionAt(place));
  }
  return objections;
}

function writeSuite(file: string, edits: ReadonlyMap<Place, Edit>, write: Write): (place: Place) => string | undefined {
  const source = readTextFile(file);
  const byLine = new Map([...edits].map(([{ line }, edit]) => [line as number, edit]));
  const { text, unwritable } = rewriteSuite(source.text, byLine);
  const objection = text === source.text ? undefined : write(file, 'suite', encodeText({ ...source, text }));
  return ({ line }) =>
    unwritable.includes(line as number) ? 'its output cannot be written with "escapes off"' : objection;
}
