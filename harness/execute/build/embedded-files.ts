import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { filesMatching } from './sources.js';

const GO_DIRECTIVE = /^[ \t]*\/\/go:embed[ \t]+(.*)/gm;
const GO_PATTERN = /"([^"]*)"|`([^`]*)`|(\S+)/g;
const RUST_MACRO = /\binclude_(?:str|bytes)!\s*\(\s*"([^"]*)"/g;

/** The data files that Go and Rust sources compile in, which a glob such as `*.go` does not match. */
export function embeddedFiles(sources: readonly string[]): string[] {
  return sources.flatMap((file) => filesMatching(patternsIn(file), dirname(file)));
}

function patternsIn(file: string): string[] {
  if (file.endsWith('.rs')) return [...readOrEmpty(file).matchAll(RUST_MACRO)].map(([, path = '']) => path);
  if (!file.endsWith('.go')) return [];
  return [...readOrEmpty(file).matchAll(GO_DIRECTIVE)]
    .flatMap(([, patterns = '']) => [...patterns.matchAll(GO_PATTERN)])
    .map(([, quoted, raw, bare]) => (quoted ?? raw ?? bare ?? '').replace(/^all:/, ''));
}

function readOrEmpty(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    // It was removed a moment ago, which is a change in itself.
    return '';
  }
}
