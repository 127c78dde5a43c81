import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { encodeRequest } from '../../harness/execute/protocol/frames.js';
import type { Case } from '../../harness/suite/case.js';
import { writeBlock } from '../../harness/suite/escapes.js';
import { shellQuote } from '../../harness/support/shell-quote.js';
import { formatDuration } from '../../harness/support/words.js';
import { type BareDriver, bareDrivers, terracePlan } from '../drivers.js';
import { type Figure, harness, type Measurement, type Subject, sideBySide, times } from '../measure.js';

const SMALL_BYTES = 100;
const PRINT_PEAK =
  'if (require("worker_threads").isMainThread) process.on("exit", () => console.log("peak", process.resourceUsage().maxRSS));';

/** The bundled suite's small cases over and over. */
export async function scale(folder: string): Promise<Figure[]> {
  const plan = terracePlan();
  const drivers = await bareDrivers(plan);
  const small = plan.cases.filter(({ input, compare }) => input.length <= SMALL_BYTES && compare === 'text');
  writeFileSync(join(folder, 'peak.cjs'), PRINT_PEAK);
  const { all, tenth, alone } = sideBySide(5, {
    all: throughHarness(repeated(small, 100_000), join(folder, 'all.tce')),
    tenth: throughHarness(repeated(small, 10_000), join(folder, 'tenth.tce')),
    alone: driversAlone(repeated(small, 100_000), drivers, join(folder, 'frames')),
  });
  return [
    {
      work: '100,000 small cases, five languages',
      ours: describe(all),
      beside: `10,000 cases: ${describe(tenth)}`,
      result: `${times(all.ms / tenth.ms)} the time, ${times(megabytes(all) / megabytes(tenth))} the memory`,
    },
    {
      work: 'the same',
      ours: formatDuration(all.ms),
      beside: `the drivers alone: ${formatDuration(alone.ms)}`,
      result: `${times(all.ms / alone.ms)} their time`,
    },
  ];
}

function repeated(cases: readonly Case[], count: number): Case[] {
  return Array.from({ length: count }, (_, index) => cases[index % cases.length] as Case);
}

function throughHarness(cases: readonly Case[], suite: string): Subject {
  writeFileSync(suite, `#schema test\ndescribe Many\n${cases.map(writeCase).join('')}`);
  const command = harness('--preset', 'terrace', '--require-all', suite).toSpliced(1, 0, '--require', './peak.cjs');
  return { command, cwd: dirname(suite) };
}

function driversAlone(cases: readonly Case[], drivers: readonly BareDriver[], frames: string): Subject {
  writeFileSync(frames, Buffer.concat(cases.flatMap((question, id) => encodeRequest({ id, question }, undefined))));
  const jobs = drivers.map(
    ({ setUp, command }) =>
      `(${setUp}\nexec ${shellQuote(command)} < ${shellQuote([frames])} > /dev/null) & jobs="$jobs $!"`,
  );
  return { command: ['sh', '-ec', `${jobs.join('\n')}\nfor job in $jobs; do wait $job; done`] };
}

function writeCase({ key, input, expectation }: Case, index: number): string {
  const block = (bytes: Buffer): string =>
    writeBlock(bytes)
      .map((line) => `   ${line}\n`)
      .join('');
  const output = expectation.kind === 'output' ? `  output\n${block(expectation.bytes)}` : '';
  return ` it case ${index}\n  key ${key}\n  input\n${block(input)}${output}`;
}

function describe(run: Measurement): string {
  return `${formatDuration(run.ms)}, ${Math.round(megabytes(run))} MB`;
}

function megabytes({ stdout }: Measurement): number {
  return (Number(stdout.match(/^peak (\d+)/m)?.[1]) * 1024) / 1e6;
}
