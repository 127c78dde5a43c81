// Checks that several results are the parts of one whole run.
import { ConformError, type Diagnostic } from '../support/errors.js';
import { displayPath } from '../support/paths.js';
import { type ImplementationResult, REFERENCE_SUFFIX, type Results, type RunInfo } from './types.js';

export interface Part {
  file: string;
  results: Results;
}

export type RunPart = Part & { run: RunInfo };

export const SAME_RUN =
  'Merge only parts of one run: the same commit, config and filters, and the same release of terrace-conform.';

export function checkIsPart(part: Part): RunPart {
  const { file, results } = part;
  const { run } = results;
  if (!run) throw new ConformError({ file, cause: 'these results do not say which run they are from', fix: SAME_RUN });
  if (!run.stopped) return { ...part, run };
  const cause = `this run was cut short, by ${run.stopped === 'bail' ? '--bail' : 'an interrupt'}`;
  throw new ConformError({ file, cause, fix: 'Run it to its end.' });
}

/** Each implementation must have run each shard exactly once. */
export function checkCoverage(name: string, allParts: readonly RunPart[]): Diagnostic[] {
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

export function recordOf(name: string, { results }: Part): ImplementationResult | undefined {
  return results.implementations.find((implementation) => implementation.name === name);
}

export function shardIndex({ run }: RunPart): number {
  return run.shard?.index ?? 1;
}
