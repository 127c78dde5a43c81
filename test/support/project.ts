import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export function temporaryFolder() {
  return realpathSync(mkdtempSync(join(tmpdir(), 'conform test ')));
}

/** A folder, with a space in its path, that holds these files until the test ends. An object is saved as JSON. */
export function project(files = {}) {
  const cwd = temporaryFolder();
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const path = (name) => join(cwd, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    const isText = typeof content === 'string' || Buffer.isBuffer(content);
    writeFileSync(path(name), isText ? content : JSON.stringify(content, null, 1));
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  // Node parses extra certificates at every start, and these projects never use the network.
  const env = { TERRACE_CONFORM_CACHE: path('.cache'), NODE_EXTRA_CA_CERTS: undefined };
  return { cwd, env, path, write, read: (name) => readFileSync(path(name), 'utf8') };
}
