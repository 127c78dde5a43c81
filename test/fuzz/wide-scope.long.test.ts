import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { conform, ROOT } from '../support/cli.js';
import { project } from '../support/project.js';
import { loadFrom } from '../support/suites.js';

test('from the small Terrace cases, it finds a scope that ends after 4,096 lines', async () => {
  const url = (path) => JSON.stringify(pathToFileURL(join(ROOT, path)).href);
  const driver = `import { serve } from ${url('adapters/common/js/serve.js')};
import { answer } from ${url('test/suites/terrace/model.ts')};
const inScope = (node, owner) => node.level > owner.level && node.number - owner.number <= 4096;
serve({ name: 'model' }, ({ key, input }) => answer(key, input, { inScope }));`;
  const { cwd, env } = project({ 'driver.mjs': driver });
  const target = ['--command', `node --import ${import.meta.resolve('tsx')} driver.mjs`, '--protocol', 'persistent'];
  // The inputs follow from the suite's cases too, so there must be enough of them to find it whatever those are.
  const limits = ['--seed', '1', '--runs', '250000', '--shrink-time', '5', '--timeout', '20000'];
  const { code, stdout } = await conform(['fuzz', ...target, '--skip-tag', 'large', ...limits], { cwd, env });
  expect(code, stdout).toBe(1);
  const [found] = loadFrom(cwd, 'reports/fuzz-1.test.tce').cases;
  expect(found.input.toString().split('\n').length).toBeGreaterThan(4096);
});
