import { expect, test } from 'vitest';
import { failuresOf, projectWith, run } from './support.js';

const SHOUT = 'export const shout = (text) => text.toUpperCase();';
const METHODS = '{ change: (text) => text.toUpperCase(), shout(text) { return this.change(text); } }';
const each = (targets) => Object.fromEntries(targets.map((js) => [js, { js }]));
const esmPackage = (folder, name, version, source) => ({
  [`${folder}/${name}/package.json`]: { name, version, exports: { import: './main.mjs' } },
  [`${folder}/${name}/main.mjs`]: source,
});

test('finds ES and CommonJS modules, by package or by file, and calls a method on its object', async () => {
  const targets = [
    'yaml:shout',
    'old:shout',
    'src/whole:default',
    './src/compiled.cjs:default',
    './src/main.mjs:speaker.shout',
  ];
  const ran = await run(
    projectWith(each(targets), {
      // The harness depends on a package of this name.
      ...esmPackage('node_modules', 'yaml', '0.0.7', SHOUT),
      'node_modules/old/index.js': `module.exports = Object.create(${METHODS});`,
      'src/whole.js': 'module.exports = (text) => text.toUpperCase();',
      'src/compiled.cjs': 'exports.__esModule = true; exports.default = (text) => text.toUpperCase();',
      'src/main.mjs': `export const speaker = await ${METHODS};`,
    }),
  );
  expect(failuresOf(ran)).toEqual([]);
  expect(ran['yaml:shout'].version).toMatch(/^yaml 0\.0\.7 \(Node \d/);
});

test("a library that the build installs wins over the project's, also for what a wrapper imports", async () => {
  const pinned = {
    build: ['node', '-e', 'fs.cpSync("pinned", process.argv[1] + "/node_modules", { recursive: true })', '${build}'],
    env: { NODE_PATH: '${build}/node_modules' },
  };
  const ran = await run(
    projectWith(
      { direct: { js: 'loud:shout', ...pinned }, wrapped: { js: './wrapper.mjs:shout', ...pinned } },
      {
        ...esmPackage('pinned', 'loud', '2.0.0', SHOUT),
        ...esmPackage('node_modules', 'loud', '1.0.0', SHOUT.replace('Upper', 'Lower')),
        ...esmPackage('node_modules', 'other', '1.0.0', ''),
        'wrapper.mjs': 'import "other"; export { shout } from "loud";',
      },
    ),
  );
  expect([failuresOf(ran), ran.direct.version]).toEqual([[], expect.stringMatching(/^loud 2\.0\.0/)]);
});

test('what is missing or mistyped is one problem, with the nearest name', async () => {
  const problems = {
    'laud:shout': /^no package "laud" .* Did you mean "loud"\?/,
    'picomatch:scan': /^no package "picomatch"/,
    'loud/main.mjs:shout': /loud does not export "loud\/main.mjs"/,
    './nedy.mjs:shout': /no file ".\/nedy.mjs" .* Did you mean ".\/needy.mjs"\?/,
    'loud:shuot': /^loud has no "shuot"\. Did you mean "shout"\?$/,
    'node:path:sep': /node:path:sep .* cannot be called/,
    './needy.mjs:shout': /^importing ".\/needy.mjs" failed: .*'absent'/,
  };
  const files = { ...esmPackage('node_modules', 'loud', '1.0.0', SHOUT), 'needy.mjs': 'import "absent";' };
  const ran = await run(projectWith(each(Object.keys(problems)), files));
  for (const [name, pattern] of Object.entries(problems)) expect.soft(ran[name].problem.message).toMatch(pattern);
});
