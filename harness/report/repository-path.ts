/** A file's path from the root of the repository under test, or undefined when it is no part of it. */
export type PathFinder = (file: string) => string | undefined;
