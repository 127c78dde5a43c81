// Tells --watch which files the function loads or reads. Without a watch it does nothing.
import fs from 'node:fs';
import { createRequire, syncBuiltinESMExports } from 'node:module';
import { isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDER_VARIABLE = 'TERRACE_CONFORM_LOADED_FILES';
const { openSync, writeSync } = fs;

/** The log has one JSON value on each line: first who writes it, and then the paths. */
let log = 0;
const seen = new Set();

/** @param {string} target */
export function recordLoadedFiles(target) {
  const folder = process.env[FOLDER_VARIABLE];
  if (!folder) return;
  delete process.env[FOLDER_VARIABLE];
  const startedMs = Date.now();
  log = openSync(join(folder, `${process.pid}-${startedMs}.jsonl`), 'a');
  writeSync(log, `${JSON.stringify({ cwd: process.cwd(), target, startedMs })}\n`);

  recordScripts();
  for (const owner of [fs, fs.promises]) {
    for (const name of ['readFile', 'readFileSync']) spyOn(owner, name, record);
    for (const name of ['open', 'openSync']) spyOn(owner, name, recordIfRead);
  }
  spyOn(process, 'dlopen', (_, file) => record(file));
  syncBuiltinESMExports();
}

/** Only the inspector sees every script. Module hooks miss some mixtures of `import` and `require`. */
function recordScripts() {
  if (!process.features.inspector) return;
  /** @type {typeof import('node:inspector')} */
  const { Session } = createRequire(import.meta.url)('node:inspector');
  const session = new Session();
  session.connect();
  for (const event of ['Debugger.scriptParsed', 'Debugger.scriptFailedToParse']) {
    session.on(event, ({ params: { url } }) => {
      if (url.startsWith('file:///')) record(new URL(url));
      else if (isAbsolute(url)) record(url);
    });
  }
  session.post('Debugger.enable');
  session.post('Debugger.setSkipAllPauses', { skip: true });
}

/** @type {(owner: object, name: string, spy: (...args: unknown[]) => void) => void} */
function spyOn(owner, name, spy) {
  const original = Reflect.get(owner, name);
  if (!original) return;
  const proxy = new Proxy(original, {
    apply(target, self, args) {
      spy(...args);
      return Reflect.apply(target, self, args);
    },
  });
  Reflect.set(owner, name, proxy);
}

/** @type {(file: unknown, flags: unknown) => void} */
function recordIfRead(file, flags) {
  const hasFlags = typeof flags === 'string' || typeof flags === 'number';
  if (!hasFlags || flags === 'r' || flags === fs.constants.O_RDONLY) record(file);
}

/** @param {unknown} file A path, a URL or a file descriptor. */
function record(file) {
  const name = file instanceof URL && file.protocol === 'file:' ? fileURLToPath(file) : file;
  if (typeof name !== 'string' && !Buffer.isBuffer(name)) return;
  const path = resolve(name.toString());
  if (seen.has(path)) return;
  seen.add(path);
  writeSync(log, `${JSON.stringify(path)}\n`);
}
