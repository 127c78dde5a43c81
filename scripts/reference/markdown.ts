export function list(items: readonly string[]): string {
  return items.map((item) => `- ${item}`).join('\n');
}

export function code(text: string): string {
  return `\`${text}\``;
}

export function codeList(texts: readonly string[]): string {
  return texts.map(code).join(', ');
}

/** Descriptions are plain text, so their flags, variables and wildcards need marking as code. */
export function prose(description: string): string {
  return description.replace(/`.*?`|--[\w-]*|\$\{.*?\}|\*+|&&/g, (part) => (part.startsWith('`') ? part : code(part)));
}
