import type { Diagnostic } from '../support/errors.js';

/** Where cases come from: an entry of a config's `suites`, or a path on the command line. */
export type SuiteSource = SuiteFiles | Corpus;

/** What a source takes from the place that names it. */
export interface SourceContext {
  /** For the cases that name no way to compare. */
  compare?: string;
  /** The folder that the pattern is relative to. */
  from: string;
  /** The config line that names it. */
  origin?: Pick<Diagnostic, 'file' | 'line'>;
}

interface Source extends SourceContext {
  /** A file, folder or glob. */
  pattern: string;
}

export interface SuiteFiles extends Source {
  kind: 'suite';
}

/** One file per case. */
export interface Corpus extends Source {
  kind: 'corpus';
  outputExtension?: string | undefined;
  reject: boolean;
  compare: string;
  key?: string | undefined;
}
