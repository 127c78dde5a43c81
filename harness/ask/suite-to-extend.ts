// Adds a case to the end of a Terrace suite, and leaves the rest of the file as it is.
import { existsSync } from 'node:fs';
import { ID_SEPARATOR } from '../results/tally.js';
import type { Case } from '../suite/case.js';
import { readOutline } from '../suite/outline.js';
import { readSuite } from '../suite/suite-file.js';
import { NO_BYTES } from '../support/bytes.js';
import { ConformError, type Diagnostic, throwIfAny } from '../support/errors.js';
import { readTextFile, type TextFile } from '../support/text-file.js';

export interface SuiteToExtend {
  file: string;
  /** Undefined if the file does not exist yet. */
  source: TextFile | undefined;
  /** One step of its indentation. */
  unit: string;
  cases: Case[];
  /** It ends in a group that an earlier `ask` wrote, and that has no field which a new case would inherit. */
  endsInOwnGroup: boolean;
}

export const GROUP_NAME = 'Reported';

/** Refuses a file that is not a sound suite. */
export function openSuite(file: string): SuiteToExtend {
  if (!file.endsWith('.tce')) {
    throw new ConformError({ file, cause: '--save writes only Terrace suites', fix: 'Name a file that ends in .tce.' });
  }
  const source = existsSync(file) ? readTextFile(file) : undefined;
  const text = source?.text ?? '';
  const { cases, diagnostics } = parseSuite(text, file, new Map());
  throwIfAny([...(source?.errors ?? []), ...diagnostics]);
  const { unit, root } = readOutline(text, file, []);
  const last = root.sections.at(-1);
  return { file, source, unit, cases, endsInOwnGroup: last?.name === GROUP_NAME && last.fields.length === 0 };
}

export function hasCaseNamed({ cases }: SuiteToExtend, name: string): boolean {
  const whole = GROUP_NAME + ID_SEPARATOR + name;
  return cases.some((testCase) => `${testCase.name}${ID_SEPARATOR}`.startsWith(whole + ID_SEPARATOR));
}

/** The suite's text with these lines of a case at its end, and the cases that it gains by them. */
export function extendSuite(
  { file, source, unit, cases, endsInOwnGroup }: SuiteToExtend,
  lines: readonly string[],
  sideFiles: ReadonlyMap<string, Buffer>,
): { text: string; added: Case[] } {
  const old = source?.text ?? '';
  const lineEnd = old.includes('\r\n') ? '\r\n' : '\n';
  const added = [
    ...(old.trim() === '' ? ['#schema test'] : []),
    '',
    ...(endsInOwnGroup ? [] : [`describe ${GROUP_NAME}`]),
    ...lines.map((line) => line && unit + line),
  ];
  const text = old + (old === '' || old.endsWith('\n') ? '' : lineEnd) + added.join(lineEnd) + lineEnd;
  const reread = parseSuite(text, file, sideFiles);
  return { text, added: reread.diagnostics.length > 0 ? [] : reread.cases.slice(cases.length) };
}

function parseSuite(
  text: string,
  file: string,
  sideFiles: ReadonlyMap<string, Buffer>,
): { cases: Case[]; diagnostics: Diagnostic[] } {
  const output = { cases: [], diagnostics: [], readSideFile: (path: string) => sideFiles.get(path) ?? NO_BYTES };
  readSuite({ text, file, label: '' }, output);
  return output;
}
