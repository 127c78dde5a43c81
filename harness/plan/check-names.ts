import type { Config } from '../config/config.js';
import { keysWithFunctions } from '../config/implementation.js';
import { presetFile, presetNames } from '../config/presets.js';
import type { Case } from '../suite/case.js';
import { type Diagnostic, formatDiagnostic, quote, throwIfAny } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { explainFirstFew } from '../support/summarise.js';
import { matchesKey } from './match-key.js';
import type { SuiteOptions } from './options.js';
import { implementationNames } from './select-implementations.js';

/** A mistyped tag or key in the config would skip cases, or fail to, in silence. */
export function checkSupportNames(config: Config, cases: readonly Case[], { from }: SuiteOptions): void {
  const { implementations, exclusiveTags, file, base } = config;
  // A checkout under --from may hold only some of the versions that a preset names.
  if (from !== undefined && presetNames().map(presetFile).includes(file)) return;
  const ownExclusiveTags = exclusiveTags === base?.exclusiveTags ? [] : exclusiveTags.flat();
  const tags = new Set(cases.flatMap((testCase) => testCase.tags));
  const keys = keysOf(cases);
  const diagnostics = implementations.flatMap((implementation) => {
    const { onlyTags, skipTags, keys: globs, origin } = implementation;
    const unusedKeys = keysWithFunctions(implementation)?.filter((key) => !keys.includes(key)) ?? [];
    const problems = [
      ...unknownTags([...onlyTags, ...skipTags], tags),
      ...unknownKeys(globs, keys),
      ...noSuchKeys(unusedKeys, keys),
    ];
    return problems.map((problem) => ({ ...origin, ...problem }));
  });
  throwIfAny([...unknownTags(ownExclusiveTags, tags).map((problem) => ({ file, ...problem })), ...diagnostics]);
}

export function keysOf(cases: readonly Case[]): string[] {
  return [...new Set(cases.map(({ key }) => key))].filter((key) => key !== undefined);
}

export function unknownTags(named: readonly string[], tags: ReadonlySet<string>): Diagnostic[] {
  return explainFirstFew(
    named.filter((tag) => !tags.has(tag)),
    (tag) => ({ cause: `no case has the tag ${quote(tag)}`, fix: suggest(tag, tags, 'tags') }),
  );
}

export function unknownKeys(globs: readonly string[], keys: readonly string[]): Diagnostic[] {
  const unmatched = globs.filter((glob) => !keys.some((key) => matchesKey(key, glob)));
  return noSuchKeys(unmatched, keys);
}

function noSuchKeys(named: readonly string[], keys: readonly string[]): Diagnostic[] {
  return explainFirstFew(named, (key) => ({
    cause: `no case has the key ${quote(key)}`,
    fix: suggest(key, keys, 'keys'),
  }));
}

/** One warning for each name under `packages` that is not an implementation. */
export function packageWarnings(config: Config, cases: readonly Case[]): string[] {
  const names = implementationNames(config);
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
