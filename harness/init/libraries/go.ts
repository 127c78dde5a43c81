// The driver becomes a package of the user's module. So it is built with that module's go line, dependencies,
// replacements, vendor folder and workspace, whatever they become, and there is no second go.mod to keep in step.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { statOf, toSlashes, withParentFolders } from '../../support/paths.js';
import { matchingGlobs, outermostFolders } from '../globs.js';
import { type Driver, type Library, NoLibraryError } from './library.js';

/** What `go build` compiles or links. The build cache finds embedded files by itself. */
const CODE = '**/*.{go,mod,s,S,c,h,cc,cpp,cxx,hh,hpp,m,f,syso}';
/** This lets the driver use a newer Go than the module asks for, and hides it from an older toolchain. */
const BUILD_CONSTRAINT = '//go:build go1.23\n\n';
const LOCAL_PATH = /(?<=^|[\s>(])(?:"((?:\.\.?|\w:)?[/\\][^"]*)"|((?:\.\.?|\w:)?[/\\]\S*|\.\.?(?!\S)))/gm;

export function readGoModule(folder: string): Library {
  const path = /^\s*module[\s("`]+([^\s"`)]+)/m.exec(withoutComments(join(folder, 'go.mod')))?.[1];
  if (!path) throw new NoLibraryError('it names no module.');
  return { name: path, connect: (driver) => connect(driver, folder, path) };
}

function connect({ folder, settings, files }: Driver, root: string, path: string): Driver {
  const loop = `"${path}/${folder}/conform"`;
  // Go refuses an import that is not used, unless it is blank.
  const imports = isImportable(root) ? `_ "${path}" // Remove the underscore to call it.\n\t${loop}` : loop;
  const cwd = join(root, folder);
  return {
    folder: toSlashes(relative('.', cwd)),
    settings: { ...settings, env: undefined, sources: ['**', ...matchingGlobs(localFolders(root), [CODE], cwd)] },
    files: {
      'main.go': BUILD_CONSTRAINT + files['main.go']?.replace('"conform"', () => imports),
      'conform/conform.go': BUILD_CONSTRAINT + files['conform/conform.go'],
    },
  };
}

/** A file with a build constraint, such as a tools.go, may be no part of the package. */
function isImportable(folder: string): boolean {
  return readdirSync(folder)
    .filter((name) => /^[^._].*(?<!_test)\.go$/.test(name))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .some((code) => /^package (?!main\b)/m.test(code) && !/^\/\/(go:| \+)build /m.test(code));
}

/** The module, the other modules of its workspace, and the folders that they put in the place of dependencies. */
function localFolders(root: string): string[] {
  const workspace = withParentFolders(root)
    .map((folder) => join(folder, 'go.work'))
    .find((file) => existsSync(file));
  const modules = [root, ...(workspace ? foldersNamedIn(workspace) : [])];
  return outermostFolders([...modules, ...modules.flatMap((module) => foldersNamedIn(join(module, 'go.mod')))]);
}

/** In a go.mod or go.work, a word is a folder if it is absolute or starts with a dot. */
function foldersNamedIn(file: string): string[] {
  return [...withoutComments(file).matchAll(LOCAL_PATH)]
    .map(([, quoted, bare]) => resolve(dirname(file), quoted ?? bare ?? ''))
    .filter((folder) => existsSync(join(folder, 'go.mod')));
}

function withoutComments(file: string): string {
  return statOf(file)?.isFile() ? readFileSync(file, 'utf8').replace(/\/\/.*/g, '') : '';
}
