// Runs a user's loader in a process of its own, since loading is synchronous and importing a module is not.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { serialize } from 'node:v8';
import { finishWork, watch } from '../../../adapters/common/js/uncaught.js';
import { throwIfAny } from '../../support/errors.js';
import { readTextFile } from '../../support/text-file.js';
import { withValuesAsJson } from './case-values.js';
import type { LoaderContext, LoaderResult } from './types.js';

const [module = '', root = '', resultFile = ''] = process.argv.slice(2);
const files = new Set<string>();
const folders = new Set<string>();

// A watch and a merge must know what the cases were made from, however the loader reads it.
notePaths(fs, ['readFileSync', 'readFile', 'createReadStream', 'openSync'], files);
notePaths(fs.promises, ['readFile', 'open'], files);
notePaths(fs, ['readdirSync', 'readdir', 'opendirSync'], folders);
notePaths(fs.promises, ['readdir', 'opendir'], folders);
syncBuiltinESMExports();

try {
  const { given, cases } = await watch(fail, collectCases);
  await finishWork();
  if (Array.isArray(given) && given.length !== cases.length) {
    const fix = 'Await the work that adds them: forEach does not wait for an async function, and for...of does.';
    throw new Error(`its list of cases changed after it was returned\n${fix}`);
  }
  end({ cases, files: [...files], folders: [...folders] });
} catch (error) {
  fail(error);
}

function fail(error: unknown): void {
  const message = error instanceof Error ? error.message : typeof error === 'string' ? error : inspect(error);
  end({ error: message, line: lineInModule(error) });
}

function end(result: LoaderResult): void {
  fs.writeFileSync(resultFile, serialize(result));
  // An interval or a socket that the loader left open must not hold the run up.
  process.exit(0);
}

async function collectCases(): Promise<{ given: unknown; cases: unknown[] }> {
  const { default: loader } = await import(pathToFileURL(module).href);
  const context: LoaderContext = { root, read, readBytes };
  const given = await (typeof loader === 'function' ? loader(context) : loader);
  if (typeof given !== 'object' || !(given?.[Symbol.iterator] ?? given?.[Symbol.asyncIterator])) {
    const fix = 'Export a list, or a function that returns or yields cases: see docs/guides/existing-suites.md.';
    throw new Error(`its default export gives no list of cases\n${fix}`);
  }
  const cases: unknown[] = [];
  for await (const one of given) cases.push(withValuesAsJson(one, cases.length + 1));
  return { given, cases };
}

function read(path: string): string {
  const { text, errors } = readTextFile(resolve(root, path));
  throwIfAny(errors);
  return text.replaceAll('\r\n', '\n');
}

function readBytes(path: string): Buffer {
  return fs.readFileSync(resolve(root, path));
}

function notePaths<Api extends object>(api: Api, names: (keyof Api)[], paths: Set<string>): void {
  for (const name of names) {
    api[name] = new Proxy(api[name] as (...args: unknown[]) => unknown, {
      apply(original, self, args) {
        const [path] = args;
        if (typeof path === 'string') paths.add(resolve(path));
        if (path instanceof URL && path.protocol === 'file:') paths.add(fileURLToPath(path));
        return Reflect.apply(original, self, args);
      },
    }) as Api[keyof Api];
  }
}

function lineInModule(error: unknown): number | undefined {
  const stack = (error instanceof Error && error.stack) || '';
  const real = fs.realpathSync(module);
  const after = stack.split(`${pathToFileURL(real).href}:`)[1] ?? stack.split(`${real}:`)[1];
  return Number.parseInt(after ?? '', 10) || undefined;
}
