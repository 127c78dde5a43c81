import { Ajv2020 } from 'ajv/dist/2020.js';

// Strict mode refuses schemas that the specification allows, a format only annotates, and "toString" is no property.
// Without `loadSchema`, Ajv fetches nothing.
const OPTIONS = { strict: false, validateFormats: false, ownProperties: true };

// An instance remembers each $id, so every case needs its own. They share this, which is slow to compile.
const isSchema = new Ajv2020(OPTIONS).compile({ $ref: 'https://json-schema.org/draft/2020-12/schema' });

export class SchemaError extends Error {}

/** @type {(schema: unknown, data: unknown, remotes?: Record<string, unknown>) => boolean} */
export function isValid(schema, data, remotes = {}) {
  if (!isSchema(schema)) throw new SchemaError('the schema breaks the rules of the meta-schema');
  const ajv = new Ajv2020({ ...OPTIONS, validateSchema: false });
  try {
    for (const [url, remote] of Object.entries(remotes)) ajv.addSchema(remote, url);
    return ajv.compile(schema)(data);
  } catch (error) {
    // Ajv throws a plain Error for a schema that it will not take. Any other kind is a crash.
    throw error instanceof Error && error.name === 'Error' ? new SchemaError(error.message) : error;
  }
}
