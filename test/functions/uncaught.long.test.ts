import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { conform, ROOT, statuses } from '../support/cli.js';
import { project } from '../support/project.js';
import { needTools } from '../support/toolchains.js';
import { allPassed, evaluate, projectWith, run } from './support.js';

const JS = `import { readFile } from 'node:fs';
import { Worker } from 'node:worker_threads';
const fail = () => { throw new Error('lost'); };
const sleep = (ms) => new Promise((done) => setTimeout(done, ms));
export const run = async (text) => (await eval(text), 'ok');`;
const PYTHON = `import atexit, threading, time
from concurrent.futures import ThreadPoolExecutor
pool = ThreadPoolExecutor(2)
def fail(): raise ValueError("lost")
def fail_after(seconds): time.sleep(seconds); fail()
kept = []
class Doomed:
    def __del__(self): fail()
async def later(seconds):
    import asyncio
    await asyncio.sleep(seconds)
    fail()
async def spawn(seconds, keep=False):
    import asyncio
    task = asyncio.create_task(later(seconds))
    if keep: kept.append(task)
    await asyncio.sleep(0.01)
    return "ok"
async def schedule():
    import asyncio
    asyncio.get_running_loop().call_later(0.05, fail)
    return "ok"
async def offload():
    import asyncio
    asyncio.get_running_loop().run_in_executor(None, fail_after, 0.2)
    return "ok"
async def pause():
    import asyncio
    await asyncio.sleep(0.1)
    return "ok"
async def alarm(seconds):
    import asyncio
    asyncio.get_running_loop().call_later(seconds, fail)
    return "ok"
async def beside_idle_task():
    import asyncio
    kept.append(asyncio.create_task(asyncio.Event().wait()))
    return await spawn(9)
async def guarded():
    import asyncio
    loop = asyncio.get_running_loop()
    watchdog = loop.call_later(5, fail)
    loop.run_in_executor(None, time.sleep, 0.1).add_done_callback(lambda _: watchdog.cancel())
    return "ok"
def guarded_thread():
    watchdog = threading.Timer(5, fail)
    watchdog.start()
    threading.Thread(target=lambda: (time.sleep(0.1), watchdog.cancel())).start()
async def timed_out():
    import asyncio
    try: await asyncio.wait_for(asyncio.to_thread(fail_after, 1), 0.1)
    except asyncio.TimeoutError: return "ok"
def first_error():
    try: list(pool.map(lambda _: fail(), range(3)))
    except ValueError: pass
def in_pool(kind, start):
    import multiprocessing.pool
    workers = getattr(multiprocessing.pool, kind)(1)
    start(workers)
    workers.close()
    workers.join()
def first_result(workers):
    results = [workers.apply_async(fail), workers.apply_async(fail)]
    try: results[0].get()
    except ValueError: pass
def run(text): return eval(text) or "ok"`;
const FILES = { 'lib.mjs': JS, 'lib.py': PYTHON };
const MINE = {
  js: { js: './lib.mjs:run', refuses: ['Error'] },
  python: { python: 'lib:run', refuses: ['ValueError'] },
};
const LEAKS = {
  js: [
    'void Promise.reject(new Error("lost"))',
    'void sleep(20).then(fail)',
    'process.nextTick(fail)',
    'queueMicrotask(fail)',
    'void setTimeout(fail, 2500)',
    'void setTimeout(() => setTimeout(fail, 4000), 4000)',
    'void setInterval(fail, 50)',
    'readFile(".", fail)',
    'new Promise(() => setTimeout(fail))',
    'void new Worker("setTimeout(() => { throw new Error(`lost`) }, 100)", { eval: true })',
  ],
  python: [
    'threading.Thread(target=fail).start()',
    'threading.Timer(2.5, fail).start()',
    'threading.Thread(target=fail_after, args=[0.5], daemon=True).start()',
    'Doomed() and None',
    'pool.submit(fail) and None',
    'pool.submit(fail_after, 0.5) and None',
    'pool.submit(int).add_done_callback(lambda _: fail())',
    'in_pool("ThreadPool", lambda workers: workers.apply_async(fail))',
    'in_pool("Pool", lambda workers: workers.map_async(fail_after, [0]))',
    'atexit.register(fail) and None',
    'threading.Timer(4, threading.Timer(4, fail).start).start()',
    'alarm(8)',
    'beside_idle_task()',
    'spawn(0)',
    'spawn(0, keep=True)',
    'spawn(2.5)',
    'schedule()',
    'offload()',
    '__import__("_thread").start_new_thread(fail_after, (0.05,)) and None',
    '__import__("asyncio").run(spawn(0))',
  ],
};
const WAITS = { js: 'sleep(100)', python: 'pause()' };
const LOST = /^failed: the library threw \w+: lost, and nothing caught it/;

test.for([
  ['js', []],
  ['js', ['--isolate']],
  ['python', []],
  ['python', ['--isolate']],
])('in %s %j, an uncaught error fails the case that caused it and no other', async ([language, args], context) => {
  if (language === 'python') needTools(context, 'python3');
  const inputs = LEAKS[language].flatMap((leak) => [leak, WAITS[language]]);
  const cases = Object.fromEntries(inputs.map((input, index) => [String(index).padStart(2, '0'), [input, 'ok']]));
  const { mine } = await run(projectWith({ mine: MINE[language] }, FILES, cases), {}, args);
  for (const [name, [input]] of Object.entries(cases)) {
    expect.soft(mine.cases[name], input).toMatch(input === WAITS[language] ? /^passed$/ : LOST);
  }
});

const HARMLESS = {
  js: [
    'void setTimeout(fail, 60_000)',
    'void setInterval(() => {}, 100)',
    '{ const watchdog = setTimeout(fail, 5000); readFile(".", () => clearTimeout(watchdog)); }',
    `{ const [watchdog, end] = [setTimeout(fail, 5000), Date.now() + 3000];
       const poll = () => (Date.now() < end ? setTimeout(poll, 500) : clearTimeout(watchdog)); void poll(); }`,
    '{ const watchdog = setTimeout(fail, 9000); new Worker("setTimeout(() => {}, 1500)", { eval: true }).on("exit", () => clearTimeout(watchdog)); }',
    'process.on("unhandledRejection", () => {}), void Promise.reject(new Error("handled"))',
  ],
  python: [
    'threading.Timer(60, fail).start()',
    'alarm(60)',
    'guarded()',
    'guarded_thread()',
    'pool.submit(fail).exception() and None',
    'first_error()',
    'in_pool("ThreadPool", first_result)',
    'in_pool("Pool", lambda workers: workers.apply_async(fail, error_callback=kept.append))',
    'timed_out()',
  ],
};

test.for(['js', 'python'])(
  'in %s, errors that are handled and timers that are cancelled fail nothing',
  async (language, context) => {
    if (language === 'python') needTools(context, 'python3');
    const rows = HARMLESS[language].map((input) => [input, 'ok']);
    expect(await evaluate(MINE[language], FILES, rows)).toEqual(allPassed(rows));
  },
);

test.for([
  ['unhandledRejection', '{ process.exitCode = 1; }', expect.stringMatching(LOST)],
  ['uncaughtException', '{ process.exitCode = 1; }', expect.stringMatching(LOST)],
  ['uncaughtException', '{}', 'passed'],
])("a library's listener for %s that does %s means what it does in plain Node", async ([event, body, told]) => {
  const files = { 'lib.mjs': `${JS}\nprocess.on('${event}', () => ${body});` };
  const cases = { a: ['void Promise.reject(new Error("lost"))', 'ok'], b: ['0', 'ok'] };
  const { mine } = await run(projectWith({ mine: MINE.js }, files, cases));
  expect(mine.cases).toEqual({ a: told, b: 'passed' });
});

test('an iterator is read to its end, even if any answer will do', async () => {
  const made = project({
    'a.tce': '#schema test\ndescribe G\n it a\n  input a\n  accept\n',
    'lib.mjs':
      "export const run = () => ({ next() { throw new Error('late'); }, [Symbol.iterator]() { return this; } });",
  });
  expect(await conform(['--js', './lib.mjs:run', 'a.tce'], made)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('the library threw Error: late'),
  });
});

// Each timer fails only if it runs before its real time has come.
test.for([
  ['js', '{ const start = process.uptime(); void setTimeout(() => process.uptime() < start + 8 && fail(), 9000); }'],
  ['python', 'threading.Timer(9, lambda end: time.time() < end and fail(), [time.time() + 8]).start()'],
])('in %s, a timer that is left at the end is run without the wait', async ([language, input], context) => {
  if (language === 'python') needTools(context, 'python3');
  expect(await evaluate(MINE[language], FILES, [[input, 'ok']])).toEqual({ [input]: expect.stringMatching(LOST) });
});

test('a late error finds its case among many that were sent ahead, and a known failure can list it', async () => {
  const inputs = Array.from({ length: 600 }, (_, index) => (index === 400 ? 'void setTimeout(fail, 300)' : '0'));
  const cases = Object.fromEntries(inputs.map((input, index) => [index, [input, 'ok']]));
  const made = projectWith({ mine: MINE.js }, { ...FILES, 'k.yaml': '' }, cases, { 'known-failures': 'k.yaml' });
  const { mine } = await run(made);
  expect(Object.keys(cases).filter((name) => mine.cases[name] !== 'passed')).toEqual(['400']);
  await conform(['--update-known-failures'], made);
  expect(await conform([], made)).toMatchObject({ code: 0 });
});

test('a known failure that kills the process does not hide the late error of an earlier case', async () => {
  const cases = { a: ['void setTimeout(fail, 500)', 'ok'], b: ['0', 'ok'], c: ['process.exit(1)', 'ok'] };
  const files = { ...FILES, 'k.yaml': 'mine:\n  - { case: "*c.in", reason: r }\n' };
  const { mine } = await run(projectWith({ mine: MINE.js }, files, cases, { 'known-failures': 'k.yaml' }));
  expect(mine.cases).toMatchObject({ a: expect.stringMatching(LOST), b: 'passed', c: expect.stringMatching(/^known/) });
});

test.for([
  ['js', { 'lib.mjs': `${JS}\nPromise.reject(new Error('lost'));` }],
  ['js', { 'lib.mjs': `${JS}\nsetTimeout(fail, 500);` }],
  ['python', { 'lib.py': `${PYTHON}\nthreading.Timer(0.5, fail).start()` }],
])('an error in work that a %s module starts when it is loaded fails the run', async ([language, files], context) => {
  if (language === 'python') needTools(context, 'python3');
  const made = projectWith({ mine: MINE[language] }, files, { a: ['0', 'ok'] });
  expect(await conform([], made)).toMatchObject({
    code: 1,
    results: { implementations: [{ problem: { message: expect.stringContaining('lost, and nothing caught it') } }] },
  });
});

test.for(['void Promise.reject(new Error("lost"))', 'void setTimeout(fail, 100)'])(
  'a driver that %s kills during a later case has the earlier one blamed',
  async (leak) => {
    const serve = pathToFileURL(join(ROOT, 'adapters/common/js/serve.js'));
    const driver = `${JS}\n(await import('${serve}')).serve({ name: 'mine' }, ({ input }) => run(String(input)));`;
    const cases = { a: ['0', 'ok'], b: [leak, 'ok'], c: ['0', 'ok'], d: ['sleep(400)', 'ok'], e: ['0', 'ok'] };
    const command = { command: [process.execPath, 'driver.mjs'], protocol: 'persistent' };
    const { mine } = await run(projectWith({ mine: command }, { 'driver.mjs': driver }, cases));
    const crashed = expect.stringMatching(/^crashed.*lost/s);
    expect(mine.cases).toEqual({ a: 'passed', b: crashed, c: 'passed', d: 'passed', e: 'passed' });
  },
);

function comparedBy(comparator) {
  const cases = ['a', 'b', 'c'].map((name) => ` it ${name}\n  input ${name}\n  output ${name}\n`);
  return project({
    'conformance.yaml': {
      suites: ['test'],
      compare: './c.mjs',
      implementations: { mine: { js: 'globalThis:String' } },
    },
    'test/a.test.tce': `#schema test\ndescribe G\n${cases.join('')}`,
    'c.mjs': comparator,
  });
}

test.for([
  ['a', 'throw new Error("lost")'],
  ['c', 'throw new Error("lost")'],
  ['a', 'process.exit(1)'],
])("a comparator's timer, set in case %s, fails that case when it does %s a second later", async ([name, act]) => {
  const made = comparedBy(`export default (_, actual) => {
    if (actual === '${name}') setTimeout(() => { ${act} }, 1000);
    return true;
  };`);
  const { code, results } = await conform([], made);
  expect({ code, ...statuses(results) }).toEqual({ code: 1, a: 'passed', b: 'passed', c: 'passed', [name]: 'error' });
});

test.for(['Promise.reject(new Error("lost"));', 'setTimeout(() => { throw new Error("lost"); }, 1000);'])(
  'a comparator whose loading does %s ends the run',
  async (leak) => {
    expect(await conform([], comparedBy(`${leak} export default () => true;`))).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/c\.mjs.*uncaught: lost/),
    });
  },
);
