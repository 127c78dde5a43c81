import type { CaseResult } from '../../results/types.js';
import type { PathFinder } from '../../support/paths.js';
import { escapeMarkup } from '../wording/escapes.js';
import { attribute, type TestName } from './names.js';

/** Every argument is escaped for XML already. */
export function testElement(suiteName: string, { className, name }: TestName, body: string, place = ''): string {
  const start = `    <testcase classname="${suiteName}.${className}" name="${name}"${place}`;
  return body === '' ? `${start}/>\n` : `${start}>\n      ${body}\n    </testcase>\n`;
}

export function placeAttributes(findPath: PathFinder, place: { file: string; line: number } | undefined): string {
  const path = place && findPath(place.file);
  return place && path ? ` file="${attribute(path)}" line="${place.line}"` : '';
}

// Jenkins reads the message and GitLab the text, so each must stand alone.
export function outcomeElement(element: string, message: string, text = message): string {
  return `<${element} message="${attribute(message)}">${escapeMarkup(text)}</${element}>`;
}

export function tagsElement({ tags = [] }: CaseResult): string {
  return tags.length > 0 ? propertiesElement(tags.map((value) => ({ name: 'tag', value }))) : '';
}

export function propertiesElement(properties: readonly { name: string; value: string }[]): string {
  const elements = properties.map(
    ({ name, value }) => `<property name="${attribute(name)}" value="${attribute(value)}"/>`,
  );
  return `<properties>${elements.join('')}</properties>`;
}
