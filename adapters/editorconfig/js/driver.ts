import { parseArgs } from 'node:util';
import { type ParseOptions, parse, parseSync, type Visited } from 'editorconfig';
import { version } from 'editorconfig/package.json';
import { Failure, Rejection, serve } from '../../common/js/serve.js';

const OPTIONS = {
  f: { type: 'string' },
  b: { type: 'string' },
  root: { type: 'string' },
  files: { type: 'boolean' },
  unset: { type: 'boolean' },
  cache: { type: 'boolean' },
  async: { type: 'boolean' },
  both: { type: 'boolean' },
} as const;

type Parser = typeof parse | typeof parseSync;

void serve({ name: `editorconfig ${version}`, keyArgument: false }, ({ args }) => answer(args));

async function answer(args: string[]): Promise<string> {
  const { values: flags, positionals: paths } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (paths.length === 0) throw new Failure('usage: [-f config name] [-b version] path...');
  // The cache lasts for one case, so that none can see the files of another.
  const cache = flags.cache ? new Map() : undefined;
  const options = { config: flags.f, version: flags.b, root: flags.root, unset: flags.unset, cache };
  const format = flags.files ? formatSections : formatPairs;

  let output = '';
  for (const path of paths) {
    const lines = await format(flags.async || flags.both ? parse : parseSync, path, options);
    const syncLines = flags.both ? await format(parseSync, path, options) : lines;
    if (syncLines !== lines) throw new Rejection(`parse gave:\n${lines}parseSync gave:\n${syncLines}`);
    output += paths.length > 1 ? `[${path}]\n${lines}` : lines;
  }
  return output;
}

async function formatPairs(parser: Parser, path: string, options: ParseOptions): Promise<string> {
  const pairs = Object.entries(await parser(path, options));
  return pairs.map(([key, value]) => `${key}=${value}\n`).join('');
}

async function formatSections(parser: Parser, path: string, options: ParseOptions): Promise<string> {
  const files: Visited[] = [];
  await parser(path, { ...options, files });
  return files.map(({ fileName, glob }) => `${fileName} [${glob}]\n`).join('');
}
