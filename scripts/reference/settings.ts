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
import { addTo } from '../../harness/support/maps.js';
import { code, codeList, list, prose } from './markdown.js';

/** Each list of the page, by the name of its marker. */
export function settingsReference(): Record<string, string> {
  const inDefaults = Object.entries<Setting>(settingsWith('inDefaults')).map(([key, one]) => settingName(key, one));
  return {
    config: list([...itemsOf(configSettings('.')), ...itemsOf(FUZZ_SETTINGS, 'fuzz.')]),
    implementation: list([
      ...itemsOf({ ...KIND_SETTINGS, ...COMMON_SETTINGS }),
      ...itemsOf(REQUIREMENT_SETTINGS, 'requires.'),
    ]),
    program: list(itemsOf(PROGRAM_SETTINGS)),
    function: list(itemsOf(FUNCTION_SETTINGS)),
    defaults: `${code('defaults')} may hold ${codeList(inDefaults)}.`,
    source: sourceLists(),
    'known-failure': list(itemsOf(KNOWN_FAILURE_SETTINGS)),
  };
}

/** One list for each set of kinds, so that a setting which several kinds share is described once. */
function sourceLists(): string {
  const kinds = {
    suite: suiteSettings('.'),
    inputs: corpusSettings('.'),
    data: dataSettings('.'),
    loader: loaderSettings('.'),
  };
  const described = Object.entries(kinds).flatMap(([kind, settings]) =>
    [...itemsOf(settings), ...itemsOf(PIN_SETTINGS, 'from.')].map((item) => ({ kind, item })),
  );
  const itemsByOwners = new Map<string, string[]>();
  for (const item of new Set(described.map(({ item }) => item))) {
    const owners = described.filter((other) => other.item === item).map(({ kind }) => kind);
    addTo(itemsByOwners, codeList(owners), item);
  }
  return [...itemsByOwners]
    .sort(([one], [other]) => other.split(',').length - one.split(',').length)
    .map(([owners, items]) => `### With ${owners}\n\n${list(items)}`)
    .join('\n\n');
}

function itemsOf(settings: SettingsTable, prefix = ''): string[] {
  return Object.entries(settings).map(([key, declared]) => {
    const name = code(prefix + settingName(key, declared));
    return `${name}${defaultOf(declared)}: ${prose(declared.description)}${choicesOf(declared)}`;
  });
}

function defaultOf({ required, default: value }: Setting): string {
  if (required) return ' (required)';
  const isEmpty = value === undefined || (typeof value === 'object' && Object.keys(value ?? {}).length === 0);
  return isEmpty ? '' : ` (default ${code(String(value))})`;
}

/** Lists the valid words, unless the description has named them all. */
function choicesOf({ schema, description }: Setting): string {
  const { enum: words = [] } = jsonSchemaOf(schema) as { enum?: unknown[] };
  const choices = words.filter((word) => typeof word === 'string');
  const isPlain = words.includes(true) || choices.every((word) => description.includes(word));
  return isPlain ? '' : ` One of ${codeList(choices)}.`;
}
