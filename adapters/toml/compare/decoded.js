// Compares what a decoder prints: JSON in which each scalar is {"type", "value"}.
import { expectsOneNumberType, normalizeTagged } from './tagged.js';

/** @type {(text: string, context: import('./tagged.js').Context) => unknown} */
export function normalize(text, context) {
  let document;
  try {
    document = JSON.parse(text);
  } catch (error) {
    return `not JSON (${Object(error).message}):\n${text}`;
  }
  return normalizeTagged(document, expectsOneNumberType(context) ? integerAsFloat : undefined);
}

/** @param {import('./scalars.js').Scalar} scalar */
function integerAsFloat(scalar) {
  return scalar.type === 'integer' ? { ...scalar, type: 'float' } : scalar;
}
