// Sums cases up by suite and by tag. It has no Node imports, so that the HTML page can use it too.
import { outcomeIn, suiteOf } from '../../results/tally.js';
import type { ImplementationResult, Outcome, Results } from '../../results/types.js';
import { addToScore, emptyScore, type Score, sumScores } from './score.js';

export interface Row {
  label: string;
  cases: number;
  /** In the order of the implementations. */
  scores: Score[];
}

export interface Scorecard {
  /** In the order of the cases. */
  suites: Row[];
  /** By name. */
  tags: Row[];
}

export interface ScoredCase {
  suite: string;
  tags: readonly string[];
  /** In the order of the implementations. */
  outcomes: readonly (Pick<Outcome, 'status' | 'unreached'> | undefined)[];
}

export function scorecardOf(results: Results): Scorecard {
  return scoreCases(scoredCases(results), results.implementations);
}

/** Most cases belong to several versions of a format, but an implementation is scored only for the one that it claims. */
export function scoreCases(
  cases: Iterable<ScoredCase>,
  implementations: readonly Pick<ImplementationResult, 'excludedTags'>[],
): Scorecard {
  const [suites, tags] = [new Map<string, Row>(), new Map<string, Row>()];
  for (const scored of cases) {
    addCase(suites, scored.suite, scored);
    for (const tag of scored.tags) addCase(tags, tag, scored);
  }
  const tagRows = [...tags.values()].sort(byLabel).flatMap((row) => {
    const isExcluded = implementations.map(({ excludedTags = [] }) => excludedTags.includes(row.label));
    if (isExcluded.length > 0 && !isExcluded.includes(false)) return [];
    return { ...row, scores: row.scores.map((score, column) => (isExcluded[column] ? emptyScore() : score)) };
  });
  return { suites: [...suites.values()], tags: tagRows };
}

export function sumRows(label: string, rows: readonly Row[]): Row {
  return {
    label,
    cases: rows.reduce((sum, { cases }) => sum + cases, 0),
    scores: (rows[0]?.scores ?? []).map((_, column) => sumScores(rows.map(({ scores }) => scores[column]))),
  };
}

/** The most failures first, then the most known ones, then the most cases. Unreached cases do not count, since a failed build fails every row. */
export function worstFirst(rows: readonly Row[]): Row[] {
  const ranked = rows.map((row) => {
    const { failing, unreached, known } = sumScores(row.scores);
    return { row, failing: failing - unreached, known };
  });
  ranked.sort((a, b) => b.failing - a.failing || b.known - a.known || b.row.cases - a.row.cases);
  return ranked.map(({ row }) => row);
}

function byLabel(a: Row, b: Row): number {
  if (a.label === b.label) return 0;
  return a.label < b.label ? -1 : 1;
}

function* scoredCases({ cases, implementations }: Results): Generator<ScoredCase> {
  for (const result of cases) {
    const outcomes = implementations.map(({ name }) => outcomeIn(result, name));
    yield { suite: suiteOf(result), tags: result.tags ?? [], outcomes };
  }
}

function addCase(rows: Map<string, Row>, label: string, { outcomes }: ScoredCase): void {
  const row = rows.get(label) ?? { label, cases: 0, scores: outcomes.map(emptyScore) };
  rows.set(label, row);
  row.cases++;
  row.scores.forEach((score, column) => {
    const outcome = outcomes[column];
    if (outcome) addToScore(score, outcome);
  });
}
