import { ConformError, throwIfAny } from '../support/errors.js';
import { displayPath } from '../support/paths.js';
import { notMerged, remainingWarnings, warningFields } from './gaps.js';
import { mergeCases } from './merge-cases.js';
import { checkCoverage, checkIsPart, type Part, type RunPart, recordOf, SAME_RUN, shardIndex } from './parts.js';
import { hasOwnProgram } from './tally.js';
import { type ImplementationResult, type Results, type RunInfo, SLOWEST_KEPT } from './types.js';
import { failsRun } from './verdict.js';

/** Joins shards, or runs of different languages, or both, into what one whole run would have given. */
export function mergeResults(given: readonly Part[], requireAll = false): Results {
  const parts = given.map(checkIsPart).sort((a, b) => shardIndex(a) - shardIndex(b));
  const [first] = parts;
  if (!first) throw new ConformError({ cause: 'there is nothing to merge', fix: 'Name results.json files.' });
  const mismatched = parts.filter(({ run }) => run.selection.digest !== first.run.selection.digest);
  const cause = `mismatched: it ran other cases than ${displayPath(first.file)}`;
  throwIfAny(mismatched.map(({ file }) => ({ file, cause, fix: SAME_RUN })));

  const run = mergeRuns(first.run, parts);
  const present = parts.flatMap(({ results }) => results.implementations.map(({ name }) => name));
  const names = [...new Set([...run.configured.filter((name) => present.includes(name)), ...present])];
  throwIfAny(names.flatMap((name) => checkCoverage(name, parts)));
  const implementations = names.map((name) => mergeImplementation(name, parts));
  const absent = hasOwnProgram(run.command) ? [] : run.configured.filter((name) => !names.includes(name));
  const skipped = implementations.filter(({ problem }) => problem?.kind === 'missing-toolchain');
  if (requireAll) checkAllRan(absent, skipped);

  const inherited = remainingWarnings(
    parts.map(({ results }) => results),
    absent.length + skipped.length === 0,
  );
  return {
    version: 1,
    run: { ...run, ...warningFields([...inherited, ...absent.map(notMerged)]) },
    implementations,
    cases: mergeCases(parts, names),
  };
}

function mergeRuns({ command, windows, folder, selection }: RunInfo, parts: readonly RunPart[]): RunInfo {
  const runs = parts.map(({ run }) => run);
  const defaultPreset = runs.find((run) => run.defaultPreset)?.defaultPreset;
  const title = runs.find((run) => run.title)?.title;
  const updates = runs.flatMap(({ updated }) => updated ?? []);
  const updated = {
    from: [...new Set(updates.map(({ from }) => from))].join(', '),
    cases: [...new Set(updates.flatMap(({ cases }) => cases))],
  };
  const revision = Math.min(...runs.map((run) => run.revision ?? 0));
  return {
    durationMs: runs.reduce((sum, { durationMs }) => sum + durationMs, 0),
    ...(revision > 0 && { revision }),
    ...(title && { title }),
    command,
    ...(windows && { windows }),
    ...(folder !== undefined && { folder }),
    selection,
    configured: [...new Set(runs.flatMap(({ configured }) => configured))],
    ...(defaultPreset && { defaultPreset }),
    ...(updates.length > 0 && { updated }),
  };
}

function checkAllRan(absent: readonly string[], skipped: readonly ImplementationResult[]): void {
  throwIfAny([
    ...absent.map((name) => ({
      cause: notMerged(name).warning,
      fix: 'Check that its job ran and kept its results.json.',
    })),
    ...skipped.map(({ name }) => ({ cause: `${name} was skipped`, fix: 'Install its toolchain for every job.' })),
  ]);
}

function mergeImplementation(name: string, parts: readonly RunPart[]): ImplementationResult {
  const records = parts.flatMap((part) => recordOf(name, part) ?? []);
  const problems = records.flatMap(({ problem }) => problem ?? []);
  const problem = problems.find(failsRun) ?? problems[0];
  const stale = records.find((record) => record.stale)?.stale;
  const excludedTags = records.find((record) => record.excludedTags)?.excludedTags;
  const version = records.find((record) => record.version)?.version ?? '';
  if (problem?.kind === 'missing-toolchain' && records.some((record) => !record.problem && record.slowest?.length)) {
    const cause = `mismatched: ${name} ran in some shards, and was skipped in others`;
    throw new ConformError({ cause, fix: 'Install its toolchain for every job.' });
  }
  return {
    name,
    version,
    ...(excludedTags && { excludedTags }),
    durationMs: records.reduce((sum, { durationMs = 0 }) => sum + durationMs, 0),
    slowest: records
      .flatMap(({ slowest = [] }) => slowest)
      .sort((a, b) => b.ms - a.ms)
      .slice(0, SLOWEST_KEPT),
    ...(problem && { problem }),
    ...(stale && { stale }),
  };
}
