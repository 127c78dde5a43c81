import { resolve } from 'node:path';
import * as v from 'valibot';
import { CUSTOM_NAME } from '../results/types.js';
import { invalidSetting } from '../settings/issues.js';
import type { Schema } from '../settings/schemas.js';
import { type Resolved, resolveSettings, type Stated, settingName, settingsSchema } from '../settings/table.js';
import type { Diagnostic } from '../support/errors.js';
import {
  COMMAND_EXAMPLE,
  COMMON_SETTINGS,
  FUNCTION_SETTINGS,
  IMPLEMENTATION_SETTINGS,
  type ImplementationTable,
  KIND_SETTINGS,
  PROGRAM_SETTINGS,
  type SettingsWith,
  settingsWith,
} from './implementation-settings.js';
import { toWords } from './split-command.js';

export type ImplementationSettings = Stated<ImplementationTable>;

/** What a config's `defaults` may give to each implementation that does not say otherwise. */
export type Defaults = Stated<SettingsWith<'inDefaults'>>;

/** A program or function under test, with its defaults filled in and its paths made absolute. */
export interface Implementation extends Resolved<typeof PROGRAM_SETTINGS & typeof COMMON_SETTINGS> {
  name: string;
  /** Empty when there is a `call`. */
  command: string[];
  call: FunctionCall | undefined;
  /** For each set of exclusive tags, the tag that it is tested with in this run, and the others. */
  testedOn: { tag: string; others: string[] }[];
  origin: Pick<Diagnostic, 'file' | 'line'>;
}

/** A library's function, which one of our drivers calls. */
export interface FunctionCall extends Resolved<typeof FUNCTION_SETTINGS> {
  language: 'python' | 'js';
  /** `module:function` as written, or one for each key. */
  target: string | Record<string, string>;
  /** The format's module for `output-as: values`, if it has one. */
  converter?: string | undefined;
}

export type Protocol = Implementation['protocol'];
export type Requirement = Implementation['requires'][number];

export const defaultsSchema: Schema<Defaults> = settingsSchema(
  settingsWith('inDefaults'),
  'defaults: { key-argument: false }',
);

export const implementationSchema: Schema<ImplementationSettings> = v.pipe(
  settingsSchema(IMPLEMENTATION_SETTINGS, COMMAND_EXAMPLE),
  v.rawCheck(({ dataset, addIssue }) => {
    const message = dataset.typed ? findConflict(dataset.value) : undefined;
    if (message) addIssue({ message });
  }),
);

/** An implementation from its settings, in a config or on the command line. Paths are relative to `folder`. */
export function toImplementation(
  stated: ImplementationSettings,
  defaults: Defaults,
  folder: string,
  { name, origin }: Pick<Implementation, 'name' | 'origin'> = { name: CUSTOM_NAME, origin: {} },
): Implementation {
  const target = stated.python ?? stated.js;
  // Naming a function for a key says that the key is supported, whatever the defaults are.
  const implied = typeof target === 'object' ? { keys: [] } : {};
  const settings = resolvePaths(resolveSettings(IMPLEMENTATION_SETTINGS, stated, implied, defaults), folder);
  const language = settings.python === undefined ? 'js' : 'python';
  const call: FunctionCall | undefined =
    target === undefined ? undefined : { language, target, ...resolveSettings(FUNCTION_SETTINGS, settings) };
  return {
    ...resolveSettings(PROGRAM_SETTINGS, settings),
    ...resolveSettings(COMMON_SETTINGS, settings),
    name,
    command: settings.command === undefined ? [] : toWords(settings.command),
    call,
    protocol: call ? 'persistent' : settings.protocol,
    testedOn: [],
    origin,
  };
}

/** The keys that have functions of their own. Undefined if one function or program serves every key. */
export function keysWithFunctions({ call }: Pick<Implementation, 'call'>): string[] | undefined {
  return typeof call?.target === 'object' ? Object.keys(call.target) : undefined;
}

export function splitTarget(target: string): { module: string; path: string } {
  const colon = target.lastIndexOf(':');
  return { module: target.slice(0, colon), path: target.slice(colon + 1) };
}

/** The names of the settings of a table that are stated. */
export function statedNames(table: Partial<ImplementationTable>, stated: object): string[] {
  const values = new Map(Object.entries(stated));
  return Object.entries(table)
    .filter(([key]) => values.get(key) !== undefined)
    .map(([key, declared]) => settingName(key, declared));
}

function resolvePaths(settings: Resolved<ImplementationTable>, folder: string): Resolved<ImplementationTable> {
  const resolved = { ...settings };
  for (const key of Object.keys(settingsWith('isPath')) as (keyof SettingsWith<'isPath'>)[]) {
    const path = settings[key];
    if (path) resolved[key] = resolve(folder, path);
  }
  return resolved;
}

function findConflict(stated: ImplementationSettings): string | undefined {
  const [kind, secondKind] = statedNames(KIND_SETTINGS, stated);
  if (!kind) return invalidSetting('has no "command", "python" or "js"', `For example: ${COMMAND_EXAMPLE}`);
  if (secondKind) return invalidSetting(`has both "${kind}" and "${secondKind}"`, 'Keep one of the two.');
  const isProgram = kind === 'command';
  const [misplaced] = statedNames(isProgram ? FUNCTION_SETTINGS : PROGRAM_SETTINGS, stated);
  if (!misplaced) return undefined;
  const owners = isProgram ? '"python" and "js"' : '"command"';
  return invalidSetting(`has "${misplaced}", which applies only to ${owners}`, 'Remove that setting.');
}
