// One cell of a scorecard. It has no Node imports, so that the HTML page can use it too.
import { isFailure } from '../results/tally.js';
import type { Outcome, Status } from '../results/types.js';
import { formatCount } from '../support/words.js';

/** How one implementation did on some cases. */
export interface Score {
  passed: number;
  failing: number;
  known: number;
  skipped: number;
  /** Those of the failing ones that were never tried. */
  unreached: number;
}

export type Grade = 'failing' | 'known' | 'passed' | 'skipped' | 'absent';

export const GRADE_MARKS: Record<Grade, string> = { failing: '✗', known: '~', passed: '✓', skipped: '–', absent: '-' };

export function emptyScore(): Score {
  return { passed: 0, failing: 0, known: 0, skipped: 0, unreached: 0 };
}

export function addToScore(score: Score, { status, unreached }: Pick<Outcome, 'status' | 'unreached'>): void {
  score[fieldOf(status)]++;
  if (unreached && isFailure(status)) score.unreached++;
}

export function sumScores(scores: readonly (Score | undefined)[]): Score {
  const sum = emptyScore();
  const fields = Object.keys(sum) as (keyof Score)[];
  for (const score of scores) for (const field of fields) sum[field] += score?.[field] ?? 0;
  return sum;
}

/** The worst that happened. */
export function gradeOf(score = emptyScore()): Grade {
  return (['failing', 'known', 'passed', 'skipped'] as const).find((field) => score[field] > 0) ?? 'absent';
}

export function countRun({ passed, failing, known }: Score): number {
  return passed + failing + known;
}

/** Such as "12 ✓" or "9/12 ✗": how many of the cases that ran passed. */
export function scoreText(score = emptyScore()): string {
  const grade = gradeOf(score);
  if (grade === 'skipped') return grade;
  if (grade === 'absent') return GRADE_MARKS.absent;
  const outOf = grade === 'passed' ? '' : `/${formatCount(countRun(score))}`;
  return `${formatCount(score.passed)}${outOf} ${GRADE_MARKS[grade]}`;
}

function fieldOf(status: Status): keyof Score {
  if (status === 'passed' || status === 'skipped') return status;
  return isFailure(status) ? 'failing' : 'known';
}
