import { resolve } from 'node:path';
import { findConfig } from '../../config/load.js';
import { type PlanOptions, planRun } from '../../plan/plan.js';
import { ConformError } from '../../support/errors.js';
import { printable } from '../../support/printable.js';
import { plural } from '../../support/words.js';
import { Memory, Snapshot } from '../../watch/memory.js';
import { pathsOf, Watcher } from '../../watch/watcher.js';
import { type CliContext, printError } from '../context.js';
import { EXIT } from '../exit-codes.js';
import { runAndReport } from '../run-and-report.js';
import type { Reporting } from '../write-reports.js';

const CLEAR_SCREEN = '\x1b[2J\x1b[H';

/** Runs, and after each save asks again only what the save may have changed. The reports always hold every case. */
export async function watch(options: PlanOptions, reporting: Reporting, cli: CliContext): Promise<number> {
  const watcher = new Watcher((error) => printError(error, cli));
  const memory = new Memory();
  let lastSeen: string | undefined;
  cli.signal.addEventListener('abort', () => watcher.notify());
  if (cli.isLive && process.stdin.isTTY) {
    process.stdin.on('data', () => {
      memory.forget();
      lastSeen = '';
      watcher.notify();
    });
  }

  const runIfChanged = async (): Promise<boolean> => {
    // What was read before its folder was watched may be out of date already.
    let plan = planRun(options, cli.host);
    if (await watcher.add(pathsOf(plan))) plan = planRun(options, cli.host);
    const snapshot = new Snapshot(plan);
    if (snapshot.summary === lastSeen) return false;
    if (lastSeen !== undefined) cli.print(cli.isLive ? CLEAR_SCREEN : '\n');
    await runAndReport(plan, reporting, cli, {
      recall: (implementation, testCase) => memory.recall(snapshot, implementation, testCase),
      onExecuted(columns) {
        memory.keep(snapshot, columns);
        const asked = columns
          .filter(({ asked }) => asked > 0)
          .map((column) => `${plural(column.asked, 'case')} on ${column.implementation.name}`);
        if (lastSeen !== undefined) cli.print(`Reran ${printable(asked.join(', ')) || 'nothing'}.\n\n`);
        lastSeen = snapshot.summary;
      },
    });
    return true;
  };

  while (!cli.signal.aborted) {
    const hasNews = await runIfChanged().catch(async (error: unknown) => {
      if (!(error instanceof ConformError)) throw error;
      const files = error.diagnostics.flatMap(({ file }) => (file === undefined ? [] : resolve(file)));
      // A mistake on the command line is not mended by any save.
      if (files.length === 0 && lastSeen === undefined) throw error;
      // The report that a watch writes is a save too, so an error is told only when it is new.
      const isNew = lastSeen !== error.message;
      if (isNew) printError(error, cli);
      lastSeen = error.message;
      await watcher.add([findConfig(options), ...files]);
      return isNew;
    });
    if (cli.signal.aborted) break;
    if (hasNews)
      cli.print(
        `${cli.colors.dim(`Watching for changes.${cli.isLive ? ' Enter reruns everything;' : ''} Ctrl-C quits.`)}\n`,
      );
    await watcher.nextChange();
  }
  await watcher.close();
  return EXIT.interrupted;
}
