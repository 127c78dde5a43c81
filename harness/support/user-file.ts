import { accessSync, constants, existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { WriteError, writeAtomically } from './files.js';
import { packagePath } from './package-path.js';
import { isInside, realPath } from './paths.js';

/** The parts of a plan that decide whether a file may be written. */
export interface Project {
  config: { file: string };
  options: { config?: string; preset?: string };
  host: { cacheFolder: string };
  loaded: {
    /** Suites too. */
    inputFiles: Iterable<string>;
    /** The files that cases read as input or expect as output. */
    caseFiles: Iterable<string>;
    cases: readonly { compare: string }[];
  };
  known?: { file: string } | undefined;
}

export interface UserFile {
  path: string;
  /** What the file is. One that has another use too, such as being the input of a case, is not written. */
  role: 'suite' | 'expected' | 'known-failures' | 'config';
  content: Buffer;
  /** Whether it still holds what it held when it was read. */
  isUnchanged: () => boolean;
}

/** Returns why the file was not written, if it was not. */
export type WriteUserFile = (file: UserFile) => string | undefined;

const PACKAGE_FOLDERS = ['adapters', 'dist', 'docs', 'reference', 'suites', 'templates'];

/** The only way that a file of the user's is overwritten. Paths are compared without their links. */
export function userFileWriter(project: Project): WriteUserFile {
  const { config, loaded, known } = project;
  const realPaths = (paths: Iterable<string>): Set<string> => new Set(Array.from(paths, writtenPath));
  const inputs = realPaths(loaded.inputFiles);
  const caseFiles = realPaths(loaded.caseFiles);
  const settings = realPaths([config.file, ...new Set(loaded.cases.map(({ compare }) => compare))].filter(isAbsolute));
  const list = known && writtenPath(known.file);

  const otherUse = (target: string, role: UserFile['role']): string | undefined => {
    if (role !== 'suite' && inputs.has(target)) return 'is read as an input or a suite';
    if (role !== 'expected' && caseFiles.has(target)) return 'is the input or expected output of a case';
    if (role !== 'known-failures' && target === list) return 'is the known-failures file';
    return role !== 'config' && settings.has(target) ? 'is the config or a comparator' : undefined;
  };
  return ({ path, role, content, isUnchanged }) => {
    const target = writtenPath(path);
    const obstacle = otherOwner(target, project) ?? otherUse(target, role);
    if (obstacle) return obstacle;
    if (isWriteProtected(target)) return 'is write-protected';
    if (!isUnchanged()) return 'was changed during the run';
    try {
      writeAtomically(path, content);
      return undefined;
    } catch (error) {
      if (!(error instanceof WriteError)) throw error;
      return `cannot be written: ${error.reason}`;
    }
  };
}

/** Where a write would land, also for a file that does not exist yet. */
export function writtenPath(path: string): string {
  const folder = dirname(path);
  return existsSync(path) || folder === path ? realPath(path) : join(writtenPath(folder), basename(path));
}

function otherOwner(target: string, project: Project): string | undefined {
  const root = realPath(packagePath());
  if (PACKAGE_FOLDERS.some((folder) => isInside(target, join(root, folder))) && !isMaintaining(root, project)) {
    return 'belongs to terrace-conform';
  }
  if (relative(realPath(process.cwd()), target).split(sep).includes('node_modules')) return 'is in node_modules';
  return isInside(target, realPath(project.host.cacheFolder)) ? 'is in the cache' : undefined;
}

/** In a git clone of this project, a user who names one of its presets means to change that preset's files. */
function isMaintaining(root: string, { config, options }: Project): boolean {
  const isNamed = (options.preset ?? options.config) !== undefined;
  const isWithin = [config.file, process.cwd()].every((path) => isInside(realPath(path), root));
  return isNamed && isWithin && existsSync(join(root, '.git'));
}

/** Renaming a new file into place would succeed whatever the old one's permissions. */
function isWriteProtected(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return false;
  } catch {
    return existsSync(path);
  }
}
