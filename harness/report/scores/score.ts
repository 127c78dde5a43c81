// One cell of a scorecard. It has no Node imports, so that the HTML page can use it too.
import { type Grade, gradeOf, isFailure } from '../../results/statuses.js';
import { countChecked, countGrade, type Tally } from '../../results/tally.js';
import type { Outcome } from '../../results/types.js';
import { formatCount } from '../../support/words.js';

/** How one implementation did on some cases. */
export interface Score extends Record<Grade, number> {
  /** The failing cases that were never tried. */
  unreached: number;
}

/** A score with no cases at all is `absent`. */
export type ScoreGrade = Grade | 'absent';

/** A lower rank is worse. */
const GRADE_RANKS: Record<Grade, number> = { failing: 0, known: 1, passed: 2, skipped: 3 };
const GRADES_WORST_FIRST = (Object.keys(GRADE_RANKS) as Grade[]).sort((a, b) => GRADE_RANKS[a] - GRADE_RANKS[b]);

export const GRADE_MARKS: Record<ScoreGrade, string> = {
  failing: '✗',
  known: '~',
  passed: '✓',
  skipped: '–',
  absent: '-',
};

export function emptyScore(): Score {
  return { passed: 0, failing: 0, known: 0, skipped: 0, unreached: 0 };
}

export function addToScore(score: Score, { status, unreached }: Pick<Outcome, 'status' | 'unreached'>): void {
  score[gradeOf(status)]++;
  if (unreached && isFailure(status)) score.unreached++;
}

export function sumScores(scores: readonly (Score | undefined)[]): Score {
  const sum = emptyScore();
  const fields = Object.keys(sum) as (keyof Score)[];
  for (const score of scores) for (const field of fields) sum[field] += score?.[field] ?? 0;
  return sum;
}

export function worstGrade(score = emptyScore()): ScoreGrade {
  return GRADES_WORST_FIRST.find((grade) => score[grade] > 0) ?? 'absent';
}

export function countRun({ passed, failing, known }: Score): number {
  return passed + failing + known;
}

/** Such as "12 ✓" or "9/12 ✗": how many of the cases that ran passed. */
export function scoreText(score = emptyScore()): string {
  const grade = worstGrade(score);
  if (grade === 'skipped') return grade;
  if (grade === 'absent') return GRADE_MARKS.absent;
  const outOf = grade === 'passed' ? '' : `/${formatCount(countRun(score))}`;
  return `${formatCount(score.passed)}${outOf} ${GRADE_MARKS[grade]}`;
}

/** The share of the checked cases that passed. It is rounded down, so that 100% means every one. */
export function passRate(counts: Tally): string {
  const checked = countChecked(counts);
  return checked === 0 ? 'not run' : `${Math.floor((1000 * countGrade(counts, 'passed')) / checked) / 10}%`;
}
