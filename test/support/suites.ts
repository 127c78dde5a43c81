import { loadConfig } from '../../harness/config/load.js';
import { loadSources } from '../../harness/suite/load.js';
import { suiteAt } from '../../harness/suite/source.js';
import { ConformError, formatDiagnostic } from '../../harness/support/errors.js';
import { project } from './project.js';

export function loadFrom(from, ...patterns) {
  return loadSources(patterns.map((pattern) => suiteAt(pattern, { folder: from, defaultCompare: 'text' })));
}

export function casesOf(text, files = {}) {
  return loadFrom(project({ 'a.tce': text, ...files }).cwd, 'a.tce').cases;
}

/** A project whose config has these sources, given as objects or as YAML. */
export function withSources(suites, files = {}) {
  const made = project({ 'conformance.yaml': typeof suites === 'string' ? suites : { suites }, ...files });
  const defaults = { cacheFolder: made.path('.cache'), env: process.env };
  const load = (options) => loadSources(loadConfig(made.path('conformance.yaml')).suites, { ...defaults, ...options });
  const errors = (options) =>
    diagnosticsOf(() => load(options)).map((one) => formatDiagnostic(one).replaceAll(`${made.cwd}/`, ''));
  return { ...made, load, errors };
}

/** A case's expectation in a few words, such as `1 | 2 | reject`. */
export function expected({ skip, expectation: { kind, bytes, alternatives = [], mayReject, message, pattern } }) {
  if (skip !== undefined) return 'skip';
  if (kind === 'reject') return `reject ${message ?? pattern ?? ''}`.trim();
  return [bytes ?? kind, ...alternatives, ...(mayReject ? ['reject'] : [])].join(' | ');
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
