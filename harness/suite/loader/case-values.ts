import { types } from 'node:util';
import { describeValue, hidesContent } from '../../../adapters/common/js/json.js';

/**
 * A loader's case in which every value is text or bytes. This is done in the loader's process, since a value loses its
 * class on the way out of it. What is no case is left for `checkCase` to refuse.
 */
export function withValuesAsJson(given: unknown, number: number): unknown {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) return given;
  const converted: Record<string, unknown> = { ...given };
  const convert = (value: unknown, member: string): unknown => {
    if (typeof value === 'string' || value instanceof Uint8Array) return value;
    try {
      if (value === undefined) throw new Error('JSON cannot hold undefined');
      return JSON.stringify(value, replaceValue);
    } catch (error) {
      const reason = String(error instanceof Error ? error.message : error).split('\n')[0];
      throw new Error(`the ${member} of its case ${number} cannot be sent: ${reason}\nGive it as text or bytes.`);
    }
  };
  const { input, output, outputs } = converted;
  if (input !== undefined) converted.input = convert(input, 'input');
  if (output !== undefined) converted.output = convert(output, 'output');
  if (Array.isArray(outputs)) converted.outputs = Array.from(outputs, (value) => convert(value, 'output'));
  return converted;
}

/** Users' suites rely on these bytes: a class's own `toJSON` counts only where the instance has no members to send. */
function replaceValue(this: Record<string, unknown>, key: string, afterToJson: unknown): unknown {
  const original = this[key];
  if (types.isDate(original)) return new Date(original.getTime()).toJSON();
  const value = isSentAsMembers(original) ? original : afterToJson;
  if (wouldBeLost(value)) throw new Error(`JSON cannot hold ${describeValue(value)}`);
  return value;
}

function isSentAsMembers(value: unknown): boolean {
  return isRecord(value) && !Object.hasOwn(value, 'toJSON') && Object.keys(value).length > 0;
}

/** JSON.stringify would write null, {} or nothing for these. */
function wouldBeLost(value: unknown): boolean {
  if (typeof value === 'number') return !Number.isFinite(value);
  if (typeof value === 'function' || typeof value === 'symbol') return true;
  if (typeof value !== 'object' || value === null) return false;
  if (isRecord(value)) return hidesContent(value, false);
  if (Array.isArray(value) || types.isTypedArray(value) || types.isBoxedPrimitive(value)) return false;
  return types.isMap(value) || types.isSet(value) || Object.keys(value).length === 0;
}

function isRecord(value: unknown): value is object {
  return Object.prototype.toString.call(value) === '[object Object]';
}
