import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** A checkout of a public suite, under the folder in PUBLIC_SUITES. Without it the test is skipped, visibly. */
export function publicSuite(context, name) {
  const folder = process.env.PUBLIC_SUITES && join(process.env.PUBLIC_SUITES, name);
  if (!folder || !existsSync(folder)) context.skip(`needs ${name} in the folder that PUBLIC_SUITES names`);
  return folder;
}
