// The driver of every `js:` implementation: node main.js MODULE:FUNCTION SETTINGS-AS-JSON [NODE_MODULES...]
// The protocol is on descriptors 3 and 4, so that the library, its addons and its children cannot touch it.
import { writeSync } from 'node:fs';
import { Rejection, servePersistent } from '../serve.js';
import { describe, isRefusal, messageOf, NOT_UTF8, Unusable } from './exceptions.js';
import { findFunction } from './function.js';
import { loadModule } from './module.js';
import { collectItems, decodeArguments, encodeAnswer, NotText } from './values.js';
import { versionOf } from './version.js';

/** @typedef {{ refuses: string[], arguments?: string[], inputAs: string, outputAs?: string }} Settings */

const [REQUESTS, RESPONSES] = [3, 4];
const NEVER = Symbol('a promise that never settles');

const [target = '', settingsJson = '', ...libraryFolders] = process.argv.splice(2);
/** @type {Settings} */
const settings = JSON.parse(settingsJson);
const moduleName = target.slice(0, target.lastIndexOf(':'));
const path = target.slice(moduleName.length + 1);

try {
  const { namespace, url } = await loadModule(moduleName, libraryFolders);
  const call = await findFunction(namespace, moduleName, path);
  await servePersistent(
    oneLine(versionOf(moduleName, url)),
    ({ input }) => answer(call, namespace, input),
    // Unbuffered, so that a case that hangs or ends the process cannot take earlier answers with it.
    { input: REQUESTS, output: RESPONSES, bufferSize: 0 },
  );
  // The library may have left a timer running, or set an exit code.
  process.exit(0);
} catch (error) {
  if (!(error instanceof Unusable)) throw error;
  writeSync(RESPONSES, `conform error ${oneLine(error.message)}\n`);
  process.exit(2);
}

/** @type {(call: Function, namespace: object, input: Buffer) => Promise<string | Uint8Array | Rejection>} */
async function answer(call, namespace, input) {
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
  } catch (thrown) {
    if (isRefusal(thrown, settings.refuses, namespace)) return new Rejection(messageOf(thrown));
    throw new Error(describe(thrown, settings.refuses));
  }
  if (value === NEVER) throw new Error('the function returned a promise that never settles');
  return encodeAnswer(value, settings.outputAs);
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
