import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { skipFor } from './toolchains.js';

/**
 * A checkout of a public suite, under the folder in PUBLIC_SUITES. Without it the test is skipped, or fails where skips
 * are not allowed. WITHOUT_PUBLIC_SUITES allows this one kind of skip, for a machine that cannot fetch them.
 */
export function publicSuite(context, name) {
  const { PUBLIC_SUITES, WITHOUT_PUBLIC_SUITES } = process.env;
  if (!PUBLIC_SUITES && WITHOUT_PUBLIC_SUITES) context.skip('needs the public suites');
  const folder = PUBLIC_SUITES && join(PUBLIC_SUITES, name);
  if (!folder || !existsSync(folder)) skipFor(context, `${name} in the folder that PUBLIC_SUITES names`);
  return folder;
}
