import { randomInt } from 'node:crypto';
import { resolve } from 'node:path';
import { type Campaign, newCampaign, fuzz as runCampaign } from '../../fuzz/fuzz.js';
import { describeProgress, renderCampaign } from '../../fuzz/render.js';
import { writeSuite } from '../../fuzz/write-suite.js';
import { planRun } from '../../plan/plan.js';
import { rerunWords } from '../../plan/rerun-words.js';
import { failsRun } from '../../results/verdict.js';
import { writeAtomically } from '../../support/files.js';
import type { CliContext } from '../context.js';
import { EXIT } from '../exit-codes.js';
import { DEFAULT_OUT, type Flags } from '../flags.js';
import { withProgress } from '../progress.js';
import { toRunOptions } from '../run-options.js';

export const DEFAULT_RUNS = 10_000;

/** How often a log that is no terminal gets a line. */
const LOG_EVERY_MS = 5000;

export async function fuzz(words: string[], flags: Flags, cli: CliContext): Promise<number> {
  const {
    seed = randomInt(10 ** 9),
    time,
    runs = time === undefined ? DEFAULT_RUNS : Infinity,
    bytes,
    out = DEFAULT_OUT,
  } = flags;
  const options = toRunOptions(words, flags, cli);
  const plan = planRun(options, cli.host);
  const campaign = newCampaign();
  cli.print(`Fuzzing with --seed ${seed}\n`);
  const log = cli.isLive
    ? undefined
    : setInterval(() => process.stderr.write(`${describeProgress(campaign)}\n`), LOG_EVERY_MS);
  await withProgress(
    cli,
    (spinner) => [`${spinner} ${describeProgress(campaign)}`],
    () => runCampaign(plan, { seed, bytes, runs, ms: (time ?? Infinity) * 1000 }, campaign),
  ).finally(() => clearInterval(log));

  const file = resolve(out, `fuzz-${seed}.test.tce`);
  const group = `Found by fuzzing with seed ${seed}`;
  const { text, cases } = writeSuite(campaign.discoveries, group, file);
  if (cases.length > 0) writeAtomically(file, text);
  const command = [...cli.invocation, ...rerunWords(plan, [file])];
  cli.print(renderCampaign(campaign, { file, group, cases, command }, cli.colors));
  return cli.signal.aborted ? EXIT.interrupted : isClean(campaign) ? EXIT.passed : EXIT.failed;
}

function isClean({ discoveries, troubled }: Campaign): boolean {
  return discoveries.length === 0 && !troubled.some(({ problem }) => failsRun(problem));
}
