import { SaxesParser } from 'saxes';
import { expect } from 'vitest';
import { renderJunit } from '../../harness/report/junit/junit.js';
import { joined } from './samples.js';

/** Parses strictly, and checks what holds for every report: true totals and unique names. */
export function parseJunit(results) {
  const xml = joined(renderJunit(results, (file) => (file.startsWith('/') ? undefined : `project/${file}`)));
  const parser = new SaxesParser();
  const tests = [];
  const open = [];
  parser.on('opentag', ({ name, attributes }) => {
    open.push({ name, attributes, first: tests.length });
    if (name === 'testcase') tests.push({ ...attributes, kind: 'passed', text: '' });
    else if (name === 'property' && open.at(-3).name === 'testcase')
      tests.at(-1)[attributes.name] = [...(tests.at(-1)[attributes.name] ?? []), attributes.value];
    else if (name !== 'properties' && open.at(-2)?.name === 'testcase')
      Object.assign(tests.at(-1), attributes, { kind: name });
  });
  parser.on('text', (text) => {
    if (open.at(-2)?.name === 'testcase') tests.at(-1).text += text;
  });
  parser.on('closetag', () => {
    const { name, attributes, first } = open.pop();
    if (!name.startsWith('testsuite')) return;
    const count = (kind) => String(tests.slice(first).filter((each) => !kind || each.kind === kind).length);
    const totals = { tests: count(), failures: count('failure'), errors: count('error'), skipped: count('skipped') };
    expect(attributes).toMatchObject(totals);
  });
  parser.write(xml).close();
  expect(xml.isWellFormed()).toBe(true);
  expect(new Set(tests.map(({ classname, name }) => `${classname}\n${name}`)).size).toBe(tests.length);
  const red = tests.filter(({ kind }) => kind === 'failure' || kind === 'error');
  return { xml, tests, red, bytes: Buffer.byteLength(xml) };
}
