export type Child = Node | string | false | undefined;

/** Strings become text nodes: nothing in the page is ever parsed as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  children: readonly Child[] = [],
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children) if (child) node.append(child);
  return node;
}

export function button(label: Child, attributes: Record<string, string>, onClick: () => void): HTMLButtonElement {
  const node = element('button', { type: 'button', ...attributes }, [label]);
  node.addEventListener('click', onClick);
  return node;
}

/** A link, or with no address only its text. */
export function linkTo(href: string | undefined, text: string): Node | string {
  return href ? element('a', { href, rel: 'noreferrer' }, [text]) : text;
}
