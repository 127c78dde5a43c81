import { expect, test } from 'vitest';
import { outcomeOf, rogueProject } from '../support/rogue.js';

test('a function whose string is not JSON is told of output-as, which mends it', async () => {
  const suite = '#schema test\ndescribe G\n it a\n  input word\n  output "word"\n  compare json\n';
  const js = './lib.mjs:echo';
  const files = { 'lib.mjs': 'export const echo = (text) => text;' };
  const { results } = await rogueProject(suite, { mine: { js }, mended: { js, 'output-as': 'json' } }, {}, files).run();
  expect(outcomeOf(results, 'a').message).toMatch(/not JSON.*set "output-as: json"/);
  expect(outcomeOf(results, 'a', 'mended').status).toBe('passed');
});
