import type { Change, Comparison } from '../../results/compare.js';
import { printable } from '../../support/printable.js';
import { plural } from '../../support/words.js';
import { type Colors, joinBlocks } from './paint.js';

const MAX_LISTED = 200;

export function renderComparison(comparison: Comparison, colors: Colors): string {
  const { regressions, newlySkipped, fixes, gone, added } = comparison;
  const section = (title: string, changes: Change[], paint: (text: string) => string): string[] =>
    changes.length === 0
      ? []
      : [
          colors.bold(paint(`${title} (${changes.length})`)),
          ...changes.slice(0, MAX_LISTED).map(describeChange),
          ...(changes.length > MAX_LISTED ? [`  ... and ${changes.length - MAX_LISTED} more`] : []),
        ];
  const counts = [
    plural(regressions.length, 'regression'),
    `${newlySkipped.length} newly skipped`,
    plural(fixes.length, 'fix', 'fixes'),
    `${gone.length} gone`,
    `${added.length} added`,
  ];
  return joinBlocks([
    section('Regressions', regressions, colors.red),
    section('Newly skipped', newlySkipped, colors.yellow),
    section('Fixes', fixes, colors.green),
    section('Gone', gone, colors.yellow),
    [counts.join(', ')],
  ]);
}

function describeChange({ id, name, before, after }: Change): string {
  const detail = after?.message ?? after?.reason;
  return printable(
    `  ${name}: ${id} (${before?.status ?? 'absent'} -> ${after?.status ?? 'absent'}${detail ? `: ${detail}` : ''})`,
  );
}
