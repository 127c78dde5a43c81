import { readFileSync } from 'node:fs';
import { CONFIG_NAME } from '../config/presets.js';
import { ConformError, quote } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { packagePath } from '../support/package-path.js';
import { SCAFFOLD_FOLDER, type Scaffold } from './scaffold.js';

interface Starter {
  /** The files in templates/<language>/. The first is the one that the user edits. */
  own: string[];
  /** The files of the protocol loop in adapters/common/<language>/, each with its path beside the driver. */
  loop: Record<string, string>;
}

const JAVA_LOOP = ['conform/Conform.java', 'conform/Rejection.java', 'conform/Request.java'];

const STARTERS = new Map<string, Starter>([
  ['js', { own: ['driver.mjs'], loop: { 'serve.js': 'serve.mjs' } }],
  ['c', { own: ['driver.c'], loop: { 'conform.h': 'conform.h' } }],
  ['python', { own: ['driver.py'], loop: { 'conform.py': 'conform.py' } }],
  ['go', { own: ['main.go', 'go.mod'], loop: { 'conform.go': 'conform/conform.go', 'go.mod': 'conform/go.mod' } }],
  [
    'rust',
    {
      own: ['src/main.rs', 'Cargo.toml', 'Cargo.lock'],
      loop: { 'src/lib.rs': 'conform/src/lib.rs', 'Cargo.toml': 'conform/Cargo.toml' },
    },
  ],
  ['java', { own: ['Driver.java'], loop: Object.fromEntries(JAVA_LOOP.map((file) => [file, file])) }],
]);

/** A config, a first suite and a driver for a toy format, which pass as they are. */
export function starterScaffold(language: string): { scaffold: Scaffold; advice: string } {
  const starter = STARTERS.get(language);
  if (!starter) {
    const fix = suggest(language, STARTERS.keys(), 'languages');
    throw new ConformError({ cause: `unknown language ${quote(language)}`, fix });
  }
  const driverFolder = `${SCAFFOLD_FOLDER}/${language}`;
  const copies: [to: string, from: string][] = [
    [CONFIG_NAME, `templates/${language}/${CONFIG_NAME}`],
    [`${SCAFFOLD_FOLDER}/first.test.tce`, 'templates/first.test.tce'],
    ...starter.own.map((name): [string, string] => [`${driverFolder}/${name}`, `templates/${language}/${name}`]),
    ...Object.entries(starter.loop).map(([from, to]): [string, string] => [
      `${driverFolder}/${to}`,
      `adapters/common/${language}/${from}`,
    ]),
  ];
  return {
    scaffold: new Map(copies.map(([to, from]) => [to, readFileSync(packagePath(from))])),
    advice: `Then call your library from ${driverFolder}/${starter.own[0]}, and add its whole folder to "sources".`,
  };
}
