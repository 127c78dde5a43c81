import { readFileSync } from 'node:fs';
import { CONFIG_NAME } from '../config/presets.js';
import { packagePath } from '../support/package-path.js';
import { statedSettings } from './config-text.js';
import type { Driver, Library } from './libraries/library.js';
import { type Files, SCAFFOLD_FOLDER, type Scaffold } from './scaffold.js';

interface Starter {
  /** The file in templates/<language>/ that the user edits. It holds a driver for a toy format. */
  main: string;
  /** The same file, with the call still to be written. */
  blank: string;
  /** The other files in templates/<language>/. */
  others?: string[];
  /** The files of the protocol loop in adapters/common/<language>/, each with its path beside the driver. */
  loop: Record<string, string>;
}

export interface StarterOptions {
  library: Library | undefined;
  /** The suites are a preset's or the user's, so the driver for the toy format would be of no use. */
  isBlank: boolean;
  /** The preset's own driver in this language. */
  example: Files | undefined;
}

const JAVA_LOOP = ['conform/Conform.java', 'conform/Rejection.java', 'conform/Request.java'];

const STARTERS: Record<string, Starter> = {
  js: { main: 'driver.mjs', blank: 'blank.mjs', loop: { 'serve.js': 'serve.mjs' } },
  c: { main: 'driver.c', blank: 'blank.c', loop: { 'conform.h': 'conform.h' } },
  python: { main: 'driver.py', blank: 'blank.py', loop: { 'conform.py': 'conform.py' } },
  go: {
    main: 'main.go',
    blank: 'blank/main.go',
    others: ['go.mod'],
    loop: { 'conform.go': 'conform/conform.go', 'go.mod': 'conform/go.mod' },
  },
  rust: {
    main: 'src/main.rs',
    blank: 'blank.rs',
    others: ['Cargo.toml', 'Cargo.lock'],
    loop: { 'src/lib.rs': 'conform/src/lib.rs', 'Cargo.toml': 'conform/Cargo.toml' },
  },
  java: {
    main: 'Driver.java',
    blank: 'blank/Driver.java',
    loop: Object.fromEntries(JAVA_LOOP.map((file) => [file, file])),
  },
};

export const STARTER_LANGUAGES = Object.keys(STARTERS);

/** No build looks here: Go passes over a folder whose name starts with an underscore. */
const EXAMPLE_FOLDER = '_example';
/** What the templates call the library that they test. */
const PLACEHOLDER_NAME = /"(shout 0\.1\.0|my-library)"/;

/** A driver in one of `STARTER_LANGUAGES`, which depends on the user's library if there is one. */
export function starterScaffold(language: string, { library, isBlank, example }: StarterOptions): Scaffold {
  const { main, blank, others = [], loop } = STARTERS[language] as Starter;
  const read = (path: string): string => readFileSync(packagePath(path), 'utf8');
  const source = read(`templates/${language}/${isBlank ? blank : main}`);
  const plain: Driver = {
    folder: `${SCAFFOLD_FOLDER}/${language}`,
    settings: statedSettings(packagePath('templates', language, CONFIG_NAME), language),
    files: {
      [main]: library ? source.replace(PLACEHOLDER_NAME, () => JSON.stringify(library.name)) : source,
      ...Object.fromEntries(others.map((name) => [name, read(`templates/${language}/${name}`)])),
      ...Object.fromEntries(
        Object.entries(loop).map(([from, to]) => [to, read(`adapters/common/${language}/${from}`)]),
      ),
    },
  };
  const { folder, settings, files } = library?.connect(plain) ?? plain;

  const written: Files = new Map(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
  const advice = [
    library
      ? `The driver depends on ${library.name}. Write the call in ${folder}/${main}, where a comment shows the place.`
      : `Call your library from ${folder}/${main}. If it is in your project, add its whole folder to "sources".`,
  ];
  if (example) {
    for (const [name, content] of example) written.set(`${folder}/${EXAMPLE_FOLDER}/${name}`, content);
    advice.push(`${folder}/${EXAMPLE_FOLDER} shows how the preset calls another library, and formats its answer.`);
  }
  return { settings: { ...settings, cwd: folder }, files: written, advice, check: library?.check };
}
