import type { SuiteSource } from '../suite/source.js';
import type { Diagnostic } from '../support/errors.js';

export const PROTOCOLS = ['oneshot', 'persistent'] as const;

export type Protocol = (typeof PROTOCOLS)[number];

/** A config with its defaults filled in and its paths made absolute. */
export interface Config {
  file: string;
  suites: SuiteSource[];
  /** The implementations under test. */
  implementations: Implementation[];
  /** Answers the cases that state no expectation. It need not be under test. */
  reference: Implementation | undefined;
  knownFailures: string | undefined;
  generator: string | undefined;
  /** The preset that it extends. */
  base: Config | undefined;
}

export interface Implementation {
  name: string;
  command: string[];
  protocol: Protocol;
  build: string[][];
  sources: string[];
  requires: Requirement[];
  cwd: string;
  env: Record<string, string>;
  timeout: number;
  maxOutput: number;
  keyArgument: boolean;
  rejectExitCode: number;
  origin: Pick<Diagnostic, 'file' | 'line'>;
}

/** A program to find on PATH, or a command that must succeed. */
export interface Requirement {
  tool?: string | undefined;
  check?: string[] | undefined;
  install?: string | undefined;
}

export const CUSTOM_NAME = 'custom';

/** An answer must fit in one JavaScript string. */
export const MAX_OUTPUT_LIMIT = 500 * 2 ** 20;

/** The settings of an implementation that gives none. It is called as its `peers` are, where they all agree. */
export function defaultsAmong(peers: readonly Implementation[]): Omit<Implementation, 'name' | 'command' | 'cwd'> {
  const agreed = <Value>(values: Value[], otherwise: Value): Value =>
    new Set(values).size === 1 ? (values[0] ?? otherwise) : otherwise;
  return {
    protocol: 'oneshot',
    build: [],
    sources: [],
    requires: [],
    env: {},
    timeout: 10_000,
    maxOutput: 64 * 2 ** 20,
    keyArgument: agreed(
      peers.map((peer) => peer.keyArgument),
      true,
    ),
    rejectExitCode: agreed(
      peers.map((peer) => peer.rejectExitCode),
      1,
    ),
    origin: {},
  };
}
