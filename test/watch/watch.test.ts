import { expect, onTestFinished, test } from 'vitest';
import { statuses } from '../support/cli.js';
import { echoSuite, rogue, rogueProject } from '../support/rogue.js';

const BUILD = [
  'node',
  '-e',
  'require("fs").appendFileSync(process.env.LOG, "build x\\n"); process.exit(require("fs").readFileSync("src/lib", "utf8") === "broken" ? 1 : 0)',
];

test('a save reruns only what it affects, and the results stay whole', async () => {
  const implementations = { built: rogue('persistent', { build: BUILD, sources: ['src/**'] }), plain: rogue() };
  const project = rogueProject(['a', 'b'], implementations, {}, { 'src/lib': 'one' });
  const { child, output, done } = project.start(['--watch']);
  onTestFinished(() => child.kill('SIGKILL'));
  let rounds = 0;
  const after = async (save) => {
    const seen = output.stdout.length;
    save?.();
    rounds++;
    await expect.poll(() => output.stdout.split('Watching').length - 1, { timeout: 30_000 }).toBe(rounds);
    return output.stdout.slice(seen);
  };

  expect(await after()).toContain('PASS  4 passed');
  expect(await after(() => project.write('test/b.tce', echoSuite(['wrong'])))).toContain(
    'Reran 1 case on built, 1 case on plain.',
  );
  expect(project.logged('build')).toHaveLength(1);

  expect(await after(() => project.write('src/lib', 'two'))).toContain('Reran 3 cases on built.');
  expect(project.logged('build')).toHaveLength(2);
  const results = JSON.parse(project.read('reports/results.json'));
  expect(statuses(results, 'plain')).toEqual({ a: 'passed', b: 'passed', wrong: 'failed' });
  expect(results.implementations[1]).toMatchObject({ version: 'rogue 1.0' });

  await after(() => project.write('test/b.tce', '#schema test\ndescribe B\n it c\n  inptu\n'));
  expect(output.stderr).toContain('b.tce:4: unknown field');
  expect(await after(() => project.write('test/b.tce', echoSuite(['c'])))).toContain('PASS  6 passed');
  expect(await after(() => project.write('src/lib', 'broken'))).toContain('the build failed');
  expect(await after(() => project.write('src/lib', 'three'))).toContain('PASS  6 passed');

  child.kill('SIGINT');
  expect((await done).code).toBe(130);
  expect(project.leftovers()).toEqual([]);
});
