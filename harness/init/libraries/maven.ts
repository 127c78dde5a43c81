import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { describeArguments, moduleFolders, parentPoms, readModules } from '../../../adapters/common/js/maven/model.js';
import type { Host } from '../../execute/process/host.js';
import { removeFolder } from '../../support/files.js';
import { isInside, toSlashes, withParentFolders } from '../../support/paths.js';
import { globIn, matchingGlobs } from '../globs.js';
import { askTool } from './ask-tool.js';
import { type Driver, type Library, NoLibraryError } from './library.js';

type Module = ReturnType<typeof readModules>[number];

const BUILD_SCRIPT = '${harness}/adapters/common/js/maven/build-driver.js';
/** Maven's usual layout. These cover the modules that are added later too. */
const USUAL_SOURCES = ['**/pom.xml', '**/src/main/**', '.mvn/**'];

export function readMavenProject(folder: string, host: Host): Library {
  const root = reactorRoot(folder);
  // A module of a larger project is built from the top, together with the modules that it needs.
  const isModule = root !== folder && moduleFolders(folder).length === 0;
  const selection = isModule ? ['--projects', toSlashes(relative(root, folder)), '--also-make'] : [];
  const modules = describe(root, selection, host);
  const libraries = modules.filter(({ hasClasses }) => hasClasses);
  if (libraries.length === 0) throw new NoLibraryError('none of its modules has classes.');

  const connect = (driver: Driver): Driver => {
    const cwd = resolve(driver.folder);
    const settings = {
      ...driver.settings,
      sources: ['**', ...sourcesOf(modules, root, cwd)],
      build: ['node', BUILD_SCRIPT, '${build}', '${cache}', toSlashes(relative(cwd, root)), ...selection],
      command: ['java', '-Xlog:disable', '-Xlog:all=warning:stderr', '@${build}/class-path', 'Driver'],
      requires: [{ tool: 'mvn' }, { tool: 'javac' }],
    };
    return { ...driver, settings };
  };
  // Maven lists a module after those that it needs.
  return { name: (isModule ? modules.at(-1) : modules[0])?.name ?? '', connect };
}

/** The outermost folder whose pom.xml has this one among its modules, at any depth. */
function reactorRoot(folder: string): string {
  const aggregator = withParentFolders(folder)
    .slice(1)
    .find((above) => moduleFolders(above).includes(folder));
  return aggregator ? reactorRoot(aggregator) : folder;
}

function describe(root: string, selection: string[], host: Host): Module[] {
  const scratch = mkdtempSync(join(tmpdir(), 'conform-init-'));
  try {
    const file = join(scratch, 'pom.xml');
    askTool(['mvn', ...describeArguments(file), ...selection], root, host);
    return readModules(file);
  } finally {
    removeFolder(scratch);
  }
}

function sourcesOf(modules: Module[], root: string, cwd: string): string[] {
  const isUsual = (folder: string): boolean =>
    isInside(folder, root) && `/${toSlashes(relative(root, folder))}/`.includes('/src/main/');
  const isGenerated = (folder: string): boolean => modules.some(({ target }) => isInside(folder, target));
  const others = modules
    .flatMap(({ sources }) => sources)
    .filter(({ folder }) => !isUsual(folder) && !isGenerated(folder))
    .flatMap(({ folder, includes }) => {
      // A project often takes its licence from its top folder, where a wildcard could reach what the build writes.
      const targets = modules.map(({ target }) => target).filter((target) => isInside(target, folder));
      const leftOut = includes.some((glob) => glob.startsWith('**')) ? targets : [];
      return [...matchingGlobs([folder], includes, cwd), ...leftOut.map((target) => `!${globIn(target, '**', cwd)}`)];
    });
  const parents = parentPoms(join(root, 'pom.xml')).map((file) => toSlashes(relative(cwd, file)));
  return [...new Set([...matchingGlobs([root], USUAL_SOURCES, cwd), ...parents, ...others])];
}
