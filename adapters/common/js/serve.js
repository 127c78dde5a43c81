// The driver's side of terrace-conform's protocols: persistent when started with no argument, oneshot otherwise.
import { readSync, writeSync } from 'node:fs';

/**
 * @typedef {object} Request
 * @property {string} key Empty when the case has none.
 * @property {Buffer} input
 * @property {string} folder The case's folder. Empty when it has none, and under the oneshot protocol.
 * @property {string[]} args
 *
 * @typedef {string | Uint8Array | Rejection | Failure} Answer
 * @typedef {(request: Request) => Answer | Promise<Answer>} Handler Any other exception fails the case.
 * @typedef {{ status: string, body: string | Uint8Array }} Response
 */

/** @type {Record<string, number>} */
const EXIT_CODES = { ok: 0, reject: 1, error: 2 };
const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const CHUNK_SIZE = 65536;
/** Starts each frame, if the harness offers it, so that nothing else on stdout can be taken for one. */
const MARK = process.env.TERRACE_CONFORM_MARK ? `\x1e${process.env.TERRACE_CONFORM_MARK}` : '';

/** What a handler returns, or throws, to refuse its input. */
export class Rejection {
  /** @param {string} message */
  constructor(message) {
    this.message = message;
  }
}

/** What a handler returns, or throws, when it cannot try, as for an unknown key. */
export class Failure {
  status = 'error';

  /** @param {string} message */
  constructor(message) {
    this.message = message;
  }
}

/**
 * Answers cases until stdin ends.
 * @param {{ name: string, keyArgument?: boolean }} driver The name may include a version. Set `keyArgument` to false
 *   when the config says `key-argument: false`.
 * @param {Handler} handler
 */
export async function serve({ name, keyArgument = true }, handler) {
  const args = process.argv.slice(2);
  // What the library prints must not land among the answers.
  Object.defineProperty(process, 'stdout', { configurable: true, get: () => process.stderr });
  try {
    if (args.length === 0) await servePersistent(name, handler);
    else await serveOneshot(keyArgument ? (args.shift() ?? '') : '', args, handler);
  } catch (error) {
    writeAll(STDERR, `${error}\n`);
    process.exitCode = EXIT_CODES.error;
  }
}

/** @type {(key: string, args: string[], handler: Handler) => Promise<void>} */
async function serveOneshot(key, args, handler) {
  // Node exits 1 on an error that nothing catches, and that would count as a refusal.
  process.on('uncaughtExceptionMonitor', () => {
    if (process.listenerCount('uncaughtException') > 0) return;
    process.on('exit', () => {
      process.exitCode = EXIT_CODES.error;
    });
  });
  const chunks = [];
  for (let chunk = readChunk(); chunk.length > 0; chunk = readChunk()) chunks.push(chunk);
  const { status, body } = await respond(handler, { key, input: Buffer.concat(chunks), folder: '', args });
  writeAll(status === 'ok' ? STDOUT : STDERR, body);
  process.exitCode = EXIT_CODES[status] ?? EXIT_CODES.error;
}

/**
 * The persistent protocol alone, for a driver that has descriptors of its own for it.
 * @param {string} name
 * @param {Handler} handler
 * @param {{ input?: number, output?: number, bufferSize?: number }} options
 */
export async function servePersistent(name, handler, { input = STDIN, output = STDOUT, bufferSize = CHUNK_SIZE } = {}) {
  let unsent = `${MARK}conform 1 ${name}\n`;
  const flush = () => {
    writeAll(output, unsent);
    unsent = '';
  };

  const requests = new RequestReader(input, flush);
  for (let request = requests.next(); request; request = requests.next()) {
    const response = respond(handler, request);
    const { status, body: given } = response instanceof Promise ? await response : response;
    // A long text is encoded at once, so that it is not measured and copied twice.
    const body = typeof given === 'string' && given.length > CHUNK_SIZE ? Buffer.from(given) : given;
    // A harness that offers no mark knows only the three plain statuses.
    const sentStatus = MARK || status in EXIT_CODES ? status : 'error';
    unsent += `${MARK}${request.id} ${sentStatus} ${Buffer.byteLength(body)}\n`;
    if (typeof body === 'string') unsent += body;
    else {
      // In one piece, so that a child process cannot print between the header and the body.
      writeAll(output, Buffer.concat([Buffer.from(unsent), body]));
      unsent = '';
    }
    if (unsent.length >= bufferSize) flush();
  }
}

/** @type {(handler: Handler, request: Request) => Response | Promise<Response>} */
function respond(handler, request) {
  try {
    const answer = handler(request);
    return answer instanceof Promise ? answer.then(fromAnswer, fromThrown) : fromAnswer(answer);
  } catch (error) {
    return fromThrown(error);
  }
}

/** @type {(answer: Answer) => Response} */
function fromAnswer(answer) {
  if (typeof answer === 'string' || answer instanceof Uint8Array) return { status: 'ok', body: answer };
  if (answer instanceof Rejection) return { status: 'reject', body: answer.message };
  if (answer instanceof Failure) return { status: answer.status, body: answer.message };
  return { status: 'error', body: 'the handler must return a string, bytes or a Rejection' };
}

/** @type {(thrown: unknown) => Response} */
function fromThrown(thrown) {
  if (thrown instanceof Rejection || thrown instanceof Failure) return fromAnswer(thrown);
  if (!(thrown instanceof Error)) return { status: 'threw', body: String(thrown) };
  return { status: 'threw', body: (MARK && thrown.stack) || thrown.message };
}

class RequestReader {
  /** @type {Buffer} */
  #bytes = Buffer.alloc(0);
  #offset = 0;
  #descriptor;
  #beforeBlocking;

  /**
   * @param {number} descriptor
   * @param {() => void} beforeBlocking
   */
  constructor(descriptor, beforeBlocking) {
    this.#descriptor = descriptor;
    this.#beforeBlocking = beforeBlocking;
  }

  /** @returns {(Request & { id: string }) | undefined} Nothing, once stdin has ended. */
  next() {
    if (!this.#fill(1)) return undefined;
    const id = this.#word();
    const lengths = [];
    while (this.#bytes[this.#offset - 1] !== 0x0a) lengths.push(Number(this.#word()));
    if (lengths.length < 3 || !lengths.every(isLength)) throw new Error('malformed request header');

    const [keyLength = 0, inputLength = 0, folderLength = 0] = lengths;
    const key = this.#text(keyLength);
    const start = this.#take(inputLength);
    const input = this.#bytes.subarray(start, this.#offset);
    const folder = this.#text(folderLength);
    return { id, key, input, folder, args: lengths.slice(3).map((length) => this.#text(length)) };
  }

  /** Reads a word of the header, and the space or line feed after it. */
  #word() {
    for (let word = ''; ; ) {
      const position = this.#take(1);
      const byte = this.#bytes[position] ?? 0;
      if (byte === 0x20 || byte === 0x0a) return word;
      word += String.fromCharCode(byte);
    }
  }

  /** @param {number} length */
  #text(length) {
    const start = this.#take(length);
    return this.#bytes.toString('utf8', start, this.#offset);
  }

  /** Moves past some bytes, and returns where they start. @param {number} length */
  #take(length) {
    if (!this.#fill(length)) throw new Error('stdin ended inside a request');
    this.#offset += length;
    return this.#offset - length;
  }

  /** Waits until this many bytes are unread; false if stdin ends first. @param {number} length */
  #fill(length) {
    let unread = this.#bytes.length - this.#offset;
    if (unread >= length) return true;
    this.#beforeBlocking();
    const chunks = [this.#bytes.subarray(this.#offset)];
    while (unread < length) {
      const chunk = readChunk(this.#descriptor);
      if (chunk.length === 0) return false;
      chunks.push(chunk);
      unread += chunk.length;
    }
    // A new buffer each time, so a handler may keep its input.
    this.#bytes = Buffer.concat(chunks);
    this.#offset = 0;
    return true;
  }
}

/** @param {number} value */
function isLength(value) {
  return Number.isInteger(value) && value >= 0;
}

const scratch = Buffer.allocUnsafe(CHUNK_SIZE);

/** @returns {Buffer} The next bytes of the input, or none at its end. */
function readChunk(descriptor = STDIN) {
  const length = transfer(() => readSync(descriptor, scratch));
  return Buffer.from(scratch.subarray(0, length));
}

/** @type {(descriptor: number, data: string | Uint8Array) => void} */
function writeAll(descriptor, data) {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let written = 0; written < bytes.length; ) written += transfer(() => writeSync(descriptor, bytes, written));
}

/** Makes a read or write block, and returns its byte count. @param {() => number} attempt */
function transfer(attempt) {
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      const { code } = /** @type {NodeJS.ErrnoException} */ (error);
      // Windows reports the end of a pipe as an error.
      if (code === 'EOF') return 0;
      // A pipe turns non-blocking once any code touches process.stdin or process.stdout.
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
