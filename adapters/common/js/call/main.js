// The driver of every `js:` implementation: node main.js TARGET-AS-JSON SETTINGS-AS-JSON [NODE_MODULES...]
// The target is "module:function", or an object with one for each key.
// The protocol is on descriptors 3 and 4, so that the library, its addons and its children cannot touch it.
import { writeSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Failure, Rejection, servePersistent } from '../serve.js';
import { finishWork, nextTurn, watch } from '../uncaught.js';
import { describe, describeUncaught, isRefusal, messageOf, NOT_UTF8, Unusable } from './exceptions.js';
import { findFunction } from './function.js';
import { recordLoadedFiles } from './loaded-files.js';
import { loadModule } from './module.js';
import { collectItems, decodeArguments, encodeAnswer, encodeConverted, isLazy, NotText } from './values.js';
import { describeLibraries } from './version.js';

/** @typedef {{ refuses: string[], arguments?: string[], inputAs: string, outputAs?: string, converter?: string }} Settings */
/** @typedef {{ name: string, url?: string, namespace: object, call: Function }} Loaded */
/** @typedef {import('../serve.js').Answer} Answer */

const [REQUESTS, RESPONSES] = [3, 4];
const MARK = process.env.TERRACE_CONFORM_MARK ? `\x1e${process.env.TERRACE_CONFORM_MARK}` : '';
/** Starts the key of a request whose answer nothing compares. */
const ANY_VALUE = 'accept ';
const NEVER = Symbol('a promise that never settles');

class Threw extends Failure {
  /** @override */
  status = 'threw';
}

const [targetJson = '', settingsJson = '', ...libraryFolders] = process.argv.splice(2);
/** @type {Settings} */
const settings = JSON.parse(settingsJson);
/** @type {string | Record<string, string>} */
const target = JSON.parse(targetJson);
recordLoadedFiles(targetJson);

/** @type {Map<string, Loaded>} By target. */
const functions = new Map();
/** @type {((value: unknown) => unknown) | undefined} */
let convert;
let moduleName = '';
let hasGreeted = false;
let requestCount = 0;

try {
  await watch(failLoading, load);
  const { version, warnings } = describeLibraries([...functions.values()]);
  for (const warning of warnings) writeSync(RESPONSES, `${MARK}conform warning ${oneLine(warning)}\n`);
  hasGreeted = true;
  await servePersistent(
    oneLine(version),
    (request) => answerAndWatch(() => answer(request)),
    // Unbuffered, so that a case that hangs or ends the process cannot take earlier answers with it.
    { input: REQUESTS, output: RESPONSES, bufferSize: 0 },
  );
  await finishWork();
  // The library may have left an interval running, or set an exit code.
  process.exit(0);
} catch (error) {
  if (error instanceof Unusable) refuseToStart(error.message);
  writeSync(2, `${describeUncaught(error)}\n`);
  process.exit(2);
}

async function load() {
  if (settings.outputAs === 'values') ({ convert } = await import(pathToFileURL(settings.converter ?? '').href));
  for (const one of typeof target === 'string' ? [target] : Object.values(target)) {
    moduleName = one.slice(0, one.lastIndexOf(':'));
    const { namespace, url } = await loadModule(moduleName, libraryFolders);
    const call = await findFunction(namespace, moduleName, one.slice(moduleName.length + 1));
    functions.set(one, { name: moduleName, url, namespace, call });
    await nextTurn();
  }
}

/** @param {unknown} error */
function failLoading(error) {
  if (hasGreeted) return sendLate(0, error);
  const [summary, ...stack] = describeUncaught(error).split('\n');
  writeSync(2, `${stack.join('\n')}\n`);
  refuseToStart(`importing "${moduleName}" threw ${summary}`);
}

/** @param {string} reason */
function refuseToStart(reason) {
  writeSync(RESPONSES, `${MARK}conform error ${oneLine(reason)}\n`);
  process.exit(2);
}

/** @type {(caseNumber: number, error: unknown) => void} Cases count from 1, and 0 is the loading. */
function sendLate(caseNumber, error) {
  const body = describeUncaught(error).slice(0, 10_000);
  writeSync(RESPONSES, `${MARK}${caseNumber} late ${Buffer.byteLength(body)}\n${body}`);
}

/** @type {(work: () => Promise<Answer>) => Promise<Answer>} An uncaught error replaces the answer, even afterwards. */
function answerAndWatch(work) {
  const caseNumber = ++requestCount;
  /** @type {'running' | 'answered' | 'failed'} */
  let state = 'running';
  return new Promise((resolve) => {
    const onError = (/** @type {unknown} */ error) => {
      if (state === 'running') resolve(new Threw(describeUncaught(error)));
      if (state === 'answered') sendLate(caseNumber, error);
      state = 'failed';
    };
    void watch(onError, async () => {
      const answer = await work().catch((error) => (error instanceof Failure ? error : new Failure(String(error))));
      await nextTurn();
      if (state === 'running') state = 'answered';
      resolve(answer);
    });
  });
}

/** @type {(request: import('../serve.js').Request) => Promise<Answer>} */
async function answer({ key, input }) {
  const ownTarget = typeof target === 'string' ? target : target[key.slice(key.indexOf(' ') + 1)];
  const { call, namespace } = /** @type {Loaded} */ (functions.get(ownTarget ?? ''));
  let args;
  try {
    args = decodeArguments(input, settings.arguments, settings.inputAs === 'bytes');
  } catch (error) {
    if (error instanceof NotText && settings.refuses.includes(NOT_UTF8)) return new Rejection('the input is not UTF-8');
    throw error;
  }
  let value;
  try {
    value = call(...args);
    if (typeof value?.then === 'function') value = await settled(value);
    // A generator reads its input, and so may refuse it, only now.
    if (settings.outputAs === 'json-sequence') value = await settled(collectItems(value));
    else if (isLazy(value) && (await settled(collectItems(value))) === NEVER) value = NEVER;
  } catch (thrown) {
    if (isRefusal(thrown, settings.refuses, namespace)) return new Rejection(messageOf(thrown));
    return new Threw(describe(thrown, settings.refuses));
  }
  if (value === NEVER) return new Failure('the function returned a promise that never settles');
  if (key.startsWith(ANY_VALUE)) return '';
  return convert ? encodeConverted(value, convert) : encodeAnswer(value, settings.outputAs);
}

/**
 * Gives NEVER where Node would exit, having nothing left to do.
 * @param {PromiseLike<unknown>} promise
 */
async function settled(promise) {
  let giveUp = () => {};
  const idle = new Promise((resolve) => {
    // An immediate keeps the event loop alive, so that the event can come again.
    giveUp = () => void setImmediate(resolve, NEVER);
  });
  process.once('beforeExit', giveUp);
  try {
    return await Promise.race([promise, idle]);
  } finally {
    process.off('beforeExit', giveUp);
  }
}

/** @param {string} text */
function oneLine(text) {
  return text.replace(/\s*[\r\n]\s*/g, ' ').slice(0, 1000);
}
