/** The default export of a `loader` module: its cases, or a function that gives them. */
export type Loader =
  | Iterable<LoaderCase>
  | ((context: LoaderContext) => Iterable<LoaderCase> | AsyncIterable<LoaderCase> | Promise<Iterable<LoaderCase>>);

export interface LoaderContext {
  /** The folder that holds the suite: the checkout under `from`, else the config's. It is the current folder too. */
  root: string;
  /** A file's text, by its path from `root`, with no byte-order mark and with line feeds for CRLF. */
  read: (path: string) => string;
  /** A file's exact bytes, by its path from `root`. */
  readBytes: (path: string) => Buffer;
}

/** Text and bytes stand as they are, and any other value as JSON. */
export type LoaderValue = string | Uint8Array | number | boolean | null | object;

/** It expects one of `output`, `outputs`, `accept` and `reject`, or else the reference's answer. */
export interface LoaderCase {
  name: string;
  /** Where it is written, from `root`. By default, the loader itself. */
  file?: string;
  line?: number;
  input: LoaderValue;
  output?: LoaderValue;
  /** Answers of which any will do. */
  outputs?: readonly LoaderValue[];
  /** Any answer, but no refusal. */
  accept?: boolean;
  /** A refusal, which must match a pattern or contain a text if one is given. */
  reject?: boolean | RegExp | string;
  /** A refusal will do as well as the answer. */
  mayReject?: boolean;
  key?: string;
  args?: readonly string[];
  tags?: readonly string[];
  /** A compare mode, or a comparator module by its path from the loader. */
  compare?: string;
  /** The reason for skipping it. */
  skip?: string;
}

/** What the loader's process hands back. */
export type LoaderResult =
  { cases: unknown[]; files: string[]; folders: string[] } | { error: string; line: number | undefined };
