#!/usr/bin/env node
// Starts the bundled command from V8's compiled code, kept in the user's cache. Compiling it anew takes longer than
// Node's own start. Node does this by itself only from version 22.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { cacheFolderOf } from '../execute/host.js';

const KEPT_VERSIONS = 4;

const filename = join(import.meta.dirname, 'command.cjs');
const source = readFileSync(filename, 'latin1');
const folder = join(cacheFolderOf(process.env), 'compiled');
// The bundle's first line holds its hash. V8 itself checks only the source's length.
const cacheFile = join(folder, `${source.match(/^\/\/ (\w+)/)?.[1]}-${process.version}-${process.arch}`);

// A script has no `import()` of its own, so the bundle calls this one.
(loadCompiled() ?? compile()).runInThisContext()(
  require,
  filename,
  import.meta.dirname,
  (name: string) => import(name),
);

function loadCompiled(): Script | undefined {
  try {
    const script = new Script(source, { filename, cachedData: readFileSync(cacheFile) });
    return script.cachedDataRejected ? undefined : script;
  } catch {
    return undefined;
  }
}

function compile(): Script {
  const { setFlagsFromString } = require('node:v8') as typeof import('node:v8');
  // Otherwise a function is compiled only when it is first called, and the cache would hold few.
  setFlagsFromString('--no-lazy');
  // The offset keeps V8 from reusing the lazy compilation that a rejected cache has just caused.
  const script = new Script(source, { filename, columnOffset: 1 });
  setFlagsFromString('--lazy');
  try {
    save(script.createCachedData());
  } catch {
    // Without a cache, each start is only slower.
  }
  return script;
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
