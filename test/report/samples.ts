// Results for the report tests: small ones for each way that a run can end, a hostile one, and a huge one.

export const PASSED = { status: 'passed' };

export function wrong(answer = 'level 1') {
  const diff = [
    { kind: 'expected', text: 'level 2', line: 1 },
    { kind: 'actual', text: answer, line: 1 },
  ];
  return { status: 'failed', message: 'wrong answer', answerDigest: answer, diff };
}

export function caseOf(name, results, more = {}) {
  return { id: `lines.test.tce > Lines > ${name}`, file: 'suites/lines.test.tce', line: 5, results, ...more };
}

/** With nothing but the required fields. */
export function resultsOf(cases, implementations = [{ name: 'c' }, { name: 'go' }]) {
  return { version: 1, implementations: implementations.map((each) => ({ version: '', ...each })), cases };
}

export function withRun(results, run) {
  const selection = { digest: 'd', cases: results.cases.length };
  return { ...results, run: { durationMs: 1500, command: ['terrace-conform'], selection, configured: [], ...run } };
}

export function repeat(count, make) {
  return Array.from({ length: count }, (_, index) => make(index));
}

export const GREEN = resultsOf([
  caseOf('passes', { c: PASSED, go: PASSED }),
  caseOf('is excused', {
    c: { ...wrong('excused answer'), status: 'known-failure', reason: 'counts bytes' },
    go: { status: 'skipped', reason: 'not yet' },
  }),
]);

export const MIXED = resultsOf([
  ...GREEN.cases,
  caseOf('counts spaces', { c: wrong(), go: PASSED }, { key: 'basic', line: 12, given: { input: '  word' } }),
  caseOf('survives', {
    c: { status: 'crashed', message: 'killed by SIGSEGV', stderr: 'boom' },
    go: { status: 'timeout' },
  }),
  caseOf('was fixed', { go: { status: 'unexpected-pass', reason: 'old bug' } }, { key: 'tabs' }),
]);

const BUILD_FAILED = { kind: 'build-failed', message: 'the build failed', output: 'driver.c:3: expected a semicolon' };
const NO_GO = { kind: 'missing-toolchain', message: 'install Go' };
const UNREACHED = { status: 'error', unreached: true };
const NOT_RUN = { status: 'skipped', unreached: true };

export const MISSING_TOOLCHAIN = resultsOf(
  [caseOf('passes', { c: PASSED, go: NOT_RUN })],
  [{ name: 'c' }, { name: 'go', problem: NO_GO }],
);

/** Runs that are not green though no answer was wrong: name, results, and words that a report must hold. */
export const QUIETLY_RED = [
  [
    'a failed build',
    resultsOf(
      repeat(30, (index) => caseOf(index, { c: UNREACHED, go: PASSED })),
      [{ name: 'c', problem: BUILD_FAILED }, { name: 'go' }],
    ),
    'expected a semicolon',
  ],
  [
    'a bad exit after the last answer',
    resultsOf(GREEN.cases, [{ name: 'c', problem: { kind: 'bad-exit', message: 'it leaked' } }, { name: 'go' }]),
    'it leaked',
  ],
  [
    'a stale known failure',
    resultsOf(GREEN.cases, [{ name: 'c', stale: [{ case: 'gone', file: 'known.yaml', line: 2 }] }, { name: 'go' }]),
    'matches no case',
  ],
  ['an interrupt', withRun(GREEN, { stopped: 'interrupt' }), 'results are incomplete'],
  ['an early stop', withRun(GREEN, { stopped: 'bail' }), 'stopped at its first failure'],
  ['only skips', resultsOf([caseOf('skipped', { c: { status: 'skipped' } })]), 'Nothing was checked'],
  ['no cases', resultsOf([], []), 'Nothing was checked'],
  [
    'unreached cases with no stated cause',
    resultsOf([caseOf('lost', { c: UNREACHED, go: PASSED })]),
    'could not be run',
  ],
];

export const HOSTILE_TEXTS = [
  '<img src=x onerror="window.attacked=1"> &amp; \'q\' ]]> <!-- <script>',
  '</script><script>window.attacked=1</script></style>',
  '```\n# heading\n~~~\n````` `tick`',
  '` a | b \\| c \\\\| **bold** [link](http://example.test) www.example.test @octocat #12 :smile: \\',
  '\0\x01\x08\x0b\x1b[31m\x7f\x85\ufffe\uffff\u2028\u202e \ud800 \udc00 😀',
  '\n::error::injected\r  ::set-output name=a::b ##[error]old %0A 100%, a:b',
  ' # SKIP \\# TODO\nok 99\nBail out!\n  ...\n1..0 {',
];

/** Every string in it is, or ends in, this text. */
export function hostile(text) {
  const name = `x${text}`;
  const diff = ['same', 'expected', 'actual', 'note'].map((kind) => ({ kind, text, line: 1 }));
  const given = { input: text, json: text, args: [text], files: [{ path: text, content: text }], reference: text };
  const outcomes = [
    { status: 'failed', message: text, diff, stderr: text, signal: text, command: [text], blame: 'suite' },
    { status: 'skipped', reason: text },
    { status: 'known-failure', reason: text, link: text, failedAs: 'failed' },
  ];
  const cases = outcomes.map((outcome, index) => ({
    id: `${text} > ${index} ${text}`,
    key: text,
    suite: `${index}/${text}`,
    tags: [text],
    file: text,
    line: 1,
    given,
    results: { [name]: outcome },
  }));
  const implementation = {
    name,
    version: text,
    slowest: [{ id: text, ms: 1 }],
    problem: { kind: 'bad-exit', message: text, output: text },
    stale: [{ case: text, file: text, line: 1 }],
  };
  return withRun(resultsOf(cases, [implementation]), { command: [text], warnings: [text] });
}

export const FIVE = ['js', 'c', 'python', 'go', 'rust'];

/** 100,000 cases by five implementations. */
export function huge(outcomeOf) {
  const cases = repeat(100_000, (index) => {
    const results = Object.fromEntries(FIVE.map((name) => [name, outcomeOf(index, name)]));
    return caseOf(`handles the input numbered ${index}`, results, {
      key: `key-${index % 7}`,
      given: { input: `#${index}` },
    });
  });
  return resultsOf(
    cases,
    FIVE.map((name) => ({ name })),
  );
}

/** `perSuite` cases in each of these suites. */
export function inSuites(suites, perSuite, names, outcomeOf = (_suite, _index, _name) => PASSED) {
  const cases = suites.flatMap((suite) =>
    repeat(perSuite, (index) => {
      const results = Object.fromEntries(names.map((name) => [name, outcomeOf(suite, index, name)]));
      return caseOf(index, results, { id: `${suite} > ${index}`, suite });
    }),
  );
  return resultsOf(
    cases,
    names.map((name) => ({ name })),
  );
}

export function joined(chunks) {
  return [...chunks].join('');
}
