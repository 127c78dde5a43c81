import { readFileSync } from 'node:fs';
import { Instrumenter } from '@stryker-mutator/instrumenter';

export interface Mutant {
  file: string;
  /** The whole file, changed. */
  source: string;
  /** The text of the line where the change starts. */
  line: string;
  /** What became what, such as `a < b -> a <= b`. */
  change: string;
}

type Found = Awaited<ReturnType<Instrumenter['instrument']>>['mutants'][number];

const STATEMENT = /^(\{|for |while |do |case |default:)/;
const LABEL_LENGTH = 50;

/** Every mutant that Stryker's default mutators make of the files. */
export async function listMutants(files: string[]): Promise<Mutant[]> {
  const ignore = () => false;
  const silent = new Proxy({}, { get: () => ignore }) as ConstructorParameters<typeof Instrumenter>[0];
  const mutants = [];
  for (const name of files.toSorted()) {
    const content = readFileSync(name, 'utf8');
    const options = { plugins: null, excludedMutations: [], ignorers: [] };
    const found = await new Instrumenter(silent).instrument([{ name, content, mutate: true }], options);
    mutants.push(...found.mutants.map((mutant) => apply(mutant, content)));
  }
  return mutants;
}

// Stryker's own instrumented output counts coverage in every loop, which is slow on the suite's long lines.
function apply({ fileName, location, replacement }: Found, content: string): Mutant {
  const lines = content.split('\n');
  const offsetOf = ({ line, column }: Found['location']['start']) =>
    lines.slice(0, line).reduce((offset, text) => offset + text.length + 1, column);
  const [start, end] = [offsetOf(location.start), offsetOf(location.end)];
  // Parentheses keep a changed operator from binding to its neighbours.
  const code = STATEMENT.test(replacement) ? replacement : `(${replacement})`;
  return {
    file: fileName,
    source: content.slice(0, start) + code + content.slice(end),
    line: lines[location.start.line]?.trim() ?? '',
    change: `${label(content.slice(start, end))} -> ${label(replacement)}`,
  };
}

function label(code: string): string {
  const flat = code.replace(/\s+/g, ' ');
  return flat.length > LABEL_LENGTH ? `${flat.slice(0, LABEL_LENGTH)}...` : flat;
}
