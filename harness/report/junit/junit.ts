import type { Results } from '../../results/types.js';
import type { PathFinder } from '../../support/paths.js';
import { notesOf } from '../wording/notices.js';
import { propertiesElement } from './elements.js';
import { type JunitSuite, junitSuitesOf } from './suites.js';

/** JUnit XML with a test suite for each implementation, always under GitLab's 30 MB. */
export function* renderJunit(results: Results, findPath: PathFinder): Iterable<string> {
  const suites = junitSuitesOf(results, findPath);
  const notes = notesOf(results).map(({ title, headline }) => ({ name: title, value: headline }));
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield `<testsuites name="terrace-conform" ${totals(suites, results.run?.durationMs)}>\n`;
  for (const suite of suites) {
    const { name, implementation, extras, cases } = suite;
    yield `  <testsuite name="${name}" ${totals([suite], implementation?.durationMs)}>\n`;
    const properties = [
      ...(results.run?.title ? [{ name: 'format', value: results.run.title }] : []),
      ...(implementation?.version ? [{ name: 'version', value: implementation.version }] : []),
      ...notes,
    ];
    if (properties.length > 0) yield `    ${propertiesElement(properties)}\n`;
    yield* extras;
    for (const test of cases) if (test) yield test;
    yield '  </testsuite>\n';
  }
  yield '</testsuites>\n';
}

function totals(suites: readonly JunitSuite[], durationMs: number | undefined): string {
  const sum = (kind: keyof JunitSuite['counts']): number => suites.reduce((all, { counts }) => all + counts[kind], 0);
  const tests = sum('passed') + sum('failure') + sum('error') + sum('skipped');
  const time = durationMs === undefined ? '' : ` time="${(durationMs / 1000).toFixed(3)}"`;
  return `tests="${tests}" failures="${sum('failure')}" errors="${sum('error')}" skipped="${sum('skipped')}"${time}`;
}
