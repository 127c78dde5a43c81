// A setting is declared once, in a table. Its type, its validation, its default and its JSON Schema all follow from that.
import * as v from 'valibot';
import { quote } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { invalid, invalidSetting } from './issues.js';
import { isMapping, jsonSchemaOf, mapping, type Schema, withJsonSchema } from './schemas.js';

export interface Setting<Value = unknown> {
  schema: Schema<Value>;
  /** Shown by editors, by --help and in the manual. */
  description: string;
  default?: NoInfer<Value>;
  required?: true;
  /** Its name in a file. By default this is its key in the table, with dashes: `skipTags` is `skip-tags`. */
  name?: string;
}

export type SettingsTable = Record<string, Setting>;

export type ValueOf<Declared> = Declared extends { schema: Schema<infer Value> } ? Value : never;

/** The settings that a file states. */
export type Stated<Table> = { [Key in keyof Table]?: ValueOf<Table[Key]> } & {
  [Key in keyof Table as Table[Key] extends { required: true } ? Key : never]: ValueOf<Table[Key]>;
};

/** All the settings, with their defaults filled in. */
export type Resolved<Table> = {
  [Key in keyof Table]: Table[Key] extends { default: unknown } | { required: true }
    ? ValueOf<Table[Key]>
    : ValueOf<Table[Key]> | undefined;
};

/** Checks that the default fits the schema, and keeps the exact type of the declaration. */
export function setting<Value, Declared>(declared: Setting<Value> & Declared): Setting<Value> & Declared {
  return declared;
}

export function settingName(key: string, { name }: Setting): string {
  return name ?? key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** The schema of a map of these settings. An unknown name is an error that suggests the nearest one. */
export function settingsSchema<Table extends SettingsTable>(table: Table, example: string): Schema<Stated<Table>> {
  const rows = Object.entries(table).map(([key, declared]) => ({ ...declared, key, name: settingName(key, declared) }));
  const names = rows.map(({ name }) => name);
  const knownEntries = rows.map(({ name, schema, required }) => [name, required ? schema : v.optional(schema)]);
  const toKeys = (stated: Record<string, unknown>): Stated<Table> => {
    const present = rows.filter(({ name }) => stated[name] !== undefined);
    return Object.fromEntries(present.map(({ key, name }) => [key, stated[name]])) as Stated<Table>;
  };

  const schema = v.lazy((input) => {
    const unknownNames = Object.keys(isMapping(input) ? input : {}).filter((name) => !names.includes(name));
    const unknownEntries = unknownNames.map((name) => [
      name,
      v.never(invalid(`unknown setting ${quote(name)}`, suggest(name, names, 'settings'))),
    ]);
    const entries: v.ObjectEntries = Object.fromEntries([...knownEntries, ...unknownEntries]);
    const whenMissing = invalidSetting('is missing', `For example: ${example}`);
    return v.pipe(mapping(example), v.object(entries, whenMissing), v.transform(toKeys));
  });
  return withJsonSchema(schema, {
    type: 'object',
    properties: Object.fromEntries(rows.map((row) => [row.name, describeSetting(row)])),
    required: rows.filter(({ required }) => required).map(({ name }) => name),
    additionalProperties: false,
  });
}

/** Each setting of the table, from the first of these layers that states it, or else its default. */
export function resolveSettings<Table extends SettingsTable>(
  table: Table,
  ...layers: NoInfer<Partial<Resolved<Table>>>[]
): Resolved<Table> {
  const entries = Object.entries(table).map(([key, declared]) => {
    const stated = layers.find((layer) => layer[key] !== undefined);
    return [key, stated ? stated[key] : declared.default];
  });
  return Object.fromEntries(entries);
}

function describeSetting({ schema, description, default: value }: Setting): object {
  // Only a scalar is sure to be written in a file as it is held here.
  const isScalar = value !== undefined && typeof value !== 'object';
  return { description, ...jsonSchemaOf(schema), ...(isScalar && { default: value }) };
}
