import { expect, test } from 'vitest';
import { caseOf, resultsOf, withRun, wrong } from '../report/samples.js';
import { conform, ROOT } from '../support/cli.js';
import { project } from '../support/project.js';

test('only a file of the repository has a path in annotations and in JUnit, from its root', async () => {
  const made = project({ 'head/.git/HEAD': '', 'head/sub/vendor/.git': '', 'other/.git/HEAD': '' });
  const paths = {
    'a.tce': 'sub/a.tce',
    [made.path('head/suites/b.tce')]: 'suites/b.tce',
    'node_modules/terrace-conform/suites/c.tce': undefined,
    [`${ROOT}/suites/d.tce`]: undefined,
    '.cache/checkouts/0123/e.json': undefined,
    'vendor/f.tce': undefined,
    [made.path('other/g.tce')]: undefined,
  };
  const cases = Object.keys(paths).map((file, index) => caseOf(index, { c: wrong() }, { file }));
  made.write('head/sub/part.json', withRun(resultsOf(cases, [{ name: 'c' }]), {}));
  const env = {
    GITHUB_ACTIONS: 'true',
    GITHUB_WORKSPACE: made.cwd,
    TERRACE_CONFORM_CACHE: made.path('head/sub/.cache'),
  };
  const { stdout } = await conform(['report', 'part.json', '--reporter', 'junit'], { cwd: made.path('head/sub'), env });
  const annotated = [...stdout.matchAll(/^::error (?:file=(.*?),)?/gm)];
  const tests = [...made.read('head/sub/reports/junit.xml').matchAll(/<testcase .*?(?: file="(.*?)".*)?>/g)];
  for (const matches of [annotated, tests]) expect(matches.map(([, path]) => path)).toEqual(Object.values(paths));
});
