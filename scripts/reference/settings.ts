import {
  COMMON_SETTINGS,
  FUNCTION_SETTINGS,
  KIND_SETTINGS,
  PROGRAM_SETTINGS,
  REQUIREMENT_SETTINGS,
  settingsWith,
} from '../../harness/config/implementation-settings.js';
import { configSettings, FUZZ_SETTINGS } from '../../harness/config/schema.js';
import { KNOWN_FAILURE_SETTINGS } from '../../harness/known-failures/read.js';
import { jsonSchemaOf } from '../../harness/settings/schemas.js';
import { type Setting, type SettingsTable, settingName } from '../../harness/settings/table.js';
import {
  corpusSettings,
  dataSettings,
  loaderSettings,
  PIN_SETTINGS,
  suiteSettings,
} from '../../harness/suite/source-settings.js';
import { code, codeList, prose, table } from './markdown.js';

const HEADER = ['setting', 'default', 'meaning'];

/** Each table of the page, by the name of its marker. */
export function settingsReference(): Record<string, string> {
  const inDefaults = Object.entries<Setting>(settingsWith('inDefaults')).map(([key, one]) => settingName(key, one));
  return {
    config: table(HEADER, [...rowsOf(configSettings('.')), ...rowsOf(FUZZ_SETTINGS, 'fuzz.')]),
    implementation: table(HEADER, [
      ...rowsOf({ ...KIND_SETTINGS, ...COMMON_SETTINGS }),
      ...rowsOf(REQUIREMENT_SETTINGS, 'requires.'),
    ]),
    program: table(HEADER, rowsOf(PROGRAM_SETTINGS)),
    function: table(HEADER, rowsOf(FUNCTION_SETTINGS)),
    defaults: `${code('defaults')} may hold ${codeList(inDefaults)}.`,
    source: sourceTables(),
    'known-failure': table(HEADER, rowsOf(KNOWN_FAILURE_SETTINGS)),
  };
}

/** One table for each set of kinds, so that a setting which several kinds share is described once. */
function sourceTables(): string {
  const kinds = {
    suite: suiteSettings('.'),
    inputs: corpusSettings('.'),
    data: dataSettings('.'),
    loader: loaderSettings('.'),
  };
  const rows = Object.entries(kinds).flatMap(([kind, settings]) =>
    [...rowsOf(settings), ...rowsOf(PIN_SETTINGS, 'from.')].map((row) => ({ kind, row })),
  );
  const tables = new Map<string, string[][]>();
  for (const [name, row] of new Map(rows.map(({ row }) => [row[0], row]))) {
    const owners = codeList(rows.filter((other) => other.row[0] === name).map(({ kind }) => kind));
    tables.set(owners, [...(tables.get(owners) ?? []), row]);
  }
  return [...tables]
    .sort(([one], [other]) => other.split(',').length - one.split(',').length)
    .map(([owners, ownRows]) => `### With ${owners}\n\n${table(HEADER, ownRows)}`)
    .join('\n\n');
}

function rowsOf(settings: SettingsTable, prefix = ''): string[][] {
  return Object.entries(settings).map(([key, declared]) => [
    code(prefix + settingName(key, declared)),
    defaultOf(declared),
    prose(declared.description) + choicesOf(declared),
  ]);
}

function defaultOf({ required, default: value }: Setting): string {
  if (required) return 'required';
  const isEmpty = value === undefined || (typeof value === 'object' && Object.keys(value ?? {}).length === 0);
  return isEmpty ? '' : code(String(value));
}

/** Lists the valid words, unless the description has named them all. */
function choicesOf({ schema, description }: Setting): string {
  const { enum: words = [] } = jsonSchemaOf(schema) as { enum?: unknown[] };
  const choices = words.filter((word) => typeof word === 'string');
  const isPlain = words.includes(true) || choices.every((word) => description.includes(word));
  return isPlain ? '' : ` One of ${codeList(choices)}.`;
}
