import type { Diagnostic } from '../support/errors.js';
import type { Expectation } from './case.js';
import type { Condition, Shape, Template } from './template.js';

export const MISSING_OUTPUT_RULES = ['error', 'skip', 'accept', 'reject', 'reference'] as const;
export const DATA_FORMATS = ['json', 'json-lines', 'yaml', 'yaml-documents'] as const;
export const VALUE_FORMS = ['text', 'json', 'hex', 'base64'] as const;

export type DataFormat = (typeof DATA_FORMATS)[number];
export type ValueForm = (typeof VALUE_FORMS)[number];

/** Where cases come from: an entry of a config's `suites`, or a path on the command line. */
export type SuiteSource = SuiteFiles | Corpus | DataFiles | LoaderModule;

/** What a source takes from the place that names it. */
export interface SourceContext {
  /** For the cases that name no way to compare. */
  compare?: string;
  /** The folder that its paths are relative to, unless it has a pin. */
  from: string;
  /** The config line that names it. */
  origin?: Pick<Diagnostic, 'file' | 'line'>;
}

/** A commit of a git repository. */
export interface Pin {
  git: string;
  commit: string;
}

interface Source extends SourceContext {
  pin?: Pin | undefined;
}

export interface SuiteFiles extends Source {
  kind: 'suite';
  /** A file, folder or glob. */
  pattern: string;
  exclude?: string[];
  tags?: string[];
}

/** How an input file, or an item of a data file, becomes a case. */
export interface CaseRules extends Source {
  patterns: string[];
  exclude: string[];
  compare: string;
  name: Template | undefined;
  key: Template | undefined;
  keys: string[];
  tags: Template[];
  onlyIf: Condition | undefined;
  skipIf: Condition | undefined;
  /** Set when every input must be refused. */
  reject: Extract<Expectation, { kind: 'reject' }> | undefined;
  rejectIf: Condition | undefined;
  message: Template | undefined;
  mayReject: boolean;
  mayRejectIf: Condition | undefined;
  outputFile: Template | undefined;
  missingOutput: (typeof MISSING_OUTPUT_RULES)[number];
}

/** One file per case. */
export interface Corpus extends CaseRules {
  kind: 'corpus';
  /** Files that end so are not inputs. `outputFile` says the rest. */
  outputExtension: string | undefined;
  /** For each tag, the file that lists its inputs. */
  tagLists: Record<string, string>;
}

/** Cases inside JSON, JSON Lines or YAML files. */
export interface DataFiles extends CaseRules {
  kind: 'data';
  format: DataFormat | undefined;
  each: string;
  input: Shape | undefined;
  inputFile: Template | undefined;
  inputAs: ValueForm;
  args: Template[];
  output: Shape | undefined;
  outputs: Shape | undefined;
  outputAs: ValueForm;
}

export interface LoaderModule extends Source {
  kind: 'loader';
  /** An absolute path. */
  module: string;
  compare: string;
  key: string | undefined;
  keys: string[];
  tags: string[];
}
