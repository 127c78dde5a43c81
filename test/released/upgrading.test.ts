import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';
import { CORRECTIONS } from './corrections.js';

test('the page on upgrading lists just the corrections that are tested, under the last release that was wrong', () => {
  const page = readFileSync(join(ROOT, 'docs/upgrading.md'), 'utf8');
  const listed = page.split(/^## /m).flatMap((section) => {
    const release = section.match(/^.*\((\w+)\)\n/)?.[1];
    return [...section.matchAll(/^### (.*)/gm)].map(([, heading]) => `${release}: ${heading}`);
  });
  expect(listed.sort()).toEqual(CORRECTIONS.map(({ wrongIn, heading }) => `${wrongIn.at(-1)}: ${heading}`).sort());
});
