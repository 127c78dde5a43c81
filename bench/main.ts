// npm run bench [-- row...]: measures each row beside its peer, and prints a Markdown table.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Figure } from './measure.js';
import { builds } from './rows/builds.js';
import { cores } from './rows/cores.js';
import { ctest } from './rows/ctest.js';
import { editLoop } from './rows/edit-loop.js';
import { fuzzMistakes } from './rows/fuzz-mistakes.js';
import { fuzzing } from './rows/fuzzing.js';
import { loading } from './rows/loading.js';
import { scale } from './rows/scale.js';
import { suite } from './rows/suite.js';
import { native, python } from './rows/toml-test.js';

type Row = (folder: string) => Figure[] | Promise<Figure[]>;

const ROWS = new Map<string, Row>(
  Object.entries({
    native,
    python,
    scale,
    suite,
    'edit-loop': editLoop,
    builds,
    loading,
    ctest,
    cores,
    fuzzing,
    mistakes: fuzzMistakes,
  }),
);

const names = process.argv.length > 2 ? process.argv.slice(2) : [...ROWS.keys()];
if (!names.every((name) => ROWS.has(name))) {
  console.error(`The rows are: ${[...ROWS.keys()].join(', ')}`);
  process.exit(2);
}

const figures: Figure[] = [];
for (const name of names) {
  console.error(`Measuring ${name}...`);
  const folder = mkdtempSync(join(tmpdir(), 'terrace-conform-bench-'));
  try {
    figures.push(...((await ROWS.get(name)?.(folder)) ?? []));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, ${process.platform}, Node ${process.version}\n`);
console.log('| work | ours | beside | result |\n| --- | --- | --- | --- |');
for (const { work, ours, beside, result } of figures) {
  console.log(`| ${[work, ours, beside, result].join(' | ')} |`);
}
