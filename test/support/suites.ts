import { loadSources } from '../../harness/suite/load.js';
import { ConformError } from '../../harness/support/errors.js';
import { project } from './project.js';

export function loadFrom(from, ...patterns) {
  return loadSources(patterns.map((pattern) => ({ kind: 'suite', pattern, from })));
}

export function casesOf(text, files = {}) {
  return loadFrom(project({ 'a.tce': text, ...files }).cwd, 'a.tce').cases;
}

/** The diagnostics that `action` throws, or none. Any other error fails the test. */
export function diagnosticsOf(action) {
  try {
    action();
    return [];
  } catch (error) {
    if (error instanceof ConformError) return error.diagnostics;
    throw error;
  }
}
