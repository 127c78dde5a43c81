import { expect, test } from 'vitest';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';
import { needTools } from '../support/toolchains.js';

/** For each driver that `init` writes: code that prints before it serves, prints in a case, and throws. */
const DRIVERS = {
  js: {
    tools: [],
    file: 'driver.mjs',
    start: ['serve({ name', "import { writeSync } from 'node:fs';\nconsole.log('loading');\n$&"],
    handler: '  // Call your',
    prints: "console.log('0 ok 1'); process.stdout.write('x'); writeSync(1, 'y');",
    throws: "throw new RangeError('far');",
  },
  python: {
    tools: ['python3'],
    file: 'driver.py',
    start: ['from conform', 'import os, sys, threading\nprint("loading", flush=True)\nsys.stdout = sys.stderr\n$&'],
    handler: '    # Call your',
    prints: '    print("0 ok 1", file=sys.__stdout__, flush=True); os.write(1, b"x")',
    throws: '    raise ValueError("far")',
    throwsInThread: '    threading.Thread(target=lambda: 1 / 0).start()',
  },
  c: {
    tools: ['cc'],
    file: 'driver.c',
    start: ['    return conform_serve', 'puts("loading"); fflush(stdout);\n$&'],
    handler: '    /* Call your',
    prints: 'printf("0 ok 1\\nx"); fflush(stdout);',
  },
  go: {
    tools: ['go'],
    file: 'main.go',
    start: ['"conform"\n)', '"conform"\n"os"\n)\nvar kept = os.Stdout\nfunc init() { fmt.Fprint(kept, "loading") }'],
    handler: '\tfor i, b',
    prints: 'fmt.Println("0 ok 1"); fmt.Fprint(kept, "x")',
    throws: 'panic("far")',
  },
  rust: {
    tools: ['cargo'],
    file: 'src/main.rs',
    start: ['    Driver::new', 'println!("loading");\n$&'],
    handler: '    match request',
    prints: 'print!("0 ok 1\\nx");',
    throws: 'if !request.input.is_empty() { panic!("far"); }',
  },
  java: {
    tools: ['javac'],
    file: 'Driver.java',
    start: [
      '  private Driver',
      'static final java.io.PrintStream KEPT = System.out;\nstatic { KEPT.print("loading"); }\n$&',
    ],
    handler: '    return text.to',
    prints: 'KEPT.println("0 ok 1"); KEPT.print("x"); System.out.println("y");',
    throws: 'if (!text.isEmpty()) throw new IllegalStateException("far");',
    throwsInThread: 'new Thread(() -> { throw new IllegalStateException("far"); }).start();',
  },
};

test.for(Object.keys(DRIVERS))('no print breaks the %s driver, and no exception is lost', async (language, context) => {
  const { tools, file, start, handler, prints, throws, throwsInThread } = DRIVERS[language];
  needTools(context, ...tools);
  const made = project();
  await conform(['init', '--lang', language], made);
  const path = `conformance/${language}/${file}`;
  const driver = made.read(path);
  expect(driver).toContain(start[0]);
  expect(driver).toContain(handler);
  const runWith = (code) => {
    made.write(path, driver.replace(...start).replace(handler, `${code}\n$&`));
    return conform([], { ...made, env: { ...made.env, JAVA_TOOL_OPTIONS: '-XX:+UseLargePages -verbose:gc' } });
  };
  const outcomesOf = ({ results }) => results.cases.map((one) => one.results[language]);

  expect(await runWith(prints)).toMatchObject({ code: 0 });
  if (throws) {
    const threw = { status: 'failed', message: expect.stringMatching(/threw .*far/) };
    expect(outcomesOf(await runWith(throws))).toContainEqual(expect.objectContaining(threw));
  }
  if (throwsInThread) {
    expect(outcomesOf(await runWith(throwsInThread))).toContainEqual(expect.objectContaining({ status: 'crashed' }));
  }
});
