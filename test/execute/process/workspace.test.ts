import { describe, expect, test } from 'vitest';
import { statuses } from '../../support/cli.js';
import { rogue, rogueProject } from '../../support/rogue.js';

const FILES_SUITE = `#schema test
describe Folders
 key k
 file deep/er/note.txt
  hello\\x00
 it writes the files
  input cat
  args
   \${dir}/deep/er/note.txt
  output hello\\x00
 it hides the folder, and passes each argument whole
  input args
  args
   two words
   $(touch x) "\${dir}"
  output
   k
   two words
   $(touch x) "\${dir}"
 it scribbles
  input scribble
  args \${dir}/deep/er/note.txt
  output hello\\x00
`;

describe.each(['oneshot', 'persistent'])('under %s', (mode) => {
  test('each case and implementation gets a fresh folder, which is gone afterwards', async () => {
    const project = rogueProject(FILES_SUITE, { one: rogue(mode), two: rogue(mode) });
    const { code, stdout } = await project.run(['--jobs', '1']);
    expect(code, stdout).toBe(0);
    expect(project.leftovers()).toEqual([]);
  });

  test.for(['SIGINT', 'SIGTERM'])('%s keeps the finished results, exits 130 and leaves nothing', async (signal) => {
    const suite =
      '#schema test\ndescribe I\n file f\n output a\n it done\n  input a\n it stuck\n  input grandchild-hang\n it never\n  input a\n';
    const project = rogueProject(suite, { mine: rogue(mode, { timeout: 100_000 }) });
    const { child, done } = project.start(['--jobs', '1', '--verbose']);
    await expect.poll(() => project.logged('pid').length, { timeout: 30_000 }).toBe(mode === 'oneshot' ? 3 : 2);
    child.kill(signal);
    expect((await done).code).toBe(130);
    const results = JSON.parse(project.read('reports/results.json'));
    expect({ stopped: results.run.stopped, statuses: statuses(results) }).toEqual({
      stopped: 'interrupt',
      statuses: { done: 'passed', stuck: 'skipped', never: 'skipped' },
    });
    await expect.poll(project.leftovers).toEqual([]);
  });
});

test('key-argument and reject-exit-code shape a oneshot call', async () => {
  const suite =
    '#schema test\ndescribe O\n key k\n it no key\n  input args\n  args a\n  output a\n it seven\n  input exit 7\n  reject ^last words$\n it one\n  input exit 1\n  reject\n';
  const { results } = await rogueProject(suite, {
    mine: rogue('oneshot', { 'key-argument': false, 'reject-exit-code': 7 }),
  }).run();
  expect(statuses(results)).toEqual({ 'no key': 'passed', seven: 'passed', one: 'crashed' });
});

test('a program that cannot start is reported once', async () => {
  const { code, stdout } = await rogueProject(['a', 'b', 'c'], { mine: { command: './absent' } }).run();
  expect({ code, mentions: stdout.match(/cannot start/g)?.length }).toEqual({ code: 1, mentions: 1 });
});

test('a oneshot program may open its input as /dev/stdin', async () => {
  expect((await rogueProject(['a', 'b'], { mine: { command: 'cat /dev/stdin' } }).run()).code).toBe(0);
});
