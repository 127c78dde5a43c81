import { dirname, relative } from 'node:path';
import type { Config } from '../config/config.js';
import type { Host } from '../execute/process/host.js';
import { ID_SEPARATOR } from '../results/tally.js';
import type { Case } from '../suite/case.js';
import { findSuiteFiles, joinSuites, type LoadOptions, loadSources, type Suites } from '../suite/load.js';
import type { SuiteFiles } from '../suite/source.js';
import { ConformError } from '../support/errors.js';
import { packagePath } from '../support/package-path.js';
import { isInside, toSlashes } from '../support/paths.js';
import { filterByPaths } from './named-paths.js';
import type { SuiteOptions } from './options.js';

/** Every case, whatever the filters: the configured ones, and those of named suites that the config lacks. */
export interface LoadedCases extends Suites {
  /** The cases under the named paths; with no path, all. */
  named: Case[];
  /** The named paths that added cases, which a rerun must name again. */
  addedPaths: string[];
  exclusiveTags: Config['exclusiveTags'];
}

/** The whole config is always loaded, so a case has the same id however it is selected. */
export function loadCases(
  config: Config,
  options: SuiteOptions & Pick<LoadOptions, 'onFetch'>,
  host: Host,
  updating = false,
): LoadedCases {
  const { suites: paths = [], from: checkout, onFetch } = options;
  if (paths.length === 0 && config.suites.length === 0) {
    const fix = 'Add "suites: [test]", or name a suite on the command line.';
    throw new ConformError({ file: config.file, line: 1, cause: 'the config names no suites', fix });
  }
  const how: LoadOptions = { updating, checkout, onFetch, cacheFolder: host.cacheFolder, env: host.env };
  const configured = loadSources(config.suites, how);
  const { exclusiveTags } = config;
  if (paths.length === 0) return { ...configured, exclusiveTags, named: configured.cases, addedPaths: [] };

  const filter = filterByPaths(configured.cases, paths);
  const sources = paths
    .map((pattern): SuiteFiles => ({ kind: 'suite', pattern, from: process.cwd(), compare: config.compare }))
    .filter((source) => !filter.matches(source.pattern) || hasOtherSuite(source, filter.isConfigured));
  const added = loadSources(sources, { ...how, checkout: undefined });
  const repeated = new Set([...new Set(added.cases.map(({ file }) => file))].filter(filter.isConfigured));
  const addedCases = added.cases.filter(({ file }) => !repeated.has(file));
  keepIdsApart(addedCases, configured.cases, config.file);
  return {
    ...joinSuites(configured, { ...added, cases: addedCases }),
    exclusiveTags,
    named: [...filter.cases, ...addedCases],
    addedPaths: addedCases.length > 0 ? sources.map(({ pattern }) => pattern) : [],
  };
}

function hasOtherSuite(source: SuiteFiles, isConfigured: (file: string) => boolean): boolean {
  return findSuiteFiles(source).some(({ file }) => file.endsWith('.tce') && !isConfigured(file));
}

/**
 * A suite that the config lacks may be called like one that it has, whose known failures would then excuse it. Its
 * ids start with its path instead. A preset's suites are not the user's, so there only an equal id is a clash.
 */
function keepIdsApart(added: readonly Case[], configured: readonly Case[], configFile: string): void {
  const isPreset = isInside(configFile, packagePath('adapters'));
  const nameOf = ({ id, name }: Case): string => (isPreset ? id : id.slice(0, -name.length));
  const from = isPreset ? process.cwd() : dirname(configFile);
  const taken = new Set(configured.map(nameOf));
  for (const testCase of added.filter((one) => taken.has(nameOf(one)))) {
    testCase.suite = `./${toSlashes(relative(from, testCase.file))}`;
    testCase.id = testCase.suite + ID_SEPARATOR + testCase.name;
  }
}
