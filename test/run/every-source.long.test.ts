import { expect, test } from 'vitest';
import { underVitest } from '../support/under-vitest.js';
import { watching } from '../watch/watching.js';
import { CONFIG, everySourceProject, FILES, ITEMS } from './every-source.js';

test('a watch asks only the data and loader cases that a save changes, and not those that it moves', async () => {
  const project = watching({ config: CONFIG, files: FILES });
  await project.shows('PASS  10 passed');
  project.replace('cases.json', ITEMS.toReversed());
  await project.shows(/Reran nothing.*PASS {2}10 passed/s);
  project.replace('spec.txt', 'one\nwrong');
  await project.shows(/Reran 1 case on ref, 1 case on mine.*spec\.txt:2.*FAIL/s);
});

test('under vitest data and loader cases are tests, which fail at their own lines', () => {
  const project = everySourceProject();
  project.write('spec.txt', 'one\nwrong');
  const { status, tests } = underVitest(project);
  const mine = tests.filter((one) => one.ancestorTitles.includes('mine'));
  expect({ status, statuses: mine.map((one) => one.status).join(' ') }).toEqual({
    status: 1,
    statuses: 'passed skipped skipped passed passed failed passed',
  });
  expect(mine[5].failureMessages[0]).toContain('spec.txt:2');
});
