import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { conform } from '../../support/cli.js';
import { project } from '../../support/project.js';
import { publicSuite } from '../../support/public-suites.js';
import { needTools } from '../../support/toolchains.js';
import { countGreen, countStatuses, expectPinned, pinnedLocally } from '../public-presets.js';

const SUITE = 'json-schema-test-suite';
const LIBRARIES = [
  ['js', 'npm', 'package.json', { passed: 1241, 'known-failure': 58 }],
  ['python', 'python3', 'requirements.txt', { passed: 1293, 'known-failure': 6 }],
  ['go', 'go', 'go.mod', { passed: 1299 }],
];

/** Knows just enough for the group "remote ref", whose remote is `{"type": "integer"}`. */
const VALIDATOR = `
export const isValid = (schema, data, remotes) => remotes[schema.$ref].type === 'integer' && Number.isInteger(data);
`;
const REMOTE_REF = ['--tag', 'remotes', '--grep', 'remote ref > remote ref '];

test.for(LIBRARIES)('the library in %s fails only its known failures', async (library, context) => {
  const [language, tool, manifest, counts] = library;
  needTools(context, tool);
  const from = publicSuite(context, SUITE);
  const { code, stdout, stderr, results } = await conform(['--preset=json-schema', '--from', from, '--lang', language]);
  expect(code, stdout + stderr).toBe(0);
  expect(countStatuses(results)).toEqual(counts);
  expectPinned(results, `json-schema/${language}/${manifest}`);
});

test.for(LIBRARIES)('the driver in %s refuses a $ref that it was not given', async ([language, tool], context) => {
  needTools(context, tool);
  let connections = 0;
  const server = createServer((socket) => {
    connections++;
    socket.destroy();
  });
  onTestFinished(() => server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const made = project({ 'any.json': {} });
  const urls = [`http://127.0.0.1:${server.address().port}/any.json`, pathToFileURL(made.path('any.json')).href];
  const tests = [{ description: 'test', data: 1, valid: true }];
  made.write(
    'tests/draft2020-12/a.json',
    urls.map(($ref) => ({ description: $ref, schema: { $ref }, tests })),
  );
  const { results } = await conform(['--preset=json-schema', '--from', made.cwd, '--lang', language]);
  const messages = results.cases.map(({ results }) => results[language].message);
  expect(messages).toEqual(urls.map(() => expect.stringContaining('refused')));
  expect(connections).toBe(0);
});

test("calls a user's function with the schema and the data, and a program with the remotes too", async (context) => {
  needTools(context, 'python3');
  const preset = ['--preset=json-schema', '--from', publicSuite(context, SUITE)];
  const made = project({
    'mine.py': 'def is_valid(schema, data):\n    return schema\n',
    'mine.mjs': `${VALIDATOR}
      import { json } from 'node:stream/consumers';
      const { schema, data, remotes } = await json(process.stdin);
      console.log(isValid(schema, data, remotes));`,
  });
  const booleans = [...preset, '--grep', "boolean schema '", '--python', 'mine:is_valid'];
  expect(await countGreen(booleans, made)).toEqual({ passed: 18 });
  expect(await countGreen([...preset, ...REMOTE_REF, '--command', 'node mine.mjs'], made)).toEqual({ passed: 2 });
});

test("init copies the preset's driver, which then passes", async (context) => {
  needTools(context, 'go');
  const from = publicSuite(context, SUITE);
  const made = project();
  await conform(['init', '--preset=json-schema', '--lang', 'go'], made);
  expect(await countGreen(['--from', from], made)).toEqual({ passed: 1299 });
});

test('fetches the pinned suite once, with its remotes, and leaves out other drafts', async (context) => {
  const mine = { js: './mine.mjs:isValid', arguments: ['schema', 'data', 'remotes'] };
  const made = pinnedLocally('json-schema', publicSuite(context, SUITE), mine, ({ read, write }) =>
    write('upstream/tests/draft7/type.json', read('upstream/tests/draft2020-12/type.json')),
  );
  made.write('mine.mjs', VALIDATOR);
  expect((await conform([], made)).results.cases).toHaveLength(1299);
  rmSync(made.path('upstream'), { recursive: true });
  expect(await countGreen(REMOTE_REF, made)).toEqual({ passed: 2 });
});
