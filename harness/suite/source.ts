import { type Resolved, resolveSettings } from '../settings/table.js';
import type { Diagnostic } from '../support/errors.js';
import {
  type corpusSettings,
  type dataSettings,
  type loaderSettings,
  type ruleSettings,
  suiteSettings,
} from './source-settings.js';

/** Where cases come from: an entry of a config's `suites`, or a path on the command line. */
export type SuiteSource = SuiteFiles | Corpus | DataFiles | LoaderModule;

/** What a source takes from the place that names it. */
export interface SourceContext {
  /** The folder that its paths are relative to. While a pinned source is read, this is its checkout. */
  folder: string;
  /** The config's compare mode, for a source that names none. */
  defaultCompare: string;
  /** The config line that names it. */
  origin?: Pick<Diagnostic, 'file' | 'line'>;
}

type SourceOf<Kind, Settings extends (...args: never[]) => unknown> = { kind: Kind } & SourceContext &
  Resolved<ReturnType<Settings>>;

/** Terrace suites. */
export type SuiteFiles = SourceOf<'suite', typeof suiteSettings>;

/** Input files, each of which is a case. */
export type Corpus = SourceOf<'corpus', typeof corpusSettings>;

/** Cases inside JSON, JSON Lines or YAML files. */
export type DataFiles = SourceOf<'data', typeof dataSettings>;

/** A user's module that gives cases. */
export type LoaderModule = SourceOf<'loader', typeof loaderSettings>;

/** The settings that corpora and data files share. */
export type CaseRules = Resolved<ReturnType<typeof ruleSettings>>;

/** A commit of a git repository. */
export type Pin = NonNullable<SuiteSource['pin']>;

/** The source that a bare path stands for. */
export function suiteAt(pattern: string, context: SourceContext): SuiteFiles {
  return { kind: 'suite', ...context, ...resolveSettings(suiteSettings(context.folder), { pattern }) };
}

/** The compare mode or comparator for the cases of a source that name none. */
export function compareOf({ compare, defaultCompare }: SuiteSource): string {
  return compare ?? defaultCompare;
}
