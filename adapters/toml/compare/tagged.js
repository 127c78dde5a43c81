import { normalizeScalar } from './scalars.js';

/**
 * @typedef {import('./scalars.js').Scalar} Scalar
 * @typedef {{ options?: string[], side?: 'expected' | 'answer' }} Context
 */

const INT_AS_FLOAT = 'int-as-float';
/** The harness adds this option for a JS function under `output-as: values`. */
export const JS_VALUES = 'js-values';

/**
 * Whether what is expected must be adapted to a library that has one type for all numbers.
 * @param {Context} context
 */
export function expectsOneNumberType({ options = [], side }) {
  const unknown = options.find((option) => option !== INT_AS_FLOAT && option !== JS_VALUES);
  if (unknown !== undefined) throw new Error(`unknown compare option "${unknown}": the only one is ${INT_AS_FLOAT}`);
  return side === 'expected' && options.includes(INT_AS_FLOAT);
}

/**
 * A document in toml-test's JSON, with each scalar adapted and then in its one spelling.
 * @type {(node: any, adapt?: (scalar: Scalar) => Scalar) => unknown}
 */
export function normalizeTagged(node, adapt) {
  if (typeof node !== 'object' || node === null) return node;
  if (Array.isArray(node)) return node.map((item) => normalizeTagged(item, adapt));
  const members = Object.entries(node);
  if (members.length === 2 && typeof node.type === 'string' && typeof node.value === 'string') {
    return normalizeScalar(adapt?.(node) ?? node);
  }
  return Object.fromEntries(members.map(([key, member]) => [key, normalizeTagged(member, adapt)]));
}
