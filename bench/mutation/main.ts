// npm run mutation: does the Terrace suite notice each small change to reference/terrace?
import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { packagePath } from '../../harness/support/package-path.js';
import { checkExplanations } from './explanations.js';
import { listMutants, type Mutant } from './mutants.js';
import { bundleDriver, runSuite, type Verdict } from './trial.js';

const scratch = await mkdtemp(join(tmpdir(), 'terrace-mutation-'));
try {
  const complaints = await measure();
  for (const complaint of complaints) console.error(complaint);
  process.exitCode = complaints.length > 0 ? 1 : 0;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
} finally {
  await rm(scratch, { recursive: true, force: true });
}

async function measure(): Promise<string[]> {
  const original = await bundleDriver(join(scratch, 'original'));
  if ((await runSuite(original.driver)) !== 'passed') throw new Error('The suite fails before any mutation.');

  const library = packagePath('reference', 'terrace');
  const mutants = await listMutants(original.sources.filter((file) => file.startsWith(library)));
  console.log(`Running the suite on ${mutants.length} mutants`);
  const verdicts = await judgeAll(mutants);

  const survivors = mutants.filter((_, index) => verdicts[index] === 'passed');
  const caught = verdicts.filter((verdict) => verdict !== 'passed').sort();
  console.log(`${caught.length} of ${mutants.length} caught (${((100 * caught.length) / mutants.length).toFixed(1)}%)`);
  for (const kind of new Set(caught)) console.log(`  ${kind}: ${caught.filter((other) => other === kind).length}`);
  console.log(`${survivors.length} survived`);
  return checkExplanations(survivors, packagePath('bench', 'mutation', 'survivors.yaml'));
}

async function judgeAll(mutants: Mutant[]): Promise<Verdict[]> {
  // All trials end before an error is thrown, so that none is left writing into the scratch folder.
  const limit = pLimit(availableParallelism());
  const trials = mutants.map((mutant, index) =>
    limit(async () => runSuite((await bundleDriver(join(scratch, `${index}`), mutant)).driver)),
  );
  await Promise.allSettled(trials);
  return Promise.all(trials);
}
