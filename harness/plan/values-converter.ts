// With `output-as: values`, a module that comes with the format turns a function's ordinary values into its answer.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Config } from '../config/config.js';
import type { Implementation } from '../config/implementation.js';
import { ConformError } from '../support/errors.js';

const CONVERTERS = { python: 'values/convert.py', js: 'values/convert.js' };

/** Tells the comparator that the answer cannot show whether a whole number was an integer or a float. */
const JS_OPTION = 'js-values';

/** Gives a function the converter that lies beside the config, or beside the preset that the config extends. */
export function withConverter(implementation: Implementation, { file, base }: Config): Implementation {
  const { call, compareOptions, origin } = implementation;
  if (!call) return implementation;
  const path = CONVERTERS[call.language];
  const converter = [base?.file ?? file, file].map((config) => join(dirname(config), path)).find(existsSync);
  if (call.outputAs !== 'values') return { ...implementation, call: { ...call, converter } };
  if (converter === undefined) {
    const cause = `"output-as: values" needs a converter, and this format has no ${path}`;
    const fix = 'The toml preset has one. For values that JSON can hold, use "output-as: json".';
    throw new ConformError({ ...origin, cause, fix });
  }
  const options = call.language === 'js' ? [...compareOptions, JS_OPTION] : compareOptions;
  return { ...implementation, call: { ...call, converter }, compareOptions: options };
}
