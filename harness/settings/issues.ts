// Valibot keeps only one string for each issue, so the cause and the fix travel through it as JSON.
import type { BaseIssue } from 'valibot';
import type { Diagnostic } from '../support/errors.js';

interface IssueFields {
  cause: string;
  fix: string;
  /** The cause is the rest of a sentence that starts with the setting's name. */
  needsSubject: boolean;
}

export function invalid(cause: string, fix: string): string {
  return JSON.stringify({ cause, fix, needsSubject: false } satisfies IssueFields);
}

/** For a schema that does not know which setting it serves. `predicate` follows the name, as in "is empty". */
export function invalidSetting(predicate: string, fix: string): string {
  return JSON.stringify({ cause: predicate, fix, needsSubject: true } satisfies IssueFields);
}

export function mustBe(what: string, example: string): string {
  return invalidSetting(`must be ${what}`, `For example: ${example}`);
}

export function isEmpty(example: string): string {
  return invalidSetting('is empty', `For example: ${example}`);
}

/** `subject` names what was checked: a setting, a flag or the file. */
export function explainIssue(issue: BaseIssue<unknown>, subject: string): Diagnostic {
  const { cause, fix, needsSubject }: IssueFields = JSON.parse(issue.message);
  return { cause: needsSubject ? `${subject} ${cause}` : cause, fix };
}
