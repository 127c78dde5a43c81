import { dirname, relative, sep } from 'node:path';
import type { Config } from '../config/config.js';
import type { Host } from '../execute/process/host.js';
import { ID_SEPARATOR } from '../results/tally.js';
import type { Case } from '../suite/case.js';
import { filterWithCopies, joinSuites, type LoadOptions, loadSources, type Suites } from '../suite/load.js';
import { type SuiteFiles, suiteAt } from '../suite/source.js';
import { findSuiteFiles } from '../suite/suite-files.js';
import { ConformError, formatDiagnostic, throwIfAny } from '../support/errors.js';
import { packagePath } from '../support/package-path.js';
import { isInside, toSlashes } from '../support/paths.js';
import { areRuledOut, mayChangeIds, mistakesIn } from './broken-suites.js';
import { type CaseFiles, findNamedPaths, type NamedPaths } from './named-paths.js';
import type { PlanOptions } from './options.js';

/** Every case, whatever the filters: those of the config, and those of the named suites that the config lacks. */
export interface LoadedCases extends Suites {
  /** The cases under the named paths. With no path, these are all the cases. */
  named: Case[];
  /** The named paths that added cases. A rerun must name them again. */
  addedPaths: string[];
  /** The keys that were asked for, without the words that turned out to be paths. */
  askedKeys: readonly string[];
}

/**
 * The whole config is always loaded, so that a case has the same id however it is selected. But a mistake in a suite
 * file is only a warning if paths, --case or --grep rule that file out.
 */
export function loadCases(config: Config, options: PlanOptions, host: Host): LoadedCases {
  if (!options.suites?.length && config.suites.length === 0) {
    const fix = 'Add "suites: [test]", or name a suite on the command line.';
    throw new ConformError({ file: config.file, line: 1, cause: 'the config names no suites', fix });
  }
  const loadOptions: LoadOptions = {
    updating: options.updating === 'expectations',
    onFetch: options.onFetch,
    cacheFolder: host.cacheFolder,
    env: host.env,
  };
  // An update must see every case, or it could drop what belongs to the missing ones.
  const allowsBrokenSuites = !options.updating;
  const configured = loadSources(config.suites, { ...loadOptions, checkout: options.from, allowsBrokenSuites });
  const paths = findNamedPaths(options, configured);
  const mistakes = mistakesIn(configured);
  if (!areRuledOut(configured, paths, options)) throwIfAny(mistakes);
  configured.warnings.push(...mistakes.map(formatDiagnostic));

  const loaded = paths
    ? withNamedPaths(configured, paths, config, loadOptions)
    : { ...configured, named: configured.cases, addedPaths: [], askedKeys: options.keys ?? [] };
  if (mistakes.length > 0 && mayChangeIds(loaded)) throwIfAny(mistakes);
  return loaded;
}

function withNamedPaths(configured: Suites, paths: NamedPaths, config: Config, loadOptions: LoadOptions): LoadedCases {
  const { filesByPath, files, caseFiles, askedKeys } = paths;
  const named = filterWithCopies(configured.cases, configured, ({ file }) => files.has(file));

  // A path that names no configured case is loaded too, so that it gives either its suites or an error.
  const sources = [...filesByPath.keys()]
    .map((path) => suiteAt(path, { folder: process.cwd(), defaultCompare: config.compare }))
    .filter((source) => filesByPath.get(source.pattern)?.length === 0 || hasOtherSuite(source, caseFiles));
  const added = loadSources(sources, loadOptions);
  const newFiles = new Set([...new Set(added.cases.map(({ file }) => file))].filter((file) => !caseFiles.has(file)));
  added.cases = added.cases.filter(({ file }) => newFiles.has(file));
  const isPreset = isInside(config.file, packagePath('adapters'));
  keepIdsApart(added, configured, named, isPreset ? process.cwd() : dirname(config.file));
  return {
    ...joinSuites(configured, added),
    named: [...named, ...added.cases],
    addedPaths: added.cases.length > 0 ? sources.map(({ pattern }) => pattern) : [],
    askedKeys,
  };
}

function hasOtherSuite(source: SuiteFiles, caseFiles: CaseFiles): boolean {
  return findSuiteFiles(source).some(({ file }) => file.endsWith('.tce') && !caseFiles.has(file));
}

/**
 * An added suite may have the name of one of the user's configured suites, whose known failures would then excuse it.
 * Its ids start with its path instead. A copy of a preset's case keeps its id, and replaces that case unless both are
 * selected. Either way the other spelling is an alias, since stored known failures may use it.
 */
function keepIdsApart(added: Suites, configured: Suites, named: readonly Case[], folder: string): void {
  const bundledSuites = packagePath('suites');
  const ownCases = configured.cases.filter(({ file }) => !file.startsWith(bundledSuites + sep));
  const ownPrefixes = new Set(ownCases.map(({ id, name }) => id.slice(0, -name.length)));
  const namedIds = new Set(named.map(({ id }) => id));
  const paths = new Map([...added.inputFiles].map((file) => [file, `./${toSlashes(relative(folder, file))}`]));
  for (const testCase of added.cases) {
    const path = paths.get(testCase.file) as string;
    const idByPath = path + ID_SEPARATOR + testCase.name;
    const clashes = ownPrefixes.has(testCase.suite + ID_SEPARATOR) || namedIds.has(testCase.id);
    added.aliases.set(clashes ? testCase.id : idByPath, testCase);
    if (clashes) Object.assign(testCase, { suite: path, id: idByPath });
  }
  const addedIds = new Set(added.cases.map(({ id }) => id));
  configured.cases = configured.cases.filter(({ id }) => !addedIds.has(id));
}
