import { ConformError, type Diagnostic, quote, throwIfAny } from '../support/errors.js';
import { displayPath } from '../support/paths.js';
import {
  type CaseResult,
  type ImplementationResult,
  REFERENCE_SUFFIX,
  type Results,
  type RunInfo,
  SLOWEST_KEPT,
} from './types.js';
import { failsRun } from './verdict.js';

export interface Part {
  file: string;
  results: Results;
}

type RunPart = Part & { run: RunInfo };

const SAME_RUN = 'Merge only parts of one run: the same commit, config and filters.';

/** Joins shards, or runs of different languages, or both, into what one whole run would have given. */
export function mergeResults(given: readonly Part[]): Results {
  const parts = given.map(checkIsPart).sort((a, b) => shardIndex(a) - shardIndex(b));
  const [first] = parts;
  if (!first) throw new ConformError({ cause: 'there is nothing to merge', fix: 'Name results.json files.' });
  const strangers = parts.filter(({ run }) => run.selection.digest !== first.run.selection.digest);
  const cause = `mismatched: it ran other cases than ${displayPath(first.file)}`;
  throwIfAny(strangers.map(({ file }) => ({ file, cause, fix: SAME_RUN })));

  const { command, selection, configured } = first.run;
  const present = parts.flatMap(({ results }) => results.implementations.map(({ name }) => name));
  const names = [...new Set([...configured.filter((name) => present.includes(name)), ...present])];
  throwIfAny(names.flatMap((name) => checkCoverage(name, parts)));
  const warnings = [...new Set(parts.flatMap(({ run }) => run.warnings ?? []))];
  const durationMs = parts.reduce((sum, { run }) => sum + run.durationMs, 0);
  return {
    version: 1,
    run: { durationMs, command, selection, configured, ...(warnings.length > 0 && { warnings }) },
    implementations: names.map((name) => mergeImplementation(name, parts)),
    cases: mergeCases(parts, names),
  };
}

function checkIsPart(part: Part): RunPart {
  const { file, results } = part;
  const { run } = results;
  if (!run) throw new ConformError({ file, cause: 'these results do not say which run they are from', fix: SAME_RUN });
  if (!run.stopped) return { ...part, run };
  const cause = `this run was cut short, by ${run.stopped === 'bail' ? '--bail' : 'an interrupt'}`;
  throw new ConformError({ file, cause, fix: 'Run it to its end.' });
}

/** Each implementation must have run each shard exactly once. */
function checkCoverage(name: string, allParts: readonly RunPart[]): Diagnostic[] {
  const parts = allParts.filter((part) => recordOf(name, part));
  const total = parts[0]?.run.shard?.total ?? 1;
  const versions = new Set(parts.map((part) => recordOf(name, part)?.version || undefined).filter(Boolean));
  if (versions.size > 1)
    return [{ cause: `mismatched: ${name} ran as ${[...versions].join(' and as ')}`, fix: SAME_RUN }];
  const seen = new Map<number, string>();
  for (const part of parts) {
    const { file, run } = part;
    if ((run.shard?.total ?? 1) !== total) {
      return [
        {
          file,
          cause: `mismatched: ${name} was split in ${run.shard?.total ?? 1} here, but in ${total} elsewhere`,
          fix: SAME_RUN,
        },
      ];
    }
    const earlier = seen.get(shardIndex(part));
    if (earlier !== undefined) {
      const what = run.shard ? `shard ${shardIndex(part)}/${total} of ${name}` : `the run of ${name}`;
      return [
        { file, cause: `${what} is repeated: it is also in ${displayPath(earlier)}`, fix: 'Name each part once.' },
      ];
    }
    seen.set(shardIndex(part), file);
  }
  // A reference that is not under test appears only in the parts where it failed.
  if (seen.size === total || name.endsWith(REFERENCE_SUFFIX)) return [];
  let missing = 1;
  while (seen.has(missing)) missing++;
  const others = total - seen.size > 1 ? `, and ${total - seen.size - 1} more` : '';
  return [
    {
      cause: `shard ${missing}/${total} of ${name} is missing${others}`,
      fix: 'Check that its job ran and kept its results.json.',
    },
  ];
}

function mergeImplementation(name: string, parts: readonly RunPart[]): ImplementationResult {
  const records = parts.flatMap((part) => recordOf(name, part) ?? []);
  const problems = records.flatMap(({ problem }) => problem ?? []);
  const problem = problems.find(failsRun) ?? problems[0];
  const stale = records.find((record) => record.stale)?.stale;
  const version = records.find((record) => record.version)?.version ?? '';
  if (problem?.kind === 'missing-toolchain' && records.some((record) => !record.problem && record.slowest?.length)) {
    const cause = `mismatched: ${name} ran in some shards, and was skipped in others`;
    throw new ConformError({ cause, fix: 'Install its toolchain for every job.' });
  }
  return {
    name,
    version,
    durationMs: records.reduce((sum, { durationMs = 0 }) => sum + durationMs, 0),
    slowest: records
      .flatMap(({ slowest = [] }) => slowest)
      .sort((a, b) => b.ms - a.ms)
      .slice(0, SLOWEST_KEPT),
    ...(problem && { problem }),
    ...(stale && { stale }),
  };
}

function mergeCases(parts: readonly RunPart[], names: readonly string[]): CaseResult[] {
  const merged = new Map<number, CaseResult>();
  const seen = new Map(names.map((name) => [name, 0]));
  const total = parts[0]?.run.selection.cases ?? 0;
  for (const { file, results } of parts) {
    for (const { name } of results.implementations) seen.set(name, (seen.get(name) ?? 0) + results.cases.length);
    for (const [index, { position = index, ...result }] of results.cases.entries()) {
      const earlier = merged.get(position);
      if (position >= total || (earlier && earlier.id !== result.id)) {
        throw new ConformError({ file, cause: `mismatched: ${quote(result.id)} is out of place`, fix: SAME_RUN });
      }
      merged.set(position, { ...result, ...earlier, results: { ...earlier?.results, ...result.results } });
    }
  }
  const short = names.find((name) => seen.get(name) !== total && !name.endsWith(REFERENCE_SUFFIX));
  if (short !== undefined || merged.size !== total) {
    throw new ConformError({
      cause: `mismatched: the parts do not hold each of the run's ${total} cases once`,
      fix: SAME_RUN,
    });
  }
  return Array.from({ length: total }, (_, position) => {
    const result = merged.get(position) as CaseResult;
    const inOrder = Object.entries(result.results).sort(([a], [b]) => names.indexOf(a) - names.indexOf(b));
    return { ...result, results: Object.fromEntries(inOrder) };
  });
}

function recordOf(name: string, { results }: Part): ImplementationResult | undefined {
  return results.implementations.find((implementation) => implementation.name === name);
}

function shardIndex({ run }: RunPart): number {
  return run.shard?.index ?? 1;
}
