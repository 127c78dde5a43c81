import { resolve } from 'node:path';
import type { Config } from '../config/config.js';
import { ID_SEPARATOR } from '../results/tally.js';
import type { Case } from '../suite/case.js';
import { findSuiteFiles, type LoadOptions, loadSources, type Suites } from '../suite/load.js';
import type { SuiteFiles } from '../suite/source.js';
import { digest } from '../support/digest.js';
import { ConformError, formatDiagnostic, quote } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { isInside } from '../support/paths.js';
import type { SuiteOptions } from './options.js';
import { suitePrefilter } from './select-cases.js';
import { implementationNames } from './select-implementations.js';

/** The loaded cases, and how they stand to the config's own suites when other paths were named. */
export interface Catalogue extends Suites {
  /** The id that a case has in a run of the whole config; naming its file directly may give it another. */
  configuredId: (testCase: Case) => string;
  /** The ids of every case, in the config's suites and the named ones, whatever the filters. */
  allIds: () => Set<string>;
}

export function loadCatalogue(config: Config, options: SuiteOptions, updating = false): Catalogue {
  const { suites: paths = [] } = options;
  if (paths.length === 0 && config.suites.length === 0) {
    const fix = 'Add "suites: [test]", or name a suite on the command line.';
    throw new ConformError({ file: config.file, line: 1, cause: 'the config names no suites', fix });
  }
  const load = (how: LoadOptions): Suites =>
    paths.length === 0 ? loadSources(config.suites, how) : loadNamed(config, paths, how);
  const isWanted = updating ? undefined : suitePrefilter(options);
  const wanted = load({ updating, isWanted });
  // With no match, the error needs every case to suggest from.
  const suites = isWanted && wanted.cases.length === 0 ? load({}) : wanted;
  suites.warnings.push(...packageWarnings(suites.cases, implementationNames(config)));

  let labels: Map<string, string> | undefined;
  const configuredId = ({ id, file, name, corpus }: Case): string => {
    if (paths.length === 0 || corpus !== undefined) return id;
    const found = () => config.suites.flatMap((source) => (source.kind === 'suite' ? findSuiteFiles(source) : []));
    labels ??= new Map(found().map((suite) => [suite.file, suite.label]));
    return labels.has(file) ? labels.get(file) + ID_SEPARATOR + name : id;
  };
  const allIds = (): Set<string> => {
    const configured = paths.length === 0 ? [] : loadSources(config.suites, { updating: true }).cases;
    return new Set([...configured.map(({ id }) => id), ...(isWanted ? load({}) : suites).cases.map(configuredId)]);
  };
  return { ...suites, configuredId, allIds };
}

/** A named path is read as suites, and also picks the inputs under it out of the config's corpora. */
function loadNamed(config: Config, paths: readonly string[], how: LoadOptions): Suites {
  const corpora = loadSources(
    config.suites.filter(({ kind }) => kind === 'corpus'),
    how,
  );
  const picks = (path: string) => (testCase: Case) => isInside(testCase.file, resolve(path));
  const sources = paths
    .map((pattern): SuiteFiles => ({ kind: 'suite', pattern, from: process.cwd() }))
    .filter((source) => {
      const picked = new Set(corpora.cases.filter(picks(source.pattern)).map(({ file }) => file));
      return picked.size === 0 || findSuiteFiles(source).some(({ file }) => !picked.has(file));
    });
  const suites = loadSources(sources, how);
  return {
    cases: [...suites.cases, ...corpora.cases.filter((testCase) => paths.some((path) => picks(path)(testCase)))],
    warnings: suites.warnings,
    digest: digest([suites.digest, corpora.digest]),
    sideFiles: [...suites.sideFiles, ...corpora.sideFiles],
  };
}

function packageWarnings(cases: readonly Case[], names: readonly string[]): string[] {
  const warnings = new Map<string, string>();
  for (const { packages = [], file, line } of cases) {
    for (const name of packages) {
      if (names.includes(name) || warnings.has(name)) continue;
      const cause = `"packages" names ${quote(name)}, which the config lacks`;
      warnings.set(name, formatDiagnostic({ file, line, cause, fix: suggest(name, names, 'implementations') }));
    }
  }
  return [...warnings.values()];
}
