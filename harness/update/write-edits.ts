import type { Plan } from '../plan/plan.js';
import { isAsLoaded } from '../suite/load.js';
import { displayPath } from '../support/paths.js';
import { encodeText, readTextFile } from '../support/text-file.js';
import { type UserFile, userFileWriter } from '../support/user-file.js';
import type { Location } from './locations.js';
import { type Edit, rewriteSuite } from './rewrite-suite.js';

type Write = (path: string, role: UserFile['role'], content: Buffer) => string | undefined;

/** Writes each expected file and each suite once. Returns why a location was not written, for those that were not. */
export function writeEdits(edits: ReadonlyMap<Location, Edit>, plan: Plan): Map<Location, string | undefined> {
  const writeUserFile = userFileWriter(plan);
  const write: Write = (path, role, content) => {
    const obstacle = writeUserFile({ path, role, content, isUnchanged: () => isAsLoaded(plan.loaded, path) });
    return obstacle && `${displayPath(path)} ${obstacle}`;
  };
  const obstacles = new Map<Location, string | undefined>();
  const bySuite = new Map<string, Map<Location, Edit>>();
  for (const [location, edit] of edits) {
    if (location.line === undefined) obstacles.set(location, write(location.file, 'expected', edit as Buffer));
    else bySuite.set(location.file, (bySuite.get(location.file) ?? new Map()).set(location, edit));
  }
  for (const [file, suiteEdits] of bySuite) {
    // A suite that was saved or removed meanwhile may no longer have these lines, or be readable at all.
    const obstacleAt = isAsLoaded(plan.loaded, file)
      ? writeSuite(file, suiteEdits, write)
      : () => `${displayPath(file)} was changed during the run`;
    for (const location of suiteEdits.keys()) obstacles.set(location, obstacleAt(location));
  }
  return obstacles;
}

function writeSuite(
  file: string,
  edits: ReadonlyMap<Location, Edit>,
  write: Write,
): (location: Location) => string | undefined {
  const source = readTextFile(file);
  const byLine = new Map([...edits].map(([{ line }, edit]) => [line as number, edit]));
  const { text, unwritable } = rewriteSuite(source.text, byLine);
  const obstacle = text === source.text ? undefined : write(file, 'suite', encodeText({ ...source, text }));
  return ({ line }) =>
    unwritable.includes(line as number) ? 'its output cannot be written with "escapes off"' : obstacle;
}
