// Compares what a decoder prints: JSON in which each scalar is {"type", "value"}.
import { normalizeScalar } from './scalars.js';
import { expectsOneNumberType, JS_VALUES, normalizeTagged } from './tagged.js';

/** @type {(text: string, context: import('./tagged.js').Context) => unknown} */
export function normalize(text, context) {
  let document;
  try {
    document = JSON.parse(text);
  } catch (error) {
    return `not JSON (${Object(error).message}):\n${text}`;
  }
  if (context.side === 'answer' && !/"type"\s*:/.test(text) && hasScalar(document)) {
    throw new Error('it has no {"type", "value"}. For a function that returns ordinary values, add --output-as values');
  }
  const adapt = expectsOneNumberType(context) ? integerAsFloat : undefined;
  return normalizeTagged(document, context.options?.includes(JS_VALUES) ? wholeFloatAsInteger : adapt);
}

/** @type {(node: unknown) => boolean} */
function hasScalar(node) {
  return typeof node !== 'object' || node === null || Object.values(node).some(hasScalar);
}

/** @param {import('./scalars.js').Scalar} scalar In JS, 1.0 and 1 are the same value. */
function wholeFloatAsInteger(scalar) {
  const number = Number(normalizeScalar(scalar).value);
  return scalar.type === 'float' && Number.isSafeInteger(number) ? { type: 'integer', value: String(number) } : scalar;
}

/** @param {import('./scalars.js').Scalar} scalar */
function integerAsFloat(scalar) {
  return scalar.type === 'integer' ? { ...scalar, type: 'float' } : scalar;
}
