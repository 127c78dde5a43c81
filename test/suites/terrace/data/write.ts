// Writes the generated files of suites/terrace anew: npm run suite-data
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { generateFiles } from './files.js';

const suite = join(import.meta.dirname, '../../../../suites/terrace');
const files = generateFiles();

rmSync(join(suite, 'data'), { recursive: true, force: true });
for (const [path, text] of files) {
  mkdirSync(dirname(join(suite, path)), { recursive: true });
  writeFileSync(join(suite, path), text);
}
console.log(`Wrote ${files.size} files in ${suite}`);
