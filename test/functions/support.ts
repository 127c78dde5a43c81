import { conform } from '../support/cli.js';
import { project } from '../support/project.js';

/** A project with a case for each `name: [input, expected]`. A case with no expected output must be refused. */
export function projectWith(implementations, files = {}, cases = { a: ['a', 'A'] }, settings = {}) {
  const corpus = Object.entries(cases).flatMap(([name, [input, expected]]) =>
    expected === undefined
      ? [[`bad/${name}`, input]]
      : [
          [`good/${name}.in`, input],
          [`good/${name}.out`, expected],
        ],
  );
  const has = (folder) => corpus.some(([path]) => path.startsWith(folder));
  const suites = [
    ...(has('good') ? [{ inputs: 'good/*.in', 'output-extension': '.out' }] : []),
    ...(has('bad') ? [{ inputs: 'bad/*', reject: true }] : []),
  ];
  return project({
    'conformance.yaml': { suites, implementations, ...settings },
    ...Object.fromEntries(corpus),
    ...files,
  });
}

/** Runs a project. For each implementation: its entry, and by case name "passed" or all that is said of the failure. */
export async function run(made, env = {}, args = []) {
  const { results, stdout, stderr } = await conform(args, {
    ...made,
    env: { ...made.env, VIRTUAL_ENV: undefined, ...env },
  });
  if (!results) throw new Error(stdout + stderr);
  const told = ({ status, message, stderr }) =>
    status === 'passed' ? status : `${status}: ${message}\n${stderr ?? ''}`;
  const casesOf = (name) =>
    Object.fromEntries(results.cases.map(({ id, results }) => [/([^/]+?)(\.in)?$/.exec(id)[1], told(results[name])]));
  return Object.fromEntries(results.implementations.map((one) => [one.name, { ...one, cases: casesOf(one.name) }]));
}

/** Cases whose input is an expression for the function to evaluate, and so is also their name. */
export async function evaluate(implementation, files, rows) {
  const cases = Object.fromEntries(rows.map((row, index) => [index, row]));
  const { mine } = await run(projectWith({ mine: implementation }, files, cases));
  return Object.fromEntries(rows.map(([input], index) => [input, mine.cases[index]]));
}

export function allPassed(rows) {
  return Object.fromEntries(rows.map(([input]) => [input, 'passed']));
}

export function failuresOf(ran) {
  return Object.values(ran).flatMap(({ name, problem, cases }) =>
    Object.entries(cases).flatMap(([id, told]) =>
      told === 'passed' ? [] : `${name}, ${id}: ${problem?.message ?? told}`,
    ),
  );
}
