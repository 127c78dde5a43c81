import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../../harness/support/package-path.js';
import { cases, passes } from './cases.js';
import { generateFiles } from './data/files.js';

const folder = packagePath('suites/terrace');

describe('the Terrace suite', () => {
  it('states an output in every case, for every implementation', () => {
    const partial = cases.filter(
      ({ expectation, packages, skip }) => expectation.kind !== 'output' || packages || skip,
    );
    expect(partial.map(({ id }) => id)).toEqual([]);
  });

  it('states no output as a pattern, which would cost every run a process', () => {
    const inexact = cases.filter(({ compare }) => compare !== 'text' && compare !== 'bytes');
    expect(inexact.map(({ id }) => id)).toEqual([]);
  });

  it('asks no question twice', () => {
    const lastToAsk = new Map(cases.map(({ id, key, input }) => [`${key} ${input}`, id]));
    const distinct = new Set(lastToAsk.values());
    expect(cases.map(({ id }) => id).filter((id) => !distinct.has(id))).toEqual([]);
  });

  it('tags a case large exactly when its input has over 4,096 bytes', () => {
    const mistagged = cases.filter(({ tags, input }) => tags.includes('large') !== input.length > 4096);
    expect(mistagged.map(({ id }) => id)).toEqual([]);
  });

  it('agrees with a model of the rules', () => {
    expect(cases.filter((testCase) => !passes(testCase)).map(({ id }) => id)).toEqual([]);
  });
});

describe('its generated files', () => {
  it('are what data/write.ts writes, and no more', () => {
    const files = generateFiles();
    const stored = readdirSync(join(folder, 'data'), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'));
    expect([...stored, 'depth.test.tce', 'shapes.test.tce', 'sizes.test.tce'].sort()).toEqual([...files.keys()].sort());
    const stale = [...files].filter(([path, text]) => readFileSync(join(folder, path), 'utf8') !== text);
    expect(stale.map(([path]) => path)).toEqual([]);
  });
});
