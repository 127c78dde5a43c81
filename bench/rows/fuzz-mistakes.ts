// How many of the written mistakes the fuzzer finds in 60 seconds, starting from the small cases.
//
// A mistake is a change to the tests' model of Terrace. The fuzzer's inputs depend on its seed and not on the answers, so
// a run against the model with a mistake is the same as a run against the sound model, up to the first wrong answer. One
// run against the sound model therefore serves every mistake: its inputs are recorded, and a mistake counts as found if
// the model with that mistake answers one of them wrongly. Shrinking is not measured.
import { execFile } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { packagePath } from '../../harness/support/package-path.js';
import { shellQuote } from '../../harness/support/shell-quote.js';
import { loadMistakes } from '../fuzz-mistakes/model.js';
import { smallCases, toSuite } from '../fuzz-mistakes/small-cases.js';
import { type Figure, harness, runOnce } from '../measure.js';
import { RELEASE, releasedCommand } from '../release.js';

const SECONDS = 60;
const SUITE = 'small.test.tce';
const RUN_TYPESCRIPT = ['--import', import.meta.resolve('tsx')];

export async function fuzzMistakes(folder: string): Promise<Figure[]> {
  writeFileSync(join(folder, SUITE), toSuite(smallCases()));
  const ourRecord = recordRun(harness(), folder);
  const releasedRecord = recordRun(releasedCommand(), folder);
  const [ours, released] = await Promise.all([listMissed(ourRecord), listMissed(releasedRecord)]);
  console.error(['We missed:', ...ours].join('\n  '));
  console.error([`${RELEASE} missed:`, ...released].join('\n  '));

  const total = (await loadMistakes()).length;
  return [
    {
      work: `mistakes that fuzzing finds in ${SECONDS} s, from the small Terrace cases`,
      ours: `${total - ours.length} of ${total}`,
      beside: `${RELEASE}: ${total - released.length} of ${total}`,
      result: `${ours.length} missed, against ${released.length}`,
    },
  ];
}

/** Fuzzes the sound model against the JS reference. Returns the folder that holds the inputs that it was asked. */
function recordRun(start: string[], folder: string): string {
  const record = mkdtempSync(join(folder, 'record-'));
  const driver = [process.execPath, ...RUN_TYPESCRIPT, packagePath('bench/fuzz-mistakes/driver.ts')];
  const target = ['--preset', 'terrace', '--command', shellQuote(driver), '--protocol', 'persistent'];
  // The model is no library, and may be slow on a large input.
  const limits = ['--seed', '1', '--time', String(SECONDS), '--timeout', '20000'];
  runOnce({ command: [...start, 'fuzz', ...target, ...limits, SUITE], cwd: folder, env: { RECORD: record } });
  return record;
}

/** This takes about as long as the run did, so each record gets a process of its own. */
async function listMissed(record: string): Promise<string[]> {
  const script = packagePath('bench/fuzz-mistakes/list-missed.ts');
  const { stdout } = await promisify(execFile)(process.execPath, [...RUN_TYPESCRIPT, script, record]);
  return JSON.parse(stdout);
}
