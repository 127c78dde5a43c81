import { createRequire } from 'node:module';
import { Ajv } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import Ajv04 from 'ajv-draft-04';
import addFormats from 'ajv-formats';

const DRAFT_06 = createRequire(import.meta.url)('ajv/dist/refs/json-schema-draft-06.json');
const DEFAULT_DIALECT = 'https://json-schema.org/draft/2020-12/schema';

// Strict mode refuses schemas that the specification allows, and "toString" is no property.
// Without `loadSchema`, Ajv fetches nothing.
const OPTIONS = { strict: false, ownProperties: true, validateSchema: false, logger: false };

// Up to draft 7, the keywords beside a $ref do not count.
const OLD_OPTIONS = { ...OPTIONS, ignoreKeywordsWithRef: true };

/** @type {Map<string, (options: { validateFormats: boolean }) => Ajv>} */
const AJV_BY_DIALECT = new Map([
  ['http://json-schema.org/draft-04/schema#', (options) => new Ajv04({ ...OLD_OPTIONS, ...options })],
  [
    'http://json-schema.org/draft-06/schema#',
    (options) => new Ajv({ ...OLD_OPTIONS, ...options }).addMetaSchema(DRAFT_06),
  ],
  ['http://json-schema.org/draft-07/schema#', (options) => new Ajv({ ...OLD_OPTIONS, ...options })],
  ['https://json-schema.org/draft/2019-09/schema', (options) => new Ajv2019({ ...OPTIONS, ...options })],
  [DEFAULT_DIALECT, (options) => new Ajv2020({ ...OPTIONS, ...options })],
]);

/** @type {Map<string, (schema: unknown) => boolean>} By dialect, since a meta-schema is slow to compile. */
const schemaChecks = new Map();

export class SchemaError extends Error {}

/** @type {(schema: unknown, data: unknown, remotes?: object, dialect?: string, assertFormats?: boolean) => boolean} */
export function isValid(schema, data, remotes = {}, dialect = DEFAULT_DIALECT, assertFormats = false) {
  const createAjv = AJV_BY_DIALECT.get(dialect);
  if (!createAjv) throw new SchemaError(`unknown dialect ${dialect}`);
  const isSchema = schemaChecks.get(dialect) ?? createAjv({ validateFormats: false }).compile({ $ref: dialect });
  schemaChecks.set(dialect, isSchema);
  if (!isSchema(schema)) throw new SchemaError('the schema breaks the rules of the meta-schema');

  // An instance remembers each $id, so every case needs its own.
  const ajv = createAjv({ validateFormats: assertFormats === true });
  addFormats(ajv, { keywords: false });
  try {
    for (const [url, remote] of Object.entries(remotes)) ajv.addSchema(remote, url);
    return ajv.compile(schema)(data);
  } catch (error) {
    // Ajv throws a plain Error for a schema that it will not take. Any other kind is a crash.
    throw error instanceof Error && error.name === 'Error' ? new SchemaError(error.message) : error;
  }
}
