import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import loadReleasedCases from '../../../adapters/json-schema/suite.js';
import { conform } from '../../support/cli.js';
import { project } from '../../support/project.js';
import { publicSuite } from '../../support/public-suites.js';
import { needTools } from '../../support/toolchains.js';
import { countGreen, expectPinned, pinnedLocally } from '../public-presets.js';

const SUITE = 'json-schema-test-suite';
const TOOLS = ['npm', 'python3', 'go', 'cargo', 'javac', 'mvn'];
const MANIFESTS = { js: 'package.json', python: 'requirements.txt', go: 'go.mod', rust: 'Cargo.toml', java: 'pom.xml' };

/** For each part of a draft: its cases, and then how many js, python, go, rust and java pass. */
const SCORES = {
  'draft2020-12': {
    required: [1299, 1241, 1293, 1299, 1299, 1299],
    optional: [162, 154, 114, 147, 162, 153],
    format: [764, 652, 674, 645, 764, 716],
  },
  'draft2019-09': {
    required: [1259, 1235, 1257, 1259, 1259, 1259],
    optional: [158, 152, 112, 144, 158, 149],
    format: [757, 650, 669, 638, 757, 709],
  },
  draft7: {
    required: [927, 924, 927, 927, 927, 927],
    optional: [118, 109, 82, 104, 118, 109],
    format: [676, 572, 601, 559, 676, 630],
  },
  draft6: {
    required: [839, 836, 839, 839, 839, 839],
    optional: [106, 102, 74, 92, 106, 97],
    format: [325, 309, 300, 297, 325, 319],
  },
  draft4: {
    required: [618, 615, 618, 618, 618, 618],
    optional: [100, 98, 68, 85, 100, 91],
    format: [219, 212, 204, 206, 219, 217],
  },
  draft3: { required: [435, 0, 435, 0, 0, 0], optional: [22, 0, 22, 0, 0, 0], format: [100, 0, 92, 0, 0, 0] },
};

/** Knows just enough for the group "remote ref", whose remote is `{"type": "integer"}`. */
const VALIDATOR = `
export const isValid = (schema, data, remotes) => remotes[schema.$ref].type === 'integer' && Number.isInteger(data);
`;
const REMOTE_REF = ['--tag', 'remotes', '--grep', 'remote ref > remote ref '];

const presetOn = (context) => ['--preset=json-schema', '--from', publicSuite(context, SUITE)];

function scoresOf({ cases, implementations }, tag) {
  const tagged = cases.filter(({ tags }) => tags.includes(tag));
  const passedBy = ({ name }) => tagged.filter(({ results }) => results[name].status === 'passed').length;
  return [tagged.length, ...implementations.map(passedBy)];
}

test.for(Object.keys(SCORES))('in %s, the libraries fail only their known failures', async (draft, context) => {
  needTools(context, ...TOOLS);
  const { code, stdout, stderr, results } = await conform([...presetOn(context), '--tag', draft, '--tag', 'all']);
  expect(code, stdout + stderr).toBe(0);
  for (const [part, scores] of Object.entries(SCORES[draft])) expect(scoresOf(results, part), part).toEqual(scores);
});

test.for([
  ['draft2020-12', [8, 2, 7, 8, 8, 7]],
  ['draft2019-09', [1, 1, 0, 1, 1, 1]],
])('our own cases of %s show their faults in the pinned libraries', async ([draft, scores], context) => {
  needTools(context, ...TOOLS);
  const { code, stdout, results } = await conform([...presetOn(context), '--tag', draft, '--tag', 'found-by-fuzzing']);
  expect(code, stdout).toBe(0);
  expect(scoresOf(results, draft)).toEqual(scores);
  for (const one of results.implementations) {
    expectPinned({ implementations: [one] }, `json-schema/${one.name}/${MANIFESTS[one.name]}`);
  }
});

test('no library fetches a schema that it was not given, from a server or from a file', async (context) => {
  needTools(context, ...TOOLS);
  let connections = 0;
  const server = createServer((_, response) => response.setHeader('content-type', 'application/json').end('{}'));
  server.on('connection', () => connections++);
  onTestFinished(() => server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const served = `http://127.0.0.1:${server.address().port}/any.json`;
  const made = project({
    'any.json': {},
    'fetching.mjs': 'export const isValid = async (schema) => (await fetch(schema.$ref)).ok;',
  });
  const groups = (schemas) =>
    Object.entries(schemas).map(([description, schema]) => ({
      description,
      schema,
      tests: [{ description: 'test', data: 1, valid: true }],
    }));
  const refs = { 'served ref': { $ref: served }, 'file ref': { $ref: pathToFileURL(made.path('any.json')).href } };
  made.write(
    'tests/draft2020-12/a.json',
    groups({ ...refs, dynamic: { $dynamicRef: served }, meta: { $schema: served } }),
  );
  made.write('tests/draft7/a.json', groups(refs));
  made.write('none.yaml', '{}');
  const preset = ['--preset=json-schema', '--from=.', '--known-failures=none.yaml'];

  for (const draft of ['draft2020-12', 'draft7']) {
    // The project's own cache would build all five again.
    const { results } = await conform([...preset, '--tag', draft], { cwd: made.cwd });
    const outcomes = results.cases.slice(0, 2).flatMap(({ results }) => Object.values(results));
    expect(outcomes).toMatchObject(Array(10).fill({ message: expect.stringContaining('refused') }));
  }
  expect(connections).toBe(0);

  const fetching = [...preset, '--grep', 'served ref', '--js', './fetching.mjs:isValid'];
  expect(await countGreen(fetching, made)).toEqual({ passed: 1 });
  expect(connections).toBeGreaterThan(0);
});

test('the released cases keep their names, inputs and answers', (context) => {
  const root = publicSuite(context, SUITE);
  const cases = loadReleasedCases({ root, read: (path) => readFileSync(join(root, path), 'utf8') });
  const text = JSON.stringify(cases.map(({ file, name, input, output }) => [file, name, input, output]));
  // The loader of e707c35 gives this.
  expect(createHash('sha256').update(text).digest('hex')).toBe(
    'd760e91c535dc4ae5ac83f57bc50eabbb2b213669195e7984abf15948a634651',
  );
});

test('a config for e707c35 is asked no new case, even if it sets its own skip-tags', async (context) => {
  const mine = { js: './mine.mjs:isValid', 'skip-tags': ['remotes'] };
  const made = project({
    'conformance.yaml': { extends: 'json-schema', implementations: { mine } },
    'mine.mjs': 'export const isValid = (...args) => args.length;',
  });
  const { results } = await conform(['--from', publicSuite(context, SUITE)], made);
  const outcomes = results.cases.map(({ results }) => results.mine).filter(({ status }) => status !== 'skipped');
  const answers = outcomes.map(({ diff }) => diff.find(({ kind }) => kind === 'actual').text);
  expect(results.cases).toHaveLength(1299);
  expect(answers).toEqual(Array(1250).fill('2'));
});

test('a function and a program for e707c35 pass as they did, and on another draft too', async (context) => {
  needTools(context, 'python3');
  const made = project({
    'mine.py': 'def is_valid(schema, data):\n    return schema\n',
    'mine.mjs': `${VALIDATOR}
      import { json } from 'node:stream/consumers';
      const { schema, data, remotes } = await json(process.stdin);
      console.log(process.argv.length === 2 && isValid(schema, data, remotes));`,
  });
  for (const preset of [presetOn(context), [...presetOn(context), '--tag', 'draft7']]) {
    const booleans = [...preset, '--grep', "boolean schema '", '--python', 'mine:is_valid'];
    expect(await countGreen(booleans, made)).toEqual({ passed: 18 });
    expect(await countGreen([...preset, ...REMOTE_REF, '--command', 'node mine.mjs'], made)).toEqual({ passed: 2 });
  }
});

test("init copies the preset's driver, which then passes the draft that is asked for", async (context) => {
  needTools(context, 'go');
  const from = ['--from', publicSuite(context, SUITE)];
  const made = project();
  await conform(['init', '--preset=json-schema', '--lang', 'go'], made);
  expect(await countGreen(from, made)).toEqual({ passed: 1299 });
  expect(await countGreen([...from, '--tag', 'draft4'], made)).toEqual({ passed: 618 });
});

test('fetches the pinned suite once, with its remotes', async (context) => {
  const mine = { js: './mine.mjs:isValid', arguments: ['schema', 'data', 'remotes'] };
  const made = pinnedLocally('json-schema', publicSuite(context, SUITE), mine);
  made.write('mine.mjs', VALIDATOR);
  // That config has no exclusive tags, so each of the six drafts gives two cases.
  expect(await countGreen(REMOTE_REF, made)).toEqual({ passed: 12 });
  rmSync(made.path('upstream'), { recursive: true });
  expect(await countGreen(REMOTE_REF, made)).toEqual({ passed: 12 });
});
