import { loadSources } from '../../../harness/suite/load.js';
import { suiteAt } from '../../../harness/suite/source.js';
import { packagePath } from '../../../harness/support/package-path.js';
import { answer } from './model.js';

export const { cases } = loadSources([suiteAt('terrace', { folder: packagePath('suites'), defaultCompare: 'text' })]);

/** Whether the model, with this mistake if one is given, passes the case. */
export function passes({ key, input, expectation, compare }, mistake) {
  const output = answer(key, input, mistake);
  const comparable = (text) => (compare === 'bytes' ? text : text.replace(/\n+$/, ''));
  return comparable(output) === comparable(expectation.bytes.toString());
}
