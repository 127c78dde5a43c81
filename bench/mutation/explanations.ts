import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import * as v from 'valibot';
import { parse } from 'yaml';
import type { Mutant } from './mutants.js';

/** Reasons by file, then by source line, then by change. */
const Explanations = v.record(v.string(), v.record(v.string(), v.record(v.string(), v.string())));

/** One complaint for each survivor that the file does not explain, and for each explanation without a survivor. */
export function checkExplanations(survivors: readonly Omit<Mutant, 'source'>[], path: string): string[] {
  const explained = readExplained(path);
  const surviving = new Set<string>();
  for (const { file, line, change } of survivors) {
    // Equal changes to equal lines are told apart by their order, so that one reason never excuses two mutants.
    let name = nameOf(basename(file), line, change);
    for (let count = 2; surviving.has(name); count++) name = nameOf(basename(file), line, `${change} (${count})`);
    surviving.add(name);
  }
  return [
    ...[...surviving].filter((name) => !explained.has(name)).map((name) => `Write a case or a reason for: ${name}`),
    ...[...explained].filter((name) => !surviving.has(name)).map((name) => `No longer survives; remove: ${name}`),
  ];
}

function readExplained(path: string): Set<string> {
  const files = v.parse(Explanations, parse(readFileSync(path, 'utf8')) ?? {});
  const explained = new Set<string>();
  for (const [file, lines] of Object.entries(files)) {
    for (const [line, changes] of Object.entries(lines)) {
      for (const [change, reason] of Object.entries(changes))
        if (reason.trim()) explained.add(nameOf(file, line, change));
    }
  }
  return explained;
}

function nameOf(file: string, line: string, change: string): string {
  return [file, line, change].map((part) => JSON.stringify(part)).join(' > ');
}
