import type { SuiteSource } from '../suite/source.js';
import type { Defaults, Implementation } from './implementation.js';

/** A config with its defaults filled in and its paths made absolute. */
export interface Config {
  file: string;
  /** The format's name. */
  title: string | undefined;
  suites: SuiteSource[];
  /** The compare mode or comparator for the cases that name none. */
  compare: string;
  /** The implementations under test. */
  implementations: Implementation[];
  /** What each implementation gets unless it says otherwise. */
  defaults: Defaults;
  /** The defaults that the config or its preset writes out, without those inferred from the preset's programs. */
  statedDefaults: Defaults;
  /** Sets of tags that exclude each other, such as a format's versions. The first of each set is the default. */
  exclusiveTags: string[][];
  /** Answers the cases that state no expectation. It need not be under test. */
  reference: Implementation | undefined;
  knownFailures: string | undefined;
  generator: string | undefined;
  /** The preset that it extends. */
  base: Config | undefined;
}

/**
 * The defaults of a program that is tested in place of a config's own. Where all of the config's programs are called
 * in the same way, so is this one, unless `defaults` says otherwise.
 */
export function inheritedDefaults({ implementations, defaults, statedDefaults }: Config): Defaults {
  const [first, ...others] = implementations.filter(({ call }) => !call);
  const allAgreeOn = (key: 'keyArgument' | 'rejectExitCodes'): boolean =>
    others.every((other) => String(other[key]) === String(first?.[key]));
  const inherited = { ...defaults };
  if (first && allAgreeOn('keyArgument')) inherited.keyArgument = first.keyArgument;
  if (first && allAgreeOn('rejectExitCodes')) inherited.rejectExitCodes = first.rejectExitCodes;
  return { ...inherited, ...statedDefaults };
}
