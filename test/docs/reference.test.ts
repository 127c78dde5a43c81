// `npm test -- docs/reference -u` writes these pages again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { flagsReference } from '../../scripts/reference/flags.js';
import { resultsReference } from '../../scripts/reference/results.js';
import { settingsReference } from '../../scripts/reference/settings.js';
import { ROOT } from '../support/cli.js';

const GENERATED = /(<!-- generated: (\S+) -->\n).*?(<!-- end -->)/gs;

test.for([
  ['flags', () => ({ flags: flagsReference() })],
  ['settings', settingsReference],
  ['results', resultsReference],
])('the reference for the %s is what the code declares', async ([name, generate]) => {
  const file = join(ROOT, `docs/reference/${name}.md`);
  const page = readFileSync(file, 'utf8');
  const parts = generate();
  expect([...page.matchAll(GENERATED)].map(([, , marker]) => marker)).toEqual(Object.keys(parts));
  const current = page.replace(GENERATED, (_, start, marker, end) => `${start}\n${parts[marker]}\n\n${end}`);
  await expect(current).toMatchFileSnapshot(file);
});
