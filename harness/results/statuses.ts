// What each status means to the verdict and to every report. It has no Node imports, so that the HTML page can use it.

/** How a result counts. Only `failing` turns a run red. */
export type Grade = 'passed' | 'failing' | 'known' | 'skipped';

export interface StatusInfo {
  /** Shown in the manual. */
  meaning: string;
  grade: Grade;
  /** Follows a count, as in "3 timed out". */
  words: string;
  /** Its mark in the HTML report. Each status has its own, so that colour is never the only cue. */
  symbol: string;
  /** What the implementation gave. A known failure does not say; its `failedAs` does. */
  answer: 'right' | 'wrong' | 'none' | 'unknown';
  /** Asking again may give another result though nothing has changed, so a watch does not keep it. */
  isTransient: boolean;
}

const STATUS_TABLE = {
  passed: {
    meaning: 'It gave the expected answer or refusal.',
    grade: 'passed',
    words: 'passed',
    symbol: '✓',
    answer: 'right',
    isTransient: false,
  },
  failed: {
    meaning: 'It gave a wrong answer, or threw an exception that is not a refusal.',
    grade: 'failing',
    words: 'failed',
    symbol: '✗',
    answer: 'wrong',
    isTransient: false,
  },
  crashed: {
    meaning: 'Its process ended badly.',
    grade: 'failing',
    words: 'crashed',
    symbol: '↯',
    answer: 'none',
    isTransient: false,
  },
  timeout: {
    meaning: 'It did not answer in time.',
    grade: 'failing',
    words: 'timed out',
    symbol: '◷',
    answer: 'none',
    isTransient: true,
  },
  error: {
    meaning: 'The case could not be run or judged, for example after a failed build.',
    grade: 'failing',
    words: 'could not run',
    symbol: '!',
    answer: 'none',
    isTransient: true,
  },
  skipped: {
    meaning: 'The case is marked as skipped, or the implementation does not support it.',
    grade: 'skipped',
    words: 'skipped',
    symbol: '–',
    answer: 'unknown',
    isTransient: true,
  },
  'known-failure': {
    meaning: 'It is listed as a known failure, and still fails.',
    grade: 'known',
    words: 'known to fail',
    symbol: '~',
    answer: 'unknown',
    isTransient: false,
  },
  'unexpected-pass': {
    meaning: 'It is listed as a known failure, but passes.',
    grade: 'failing',
    words: 'passed unexpectedly',
    symbol: '?',
    answer: 'right',
    isTransient: false,
  },
} satisfies Record<string, StatusInfo>;

export type Status = keyof typeof STATUS_TABLE;

/** In the order in which reports show them. */
export const STATUSES = Object.keys(STATUS_TABLE) as Status[];

export function statusInfo(status: Status): StatusInfo {
  return STATUS_TABLE[status];
}

export function gradeOf(status: Status): Grade {
  return STATUS_TABLE[status].grade;
}

/** Whether a status turns the run red. */
export function isFailure(status: Status): boolean {
  return gradeOf(status) === 'failing';
}

/** Whether the case failed, whether or not it is listed as a known failure. */
export function wentWrong(status: Status): boolean {
  return isFailure(status) || gradeOf(status) === 'known';
}
