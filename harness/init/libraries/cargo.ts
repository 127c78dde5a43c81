// The driver is a workspace of its own, so the user's manifest, lock file and `cargo test` stay as they are.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { escapePath } from 'tinyglobby';
import type { Host } from '../../execute/process/host.js';
import { ConformError, reasonOf } from '../../support/errors.js';
import { isInside, toSlashes } from '../../support/paths.js';
import { matchingGlobs, outermostFolders } from '../globs.js';
import { SCAFFOLD_FOLDER } from '../scaffold.js';
import { askTool } from './ask-tool.js';
import { type Driver, type Library, NoLibraryError } from './library.js';

/** The parts of `cargo metadata` that are used here. */
interface Workspace {
  workspace_root: string;
  packages: Crate[];
}

interface Crate {
  name: string;
  manifest_path: string;
  /** An empty list means that it is never published. */
  publish: string[] | null;
  targets: { name: string; kind: string[]; src_path: string }[];
  dependencies: { kind: string | null; path?: string }[];
}

/** These cover the modules and crates that are added later too, and never search Cargo's large output folder. */
const CODE = ['{*.rs,Cargo.toml}', '!(target|node_modules)/**/{*.rs,Cargo.toml}'];
/** What lies beside a build script and is not for it to read: tests, and what tools and runs write. */
const NOT_BUILD_INPUT =
  /^(\..*|target|node_modules|tests?|benches|examples|reports|conformance.*|known-failures.*)$|\.(rs|tce|lock|log)$/;
const PATCH_TABLE = /^[ \t]*\[patch[.\]].*(\r?\n(?![ \t]*\[).*)*/gm;
const PATH_SETTING = /(?<=^[^#\n]*\bpath\s*=\s*)(["'])(.*?)\1/gm;

export function readCargoProject(folder: string, host: Host): Library {
  const workspace = readWorkspace(folder, host);
  const crates = cratesToTest(workspace, folder);
  return {
    name: crates.map(({ name }) => name).join(', '),
    connect: (driver) => connect(driver, workspace, crates, host),
    check: () => checkWorkspace(folder, host),
  };
}

function readWorkspace(folder: string, host: Host): Workspace {
  return JSON.parse(askTool(['cargo', 'metadata', '--no-deps', '--offline', '--format-version', '1'], folder, host));
}

/** The folder's own library, or else those of its workspace, without the private ones if any is published. */
function cratesToTest({ packages }: Workspace, folder: string): Crate[] {
  const libraries = packages.filter((crate) => libraryTarget(crate) && isInside(folderOf(crate), folder));
  const own = libraries.filter((crate) => folderOf(crate) === folder);
  const published = libraries.filter(({ publish }) => publish?.length !== 0);
  const crates = [own, published, libraries].find(({ length }) => length > 0);
  if (!crates) throw new NoLibraryError('it has no library that another crate can use.');
  return crates;
}

function connect({ folder, settings, files }: Driver, workspace: Workspace, crates: Crate[], host: Host): Driver {
  const cwd = resolve(folder);
  const root = workspace.workspace_root;
  const pathTo = (target: string): string => JSON.stringify(toSlashes(relative(cwd, resolve(root, target))));
  const dependencies = crates.map((crate) => `${crate.name} = { path = ${pathTo(folderOf(crate))} }\n`);
  const imports = crates
    .map((crate) => `use ${libraryTarget(crate)?.name.replaceAll('-', '_')} as _; // Your library.\n`)
    .sort();

  // Cargo takes patches and locked versions only from the workspace that it builds, so the driver needs copies.
  const patches = readFileSync(join(root, 'Cargo.toml'), 'utf8').match(PATCH_TABLE)?.join('\n') ?? '';
  const patched = [...patches.matchAll(PATH_SETTING)].map(([, , path = '']) => resolve(root, path));
  const movedPatches = patches.replace(PATH_SETTING, (_, _quote, path) => pathTo(path));
  const lock = join(root, 'Cargo.lock');

  const manifest = files['Cargo.toml']?.replace(/^conform = .*\n/m, (line) => line + dependencies.join(''));
  const used = localCrates([...crates.map(folderOf), ...patched.filter((path) => existsSync(path))], workspace, host);
  return {
    folder,
    settings: { ...settings, sources: ['**', '!target/**', ...sourcesOf(used, root, cwd)] },
    files: {
      ...files,
      'src/main.rs': `${files['src/main.rs']?.replace(/^use conform.*\n/m, (line) => `${line}\n${imports.join('')}`)}`,
      'Cargo.toml': `${manifest}\n${movedPatches}`.trimEnd().concat('\n'),
      ...(existsSync(lock) && { 'Cargo.lock': readFileSync(lock, 'utf8') }),
    },
  };
}

/** The crates in these folders, and all that they depend on by a path. */
function localCrates(folders: string[], workspace: Workspace, host: Host): Crate[] {
  const crates: Crate[] = [];
  const pending = new Set(folders);
  for (const folder of pending) {
    const isHere = (crate: Crate): boolean => folderOf(crate) === folder;
    const crate = workspace.packages.find(isHere) ?? readWorkspace(folder, host).packages.find(isHere);
    if (crate) crates.push(crate);
    for (const { kind, path } of crate?.dependencies ?? []) if (path && kind !== 'dev') pending.add(path);
  }
  return crates;
}

function sourcesOf(crates: Crate[], root: string, cwd: string): string[] {
  const code = matchingGlobs(outermostFolders([root, ...crates.map(folderOf)]), CODE, cwd);
  return [...code, ...crates.flatMap((crate) => matchingGlobs([folderOf(crate)], [dataGlob(crate)], cwd))];
}

/** A macro may read any file beside the code, and a build script any file of its crate. */
function dataGlob(crate: Crate): string {
  if (!crate.targets.some(({ kind }) => kind.includes('custom-build'))) return 'src/**';
  const names = readdirSync(folderOf(crate)).filter((name) => !NOT_BUILD_INPUT.test(name));
  return `{${[...new Set(['src', ...names])].map(escapePath).join(',')}}/**`;
}

/** A workspace whose members are `*` takes every new folder for a crate. */
function checkWorkspace(folder: string, host: Host): void {
  try {
    readWorkspace(folder, host);
  } catch (error) {
    throw new ConformError({
      file: join(folder, 'Cargo.toml'),
      cause: 'the new folder would break this workspace',
      fix: `Nothing was written. Add "${SCAFFOLD_FOLDER}" and "reports" to "exclude" under [workspace].\nWith the folder, ${reasonOf(error)}`,
    });
  }
}

function libraryTarget({ targets }: Crate): Crate['targets'][number] | undefined {
  return targets.find(({ kind }) => kind.some((name) => ['lib', 'rlib', 'dylib'].includes(name)));
}

function folderOf(crate: Crate): string {
  return dirname(crate.manifest_path);
}
