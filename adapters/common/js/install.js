// A build step that installs the current folder's locked packages under another: node install.js FOLDER
// The current folder may be read-only, and its own node_modules would not be part of the cached build.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execaSync } from 'execa';

const [folder = ''] = process.argv.slice(2);
for (const name of ['package.json', 'package-lock.json']) writeFileSync(join(folder, name), readFileSync(name));
const flags = ['--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund'];
process.exitCode = execaSync('npm', ['ci', ...flags], { cwd: folder, stdio: 'inherit', reject: false }).exitCode ?? 1;
