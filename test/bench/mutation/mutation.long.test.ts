import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { checkExplanations } from '../../../bench/mutation/explanations.js';
import { listMutants } from '../../../bench/mutation/mutants.js';
import { bundleDriver, runSuite } from '../../../bench/mutation/trial.js';
import { packagePath } from '../../../harness/support/package-path.js';
import { temporaryFolder } from '../../support/project.js';

const folder = temporaryFolder();
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function write(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

describe('listMutants', () => {
  it('changes one piece of code, and keeps it apart from its neighbours', async () => {
    const mutants = await listMutants([write('sample.ts', '// é\nconst n = a || b || c;\n')]);

    expect(mutants.find(({ change }) => change === 'a || b -> a && b')).toMatchObject({
      line: 'const n = a || b || c;',
      source: '// é\nconst n = (a && b) || c;\n',
    });
  });
});

describe('runSuite', () => {
  it('passes the library as it is, and fails one that breaks a rule', async () => {
    const mutants = await listMutants([packagePath('reference', 'terrace', 'core.ts')]);
    const mutant = mutants.find(({ change }) => change === 'level++ -> level--');

    expect(await runSuite((await bundleDriver(join(folder, 'original'))).driver)).toBe('passed');
    expect(await runSuite((await bundleDriver(join(folder, 'mutant'), mutant)).driver)).toBe('failed');
  });
});

describe('checkExplanations', () => {
  const survivor = { file: '/library/core.ts', line: 'return a;', change: 'a -> b' };
  const explaining = (reason) => write('survivors.yaml', `core.ts:\n  return a;:\n    a -> b: "${reason}"\n`);

  it('accepts a survivor that has a reason', () => {
    expect(checkExplanations([survivor], explaining('Equal.'))).toEqual([]);
  });

  it('complains of a survivor whose reason is blank', () => {
    expect(checkExplanations([survivor], explaining(' '))).toEqual([expect.stringMatching(/^Write a case.*a -> b/)]);
  });

  it('does not let one reason excuse two equal survivors', () => {
    expect(checkExplanations([survivor, survivor], explaining('Equal.'))).toEqual([expect.stringContaining('b (2)')]);
  });

  it('complains of a reason that has no survivor', () => {
    expect(checkExplanations([], explaining('Equal.'))).toEqual([expect.stringMatching(/^No longer survives/)]);
  });
});
