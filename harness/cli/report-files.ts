// The files that a run may leave in its --out folder.
import { renderHtml } from '../report/html/page.js';
import { renderJunit } from '../report/junit/junit.js';
import { renderMarkdown } from '../report/markdown/markdown.js';
import { renderTap } from '../report/tap.js';
import type { Results } from '../results/types.js';
import type { PathFinder } from '../support/paths.js';

export interface ReportFile {
  name: string;
  render: (results: Results, findPath: PathFinder) => string | Iterable<string>;
  /** Matches the start and end of such a file from any release, and not another tool's file of that name. */
  signature: RegExp;
}

export const REPORT_FILES = {
  junit: { name: 'junit.xml', render: renderJunit, signature: /^<\?xml .*\n<testsuites name="terrace-conform" / },
  tap: {
    name: 'results.tap',
    render: renderTap,
    signature: /^TAP version 14\n.*# Conformance [a-z ]+: [\d,]+ passed, [^\n]*\n$/s,
  },
  markdown: {
    name: 'summary.md',
    render: (results) => renderMarkdown(results),
    signature: /^## \S+ Conformance [a-z ]+(`.*`)?\n\n[\d,]+ passed, /,
  },
  html: {
    name: 'index.html',
    render: renderHtml,
    signature: /^<!doctype html>\n.*script-src 'sha256-.*<link rel="icon" href="data:,">\n<title>Conformance /s,
  },
} satisfies Record<string, ReportFile>;

export const RESULTS_SIGNATURE = /^\{\s*"version":\s*1,\s*"(run"\s*:\s*\{\s*"durationMs|implementations)"/;

export const BADGE_FOLDER = 'badges';

export const BADGE_SIGNATURE = /^<svg [^>]*data-generator="terrace-conform"/;
