import { spawnSync } from 'node:child_process';

/** Skips the running test, visibly. Under TERRACE_CONFORM_NO_SKIPS, which .ci/run sets, the test fails instead. */
export function skipFor(context, missing) {
  if (process.env.TERRACE_CONFORM_NO_SKIPS) throw new Error(`${missing} is missing, and skips are not allowed`);
  context.skip(`needs ${missing}`);
}

function hasTool(tool) {
  return spawnSync(tool, [tool === 'go' ? 'version' : '--version'], { stdio: 'ignore' }).error === undefined;
}

export function needTools(context, ...tools) {
  for (const tool of tools) if (!hasTool(tool)) skipFor(context, tool);
}

/** What each bundled language needs on PATH. */
export const LANGUAGES = { js: [], c: ['cc'], python: ['python3'], go: ['go'], rust: ['cargo', 'cc'] };
