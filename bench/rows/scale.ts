import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeRequest } from '../../harness/execute/frames.js';
import type { Case } from '../../harness/suite/case.js';
import { writeBlock } from '../../harness/suite/escapes.js';
import { shellQuote } from '../../harness/support/shell-quote.js';
import { formatDuration } from '../../harness/support/words.js';
import { bareDrivers, terracePlan } from '../drivers.js';
import { type Figure, harness, type Measurement, type Subject, sideBySide, times } from '../measure.js';

const SMALL_BYTES = 100;
const PRINT_PEAK = 'process.on("exit", () => console.log("peak", process.resourceUsage().maxRSS));';

/** The bundled suite's small cases, over and over, each stating its output. */
export async function scale(folder: string): Promise<Figure[]> {
  const plan = terracePlan();
  const small = plan.cases.filter(({ input, compare }) => input.length <= SMALL_BYTES && compare === 'text');
  const repeated = (count: number): Case[] =>
    Array.from({ length: count }, (_, index) => small[index % small.length] as Case);
  writeFileSync(join(folder, 'peak.cjs'), PRINT_PEAK);
  const runOf = (count: number): Subject => {
    writeFileSync(
      join(folder, `${count}.tce`),
      `#schema test\ndescribe Many\n${repeated(count).map(writeCase).join('')}`,
    );
    const command = harness('--preset', 'terrace', '--require-all', `${count}.tce`).toSpliced(
      1,
      0,
      '--require',
      './peak.cjs',
    );
    return { command, cwd: folder };
  };

  const frames = join(folder, 'frames');
  writeFileSync(
    frames,
    Buffer.concat(repeated(100_000).map((question, id) => encodeRequest({ id, question }, undefined))),
  );
  const jobs = (await bareDrivers(plan)).map(
    ({ setUp, command }) =>
      `(${setUp}\nexec ${shellQuote(command)} < ${shellQuote([frames])} > /dev/null) & jobs="$jobs $!"`,
  );
  const { large, tenth, alone } = sideBySide(5, {
    large: runOf(100_000),
    tenth: runOf(10_000),
    alone: { command: ['sh', '-ec', `${jobs.join('\n')}\nfor job in $jobs; do wait $job; done`] },
  });
  const describe = (run: Measurement): string => `${formatDuration(run.ms)}, ${Math.round(megabytes(run))} MB`;
  const [timeGrowth, memoryGrowth] = [large.ms / tenth.ms, megabytes(large) / megabytes(tenth)];
  return [
    {
      work: '100,000 small cases, five languages',
      ours: describe(large),
      beside: `the drivers alone: ${formatDuration(alone.ms)}`,
      result: `${times(large.ms / alone.ms)} their time`,
      target: 'at most 3×, under 500 MB',
      met: large.ms / alone.ms <= 3 && megabytes(large) < 500,
    },
    {
      work: 'that run',
      ours: describe(large),
      beside: `10,000 cases: ${describe(tenth)}`,
      result: `${times(timeGrowth)} the time, ${times(memoryGrowth)} the memory`,
      target: 'at most 10× each',
      met: timeGrowth <= 10 && memoryGrowth <= 10,
    },
  ];
}

function writeCase({ key, input, expectation }: Case, index: number): string {
  const block = (bytes: Buffer): string =>
    writeBlock(bytes)
      .map((line) => `   ${line}\n`)
      .join('');
  const output = expectation.kind === 'output' ? `  output\n${block(expectation.bytes)}` : '';
  return ` it case ${index}\n  key ${key}\n  input\n${block(input)}${output}`;
}

function megabytes({ stdout }: Measurement): number {
  return (Number(stdout.match(/^peak (\d+)/m)?.[1]) * 1024) / 1e6;
}
