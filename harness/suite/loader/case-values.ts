import { Opaque, writeJson } from '../../../adapters/common/js/json.js';

/**
 * A loader's case in which every value is text or bytes. This is done in the loader's process, since a value loses its
 * class on the way out of it. What is no case is left for `checkCase` to refuse.
 */
export function withValuesAsJson(given: unknown, number: number): unknown {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) return given;
  const converted: Record<string, unknown> = { ...given };
  const convert = (value: unknown, member: string): unknown => {
    if (typeof value === 'string' || value instanceof Uint8Array) return value;
    const cannotSend = (flaw: string): Error =>
      new Error(`the ${member} of its case ${number} has ${flaw}, which JSON cannot hold\nGive it as text or bytes.`);
    try {
      const { json, flaw } = writeJson(value);
      if (flaw) throw cannotSend(flaw);
      return json;
    } catch (error) {
      throw error instanceof Opaque ? cannotSend(error.message) : error;
    }
  };
  const { input, output, outputs } = converted;
  if (input !== undefined) converted.input = convert(input, 'input');
  if (output !== undefined) converted.output = convert(output, 'output');
  if (Array.isArray(outputs)) converted.outputs = Array.from(outputs, (value) => convert(value, 'output'));
  return converted;
}
