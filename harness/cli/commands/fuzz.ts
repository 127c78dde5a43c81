import { randomInt } from 'node:crypto';
import { resolve } from 'node:path';
import { withoutUnrelatedPreset } from '../../fuzz/default-preset.js';
import { type Finding, failuresOf } from '../../fuzz/findings/findings.js';
import { fuzz as runFuzzer } from '../../fuzz/fuzz.js';
import { type FuzzRun, fuzzVerdict, newFuzzRun } from '../../fuzz/fuzz-run.js';
import { describeProgress, renderRun, type WrittenCase } from '../../fuzz/output/render.js';
import { inWrittenOrder, writeSuite } from '../../fuzz/output/write-suite.js';
import { loadCases } from '../../plan/load-cases.js';
import { type Plan, planRun } from '../../plan/plan.js';
import { rerunWords } from '../../plan/rerun-words.js';
import { printableLines } from '../../support/printable.js';
import type { CliContext } from '../context.js';
import { EXIT } from '../context.js';
import { DEFAULT_OUT, type Flags } from '../flags.js';
import { withProgress } from '../progress.js';
import { toRunOptions } from '../run-options.js';

export const DEFAULT_RUNS = 10_000;
export const DEFAULT_SHRINK_SECONDS = 20;

/** How often progress is printed when the output is not a terminal. */
const LOG_EVERY_MS = 5000;

export async function fuzz(words: string[], flags: Flags, cli: CliContext): Promise<number> {
  const {
    seed = randomInt(10 ** 9),
    time = Infinity,
    runs = time === Infinity ? DEFAULT_RUNS : Infinity,
    shrinkTime = DEFAULT_SHRINK_SECONDS,
    bytes,
    out = DEFAULT_OUT,
  } = flags;
  const plan = withoutUnrelatedPreset(planRun(toRunOptions(words, flags, cli), cli.host));
  const run = newFuzzRun();
  const preset = plan.defaultPreset ? `, on the ${plan.defaultPreset} preset as there is no conformance.yaml` : '';
  cli.print(`Fuzzing with --seed ${seed}${preset}\n`);
  for (const warning of plan.warnings) cli.print(`${cli.colors.yellow('warning:')} ${printableLines(warning)}\n`);
  const log = cli.isLive
    ? undefined
    : setInterval(() => process.stderr.write(`${describeProgress(run)}\n`), LOG_EVERY_MS);
  await withProgress(
    cli,
    (spinner) => [`${spinner} ${describeProgress(run)}`],
    () => runFuzzer(plan, { seed, bytes, runs, searchMs: time * 1000, shrinkMs: shrinkTime * 1000 }, run),
  ).finally(() => clearInterval(log));

  const written = run.findings.length > 0 ? writeFindings(run, plan, { out, seed }, cli) : [];
  const verdict = cli.signal.aborted ? 'interrupted' : fuzzVerdict(run);
  cli.print(renderRun(run, written, verdict, cli.colors));
  return EXIT[verdict];
}

/** The suite is read back, so that the ids and lines that are printed are those that a run will give. */
function writeFindings(
  run: FuzzRun,
  plan: Plan,
  { out, seed }: { out: string; seed: number },
  cli: CliContext,
): WrittenCase[] {
  const file = writeSuite(run, plan, resolve(out), seed);
  const findings = inWrittenOrder(run.findings);
  const { named } = loadCases(plan.config, { ...plan.options, suites: [file] }, plan.host);
  return named.map((testCase, index) => {
    const finding = findings[index] as Finding;
    return { finding, testCase, command: [...cli.invocation, ...rerunWords(planToRerun(finding, plan), [file])] };
  });
}

/** A fault of the reference alone is not shown by running the user's own program. */
function planToRerun(finding: Finding, plan: Plan): Plan {
  const failing = failuresOf(finding).map(({ participant }) => participant.implementation);
  if (failing.some((implementation) => plan.implementations.includes(implementation))) return plan;
  const { config, preset, from, timeout, maxOutput, tags } = plan.options;
  return { ...plan, options: { config, preset, from, timeout, maxOutput, tags } };
}
