import picomatch from 'picomatch';

const matchers = new Map<string, (key: string) => boolean>();

export function matchesKey(key: string, glob: string): boolean {
  if (key === glob || !/[*?[{]/.test(glob)) return key === glob;
  const matcher = matchers.get(glob) ?? picomatch(glob, { bash: true, dot: true });
  matchers.set(glob, matcher);
  return matcher(key);
}
