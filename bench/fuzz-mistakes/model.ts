// The tests' model of Terrace and their tables of mistakes. Those files have no types, so they are given some here.
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../harness/support/package-path.js';

export type Rule = (...args: unknown[]) => unknown;

/** Rules of the model by name. A mistake replaces some. The only number is `depthLimit`. */
export type Rules = Record<string, Rule | number>;

export interface Mistake {
  name: string;
  rules: Rules;
  /** An input that shows it. Only some have one. */
  example: string | undefined;
}

interface Model {
  RULES: Rules;
  answer: (key: string, input: Buffer, mistake?: Rules) => string;
}

type Table = Record<string, [name: string, rules: Rules, example?: string][]>;

export const { RULES, answer } = await load<Model>('model.ts');

export async function loadMistakes(): Promise<Mistake[]> {
  const { MISTAKES } = await load<{ MISTAKES: Table }>('mistakes.ts');
  const { SHAPE_MISTAKES } = await load<{ SHAPE_MISTAKES: Table }>('shape-mistakes.ts');
  const rows = [...Object.values(MISTAKES), ...Object.values(SHAPE_MISTAKES)].flat();
  return rows.map(([name, rules, example]) => ({ name, rules, example }));
}

function load<Exports>(file: string): Promise<Exports> {
  return import(pathToFileURL(packagePath(`test/suites/terrace/${file}`)).href);
}
