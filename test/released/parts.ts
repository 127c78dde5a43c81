// What the projects are made of.

export const shell = (script, settings = {}) => ({ command: ['sh', '-c', script, 'sh'], ...settings });

export const UPPER = shell('tr a-z A-Z');
/** Leaves the letter b as it is. */
export const FLAWED = shell('tr ac-z AC-Z');

/** A suite from the lines of each case, by its name. */
export function suite(cases) {
  const written = Object.entries(cases).map(
    ([name, lines]) => ` it ${name}\n${lines.map((line) => `  ${line}\n`).join('')}`,
  );
  return `#schema test\ndescribe S\n${written.join('')}`;
}

/** A suite that expects each word in capitals. */
export function capitals(...words) {
  return suite(Object.fromEntries(words.map((word) => [word, [`input ${word}`, `output ${word.toUpperCase()}`]])));
}

export function config(implementations, settings = {}) {
  return { 'conformance.yaml': { suites: ['test'], implementations, ...settings } };
}

export function known(name, ...ids) {
  return { 'known.yaml': { [name]: ids.map((id) => ({ case: id, reason: 'known' })) } };
}

/** The line around an example in CommonMark's spec.txt. */
export const FENCE = '`'.repeat(32);
