# Mutants of reference/terrace that pass the suite, and why no case could catch each. `npm run mutation` checks this
# list. It goes by file, then source line, then change. A reason starts with its kind:
#   Equivalent  the answers do not change
#   Misuse      the code rejects a wrong call, and no input makes the driver call wrongly
#   Unused      the code serves a use of the library that no key makes

core.ts:
  const ONE_CHARACTER = /^\P{Surrogate}$/u;:
    /^\P{Surrogate}$/u -> /\P{Surrogate}$/u: Misuse. Every key gives a valid indent, a space or a tab.
    /^\P{Surrogate}$/u -> /^\P{Surrogate}/u: Misuse. Every key gives a valid indent, a space or a tab.
  if (typeof indent !== 'string' || !ONE_CHARACTER.test(indent)) {:
    typeof indent !== 'string' || !ONE_CHARACTER.test(... -> false: Misuse. Every key gives a valid indent, a space or a tab.
    typeof indent !== 'string' || !ONE_CHARACTER.test(... -> typeof indent !== 'string' && !ONE_CHARACTER.test(...: Misuse. Every key gives a valid indent, a space or a tab.
    typeof indent !== 'string' -> false: Misuse. Every key gives a valid indent, a space or a tab.
    "{ throw new TypeError(`The indent must be exactly ... -> {}": Misuse. Every key gives a valid indent, a space or a tab.
  throw new TypeError(`The indent must be exactly one character, but it is ${JSON.stringify(indent)}`);:
    "`The indent must be exactly one character, but it ... -> ``": Misuse. Every key gives a valid indent, a space or a tab.
  if (typeof line !== 'string') throw new TypeError(`The line must be a string, but its type is ${typeof line}`);:
    typeof line !== 'string' -> false: Misuse. Every key passes lines that are strings.
    "`The line must be a string, but its type is ${type... -> ``": Misuse. Every key passes lines that are strings.
  while (offsetHead < length && line.codePointAt(offsetHead) === indentCode) {:
    offsetHead < length -> true: Equivalent. Past the end, codePointAt gives undefined, which is no indent.
    offsetHead < length -> offsetHead <= length: Equivalent. Past the end, codePointAt gives undefined, which is no indent.
cursor.ts:
  "level: () => position.current?.level ?? 0,":
    position.current?.level -> position.current.level: Unused. No key reads the cursor before its first line.
  "line: (offset) => (offset === undefined ? position.current?.content : position.current?.raw(offset)) ?? '',":
    offset === undefined -> true: Unused. No key gives an offset to the cursor's line.
    position.current?.content -> position.current.content: Unused. No key reads the cursor before its first line.
    position.current?.raw -> position.current.raw: Unused. No key gives an offset to the cursor's line.
    ''''' -> "Stryker was here!"': Unused. No key reads the cursor before its first line.
  "head: () => position.current?.head ?? '',":
    position.current?.head -> position.current.head: Unused. No key reads the cursor before its first line.
    ''''' -> "Stryker was here!"': Unused. No key reads the cursor before its first line.
  "tail: () => position.current?.tail ?? '',":
    position.current?.tail -> position.current.tail: Unused. No key reads the cursor before its first line.
    ''''' -> "Stryker was here!"': Unused. No key reads the cursor before its first line.
  "match: (head) => position.current?.is(head) ?? false,":
    position.current?.is -> position.current.is: Unused. No key reads the cursor before its first line.
    false -> true: Unused. No key reads the cursor before its first line.
document.ts:
  "if (isPromiseLike(line)) throw new TypeError('This reader is asynchronous: pass it to useDocument instead');":
    isPromiseLike(line) -> false: Misuse. No key gives an asynchronous reader to a synchronous document.
    '''This reader is asynchronous: pass it to useDocume... -> ""': Misuse. No key gives an asynchronous reader to a synchronous document.
  if (typeof source === 'string') return createStringReader(source);:
    typeof source === 'string' -> true: Misuse. Every key gives a document either text or a reader.
  throw new TypeError('A document needs text, or a reader such as createStringReader or createStreamReader gives');:
    '''A document needs text, or a reader such as create... -> ""': Misuse. Every key gives a document either text or a reader.
line-assembler.ts:
  const isText = typeof chunk === 'string';:
    typeof chunk === 'string' -> true: Equivalent. Taken for text, bytes are held until the stream ends, which changes no answer.
    typeof chunk === 'string' -> false: Unused. No key streams chunks of text.
    typeof chunk === 'string' -> typeof chunk !== 'string': Equivalent. Taken for text, bytes are held until the stream ends, which changes no answer.
    '''string'' -> ""': Unused. No key streams chunks of text.
  if (!isText && !ArrayBuffer.isView(chunk)) throw new TypeError('A stream must give strings or Uint8Arrays');:
    "!isText && !ArrayBuffer.isView(chunk) -> false": Misuse. The stream of reader:chunks gives only bytes.
    "!isText -> isText": Misuse. The stream of reader:chunks gives only bytes.
    '''A stream must give strings or Uint8Arrays'' -> ""': Misuse. The stream of reader:chunks gives only bytes.
  "const end = (isText ? chunk.lastIndexOf('\\n') : chunk.lastIndexOf(LINE_FEED)) + 1;":
    "'\\n' -> \"\"": Unused. No key streams chunks of text.
  if (end === 0) {:
    end === 0 -> true: Equivalent. All lines are held until the stream ends, which costs memory but changes no answer.
  this.#append(chunk.slice(0, end));:
    chunk.slice(0, end) -> chunk: Unused. In a chunk of one byte, nothing follows the line feed.
  if (typeof part === 'string') {:
    typeof part === 'string' -> false: Unused. No key streams chunks of text.
    '''string'' -> ""': Unused. No key streams chunks of text.
    "{ this.#text = (this.#byteCount > 0 ? this.drain()... -> {}": Unused. No key streams chunks of text.
  "this.#text = (this.#byteCount > 0 ? this.drain() : this.#text) + part;":
    "(this.#byteCount > 0 ? this.drain() : this.#text) ... -> (this.#byteCount > 0 ? this.drain() : this.#text) ...": Unused. No key streams chunks of text.
    this.#byteCount > 0 -> true: Unused. No key streams chunks of text.
    this.#byteCount > 0 -> false: Unused. No key streams chunks of text.
    this.#byteCount > 0 -> this.#byteCount >= 0: Unused. No key streams chunks of text.
    this.#byteCount > 0 -> this.#byteCount <= 0: Unused. No key streams chunks of text.
  if (byteCount > this.#bytes.length) {:
    byteCount > this.#bytes.length -> byteCount >= this.#bytes.length: Equivalent. The buffer grows one byte sooner.
node.ts:
  for (let skipped = 0; skipped < count && offset < line.length; skipped++) {:
    offset < line.length -> true: Equivalent. A slice from past the end is empty too.
    offset < line.length -> offset <= line.length: Equivalent. A slice from past the end is empty too.
  "offset += (line.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;":
    (line.codePointAt(offset) ?? 0) > 0xffff -> false: Unused. Keys use raw to cut only indentation, which is never beyond U+FFFF.
    (line.codePointAt(offset) ?? 0) > 0xffff -> (line.codePointAt(offset) ?? 0) >= 0xffff: Unused. Keys use raw to cut only indentation, which is never beyond U+FFFF.
    line.codePointAt(offset) ?? 0 -> line.codePointAt(offset) && 0: Unused. Keys use raw to cut only indentation, which is never beyond U+FFFF.
position.ts:
  "export const WHOLE_DOCUMENT: Readonly<Scope> = { level: -1, ended: false };":
    "{ level: -1, ended: false } -> {}": Equivalent. No level is at most undefined, and undefined is as false as false.
  "readonly #openScopes: Scope[] = [];":
    '[] -> ["Stryker was here"]': Equivalent. The extra entry has no level, so it is never closed or read.
  if (scope.ended) return null;:
    scope.ended -> false: Unused. No key asks for a node's children after the document has left its scope.
  else if (line !== null) throw new TypeError(`A reader must return a string or null, but it gave ${typeof line}`);:
    line !== null -> false: Misuse. The bundled readers give only strings and null.
    "`A reader must return a string or null, but it gav... -> ``": Misuse. The bundled readers give only strings and null.
  for (let inner = scopes.at(-1); inner && inner.level >= level; inner = scopes.at(-1)) {:
    -1 -> +1: Unused. No key asks for a node's children after the document has left its scope.
    inner && inner.level >= level -> false: Unused. No key asks for a node's children after the document has left its scope.
    inner.level >= level -> inner.level > level: Unused. No key asks for a node's children after the document has left its scope.
    -1 -> +1 (2): Unused. No key asks for a node's children after the document has left its scope.
  inner.ended = true;:
    true -> false: Unused. No key asks for a node's children after the document has left its scope.
stream-reader.ts:
  if (refilling) return refilling.then(read);:
    refilling -> false: Unused. No key starts a read while another is under way.
  if (ended) return;:
    ended -> false: Unused. No key closes a stream reader.
  "async function close(): Promise<void> {":
    "{ ended = true; readBuffered = createStringReader(... -> {}": Unused. No key closes a stream reader.
  ended = true;:
    true -> false: Unused. No key closes a stream reader.
  readBuffered = createStringReader('');:
    ''''' -> "Stryker was here!"': Unused. No key closes a stream reader.
  await chunks.return?.();:
    chunks.return?.() -> chunks.return(): Unused. No key closes a stream reader.
  return Object.assign(read, { close });:
    "{ close } -> {}": Unused. No key closes a stream reader.
  if (typeof source === 'string' || source instanceof Uint8Array) return [source].values();:
    typeof source === 'string' || source instanceof Ui... -> false: Unused. No key gives a stream reader its whole input at once.
    typeof source === 'string' || source instanceof Ui... -> typeof source === 'string' && source instanceof Ui...: Unused. No key gives a stream reader its whole input at once.
    typeof source === 'string' -> false: Unused. No key gives a stream reader its whole input at once.
    '''string'' -> ""': Unused. No key gives a stream reader its whole input at once.
    "[source] -> []": Unused. No key gives a stream reader its whole input at once.
  if (typeof source === 'object' && source !== null) {:
    typeof source === 'object' && source !== null -> true: Misuse. The source of reader:chunks is a valid iterable.
    typeof source === 'object' && source !== null -> typeof source === 'object' || source !== null: Misuse. The source of reader:chunks is a valid iterable.
    typeof source === 'object' -> true: Misuse. The source of reader:chunks is a valid iterable.
    source !== null -> true: Misuse. The source of reader:chunks is a valid iterable.
  if ('getReader' in source) return iterateWebStream(source);:
    "'getReader' in source -> false": Unused. No key reads a web stream.
    '''getReader'' -> ""': Unused. No key reads a web stream.
  if (Symbol.asyncIterator in source) return source[Symbol.asyncIterator]();:
    Symbol.asyncIterator in source -> false: Unused. The driver's stream is synchronous.
  if (Symbol.iterator in source) return source[Symbol.iterator]();:
    Symbol.iterator in source -> true: Misuse. The source of reader:chunks is a valid iterable.
  throw new TypeError('A stream reader needs a stream, or an iterable of strings or Uint8Arrays');:
    '''A stream reader needs a stream, or an iterable of... -> ""': Misuse. The source of reader:chunks is a valid iterable.
  "function iterateWebStream(stream: WebStream): AsyncIterator<Chunk> {":
    "{ const reader = stream.getReader(); return { next... -> {}": Unused. No key reads a web stream.
  return {:
    "{ next: () => reader.read() as Promise<IteratorRes... -> {}": Unused. No key reads a web stream.
  "next: () => reader.read() as Promise<IteratorResult<Chunk>>,":
    () => reader.read() as Promise<IteratorResult<Chun... -> () => undefined: Unused. No key reads a web stream.
  "return: async () => ({ done: true, value: await reader.cancel() }),":
    "async () => ({ done: true, value: await reader.can... -> () => undefined": Unused. No key reads a web stream.
    "{ done: true, value: await reader.cancel() } -> {}": Unused. No key reads a web stream.
    true -> false: Unused. No key reads a web stream.
string-reader.ts:
  if (!Number.isInteger(index) || index < 0) {:
    "!Number.isInteger(index) || index < 0 -> false": Misuse. No key gives a string reader an invalid index.
    "!Number.isInteger(index) || index < 0 -> !Number.isInteger(index) && index < 0": Misuse. No key gives a string reader an invalid index.
    index < 0 -> false: Misuse. No key gives a string reader an invalid index.
    "{ throw new RangeError(`The index must be a whole ... -> {}": Misuse. No key gives a string reader an invalid index.
  throw new RangeError(`The index must be a whole number of lines, but it is ${index}`);:
    "`The index must be a whole number of lines, but it... -> ``": Misuse. No key gives a string reader an invalid index.
  if (typeof source !== 'string') return () => source[index++] ?? null;:
    typeof source !== 'string' -> false: Unused. No key gives a string reader an array of lines.
    () => source[index++] ?? null -> () => undefined: Unused. No key gives a string reader an array of lines.
    source[index++] ?? null -> source[index++] && null: Unused. No key gives a string reader an array of lines.
    index++ -> index--: Unused. No key gives a string reader an array of lines.
  while (index > 0 && read() !== null) index--;:
    index > 0 && read() !== null -> false: Unused. No key starts a string reader past the first line.
    read() !== null -> true: Unused. No key starts a string reader past the first line.
    read() !== null -> read() === null: Unused. No key starts a string reader past the first line.
    index-- -> index++: Unused. No key starts a string reader past the first line.
