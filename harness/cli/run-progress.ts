// What a terminal shows while a run is going on.
import type { Plan } from '../plan/plan.js';
import type { Colors } from '../report/terminal/paint.js';
import { headline } from '../report/wording/explain.js';
import { isFailure } from '../results/statuses.js';
import type { ImplementationRun } from '../run/implementation-run.js';
import { displayPath } from '../support/paths.js';
import { printable } from '../support/printable.js';
import { formatCount } from '../support/words.js';

const BAR_WIDTH = 20;
/** More would push the first ones off the screen before they have been read. */
const MAX_EARLY_FAILURES = 10;

/** A line for each implementation. */
export function progressLines(runs: readonly ImplementationRun[], spinner: string, colors: Colors): string[] {
  const width = Math.max(...runs.map(({ implementation }) => implementation.name.length));
  return runs.map(({ implementation, phase, asked, answered, failing, problem }) => {
    const name = printable(implementation.name).padEnd(width);
    if (problem) return `${colors.yellow('!')} ${name}  ${problem.kind.replace('-', ' ')}`;
    if (phase === 'waiting' || phase === 'building') return `${spinner} ${name}  ${colors.dim(phase)}`;
    const filled = Math.round((BAR_WIDTH * answered) / (asked || 1));
    const bar = '━'.repeat(filled) + colors.dim('─'.repeat(BAR_WIDTH - filled));
    const finalMark = failing.size > 0 ? colors.red('✗') : colors.green('✓');
    const failed = failing.size > 0 ? colors.red(`  ${formatCount(failing.size)} failed`) : '';
    return `${phase === 'done' ? finalMark : spinner} ${name}  ${bar} ${formatCount(answered)}/${formatCount(asked)}${failed}`;
  });
}

/** Returns a function that gives the lines for the cases which have failed since it was last called. */
export function earlyFailures(
  { cases, options }: Plan,
  colors: Colors,
): (runs: readonly ImplementationRun[]) => string[] {
  // These failures are about to be listed as known.
  if (options.updating === 'known-failures') return () => [];
  const named = new Set<number>();
  return (runs) => {
    const lines: string[] = [];
    for (const { implementation, failing, outcomes } of runs) {
      for (const index of failing) {
        if (named.size === MAX_EARLY_FAILURES) return lines;
        const outcome = outcomes[index];
        const testCase = cases[index];
        // A listed case that has passed may still turn out to break its process, so that is not certain yet.
        if (named.has(index) || !testCase || !outcome || !isFailure(outcome.status)) continue;
        named.add(index);
        const place = colors.cyan(printable(`${displayPath(testCase.file)}:${testCase.line}`));
        lines.push(
          `${colors.red('✗')} ${colors.bold(printable(testCase.id))}  ${place}`,
          `  ${colors.red(`${printable(implementation.name)}: ${headline(outcome)}`)}`,
        );
      }
    }
    return lines;
  };
}
