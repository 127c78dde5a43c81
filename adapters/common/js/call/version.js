import { readFileSync } from 'node:fs';

/**
 * The name and version of the package that holds a module.
 * @type {(name: string, url: string | undefined) => string}
 */
export function versionOf(name, url) {
  const found = url?.startsWith('file:') ? packageAround(new URL('.', url)) : undefined;
  return `${found ?? name.replace(/^.*[/\\]/, '')} (Node ${process.versions.node})`;
}

/** @type {(folder: URL) => string | undefined} */
function packageAround(folder) {
  try {
    // A package.json with no name only sets the type of the modules beside it.
    const { name, version } = JSON.parse(readFileSync(new URL('package.json', folder), 'utf8'));
    if (name) return version ? `${name} ${version}` : name;
  } catch {
    // There is none here.
  }
  const parent = new URL('..', folder);
  return parent.href === folder.href ? undefined : packageAround(parent);
}
