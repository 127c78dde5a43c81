#!/usr/bin/env node
// Starts the bundled command from V8's compiled code, kept in the user's cache. Compiling it anew takes longer than
// Node's own start. Node does this by itself only from version 22.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { cacheFolderOf } from '../execute/host.js';

const KEPT_VERSIONS = 4;
const RUNS_NO_SUITE = /^(-h|-V|--help|--version|list|init|report|merge|compare|fuzz)$/;

const filename = join(import.meta.dirname, 'command.cjs');
const source = readFileSync(filename, 'latin1');
const folder = join(cacheFolderOf(process.env), 'compiled');
// The bundle's first line holds its hash. V8 itself checks only the source's length.
const cacheFile = join(folder, `${source.match(/^\/\/ (\w+)/)?.[1]}-${process.version}-${process.arch}`);

const cachedData = readCache();
const script = new Script(source, { filename, cachedData });
// The cache holds the functions that have been called, so it is taken after a whole run of a suite.
if ((!cachedData || script.cachedDataRejected) && !process.argv.some((word) => RUNS_NO_SUITE.test(word))) {
  // V8 would drop the code that only the start of a long run uses. A cache is valid only under the usual flags.
  const { setFlagsFromString } = require('node:v8') as typeof import('node:v8');
  setFlagsFromString('--no-flush-bytecode');
  process.on('exit', (code) => {
    try {
      setFlagsFromString('--flush-bytecode');
      if (code < 2) save(script.createCachedData());
    } catch {
      // Without a cache, each start is only slower.
    }
  });
}
// A script has no `import()` of its own, so the bundle calls this one.
script.runInThisContext()(require, filename, import.meta.dirname, (name: string) => import(name));

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cacheFile);
  } catch {
    return undefined;
  }
}

function save(compiled: Buffer): void {
  mkdirSync(folder, { recursive: true });
  const newestFirst = readdirSync(folder)
    .map((name) => join(folder, name))
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
  for (const file of newestFirst.slice(KEPT_VERSIONS)) rmSync(file, { force: true });
  writeFileSync(`${cacheFile}.${process.pid}`, compiled, { flush: true });
  renameSync(`${cacheFile}.${process.pid}`, cacheFile);
}
