import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.js';

const HARNESS = join(ROOT, 'harness');

function sourcesUnder(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => {
      const text = readFileSync(join(folder, name), 'utf8');
      const imports = [...text.matchAll(/(?:from |import\()'(\.[^']+)'/g)].map(([, path]) =>
        join(folder, dirname(name), path),
      );
      return { name, part: name.split(sep)[0], text, imports };
    });
}

test("the engine's folders import only from those above them in the documented table", () => {
  const table = readFileSync(join(ROOT, 'docs/background/architecture.md'), 'utf8').match(
    /## The engine(.*?)\n## /s,
  )[1];
  const rows = [...table.matchAll(/^\| (`.*?) \|/gm)].map(([, cell]) => cell.match(/[\w.-]+/g));
  const rankOf = (part) => rows.findIndex((row) => row.includes(part));
  const wrong = sourcesUnder(HARNESS).flatMap(({ name, part, imports }) =>
    imports
      .map((path) => relative(HARNESS, path).split(sep)[0])
      .filter((target) => rankOf(part) < 0 || (target !== part && rankOf(target) >= rankOf(part)))
      .map((target) => `${name} imports ${target}`),
  );
  expect(wrong).toEqual([]);
});

test('no imports form a circle, even of types', () => {
  const imports = new Map(
    sourcesUnder(HARNESS).map(({ name, imports }) => [
      name,
      imports.map((path) => relative(HARNESS, path).replace(/js$/, 'ts')),
    ]),
  );
  const checked = new Set();
  const circles = [];
  const visit = (name, chain) => {
    if (chain.includes(name)) circles.push([...chain.slice(chain.indexOf(name)), name].join(' -> '));
    if (checked.has(name)) return;
    checked.add(name);
    for (const next of imports.get(name) ?? []) visit(next, [...chain, name]);
  };
  for (const name of imports.keys()) visit(name, []);
  expect(circles).toEqual([]);
});

test('only the entry points touch arguments, the environment and the exit code', () => {
  // A worker is the entry point of its own process, and where Windows lives is no setting of a run.
  const touching = sourcesUnder(HARNESS).filter(
    ({ name, text }) => !name.endsWith('.worker.ts') && /process\.(argv|env(?!\.SystemRoot)|exit)/.test(text),
  );
  expect(new Set(touching.map(({ part }) => part))).toEqual(new Set(['cli', 'index.ts', 'vitest.ts']));
});

test('the engine names no format of a preset', () => {
  expect(
    sourcesUnder(HARNESS)
      .filter(({ text }) => /editorconfig|\bidv\b/i.test(text))
      .map(({ name }) => name),
  ).toEqual([]);
});

test('the reference libraries import nothing from outside their folder', () => {
  const reference = join(ROOT, 'reference');
  expect(
    sourcesUnder(reference)
      .flatMap(({ imports }) => imports)
      .filter((path) => !path.startsWith(reference)),
  ).toEqual([]);
});
