import type { Implementation } from '../config/config.js';
import { type FileStates, fileStates } from '../execute/build/file-states.js';
import { functionSources } from '../execute/build/function-driver.js';
import { jsSources } from '../execute/build/function-js-sources.js';
import { placeOf } from '../execute/build/place.js';
import { programFiles } from '../execute/build/program-files.js';
import { readStamp, slotOf } from '../execute/build/stamp.js';
import { toolchainDigest } from '../execute/build/toolchain.js';
import type { Plan } from '../plan/plan.js';
import { type Case, isCompareMode } from '../suite/case.js';
import { digest } from '../support/digest.js';
import { valueDigest } from './value-digest.js';

/** All that the results of a plan depend on, as it was at one moment. */
export interface Dependencies {
  plan: Plan;
  programs: Map<Implementation, ProgramState>;
  /** Fingerprints, which stay the same when a case only moves within its file. */
  cases: Map<Case, string>;
  /** The comparators and what they import. */
  comparatorFiles: string[];
  /** A fingerprint of what changes the reports but no outcome. */
  rest: string;
}

interface ProgramState {
  /** A fingerprint of its settings and its toolchain. */
  settings: string;
  /** By state and not by content, so that a save which is undone during a run shows too. */
  files: FileStates;
  /** Those of the files that its build may write. */
  products: string[];
  lastBuild: string | undefined;
}

/** Reports are never among a program's files, though its `sources` may match them. */
export function readDependencies(plan: Plan, isReport: (file: string) => boolean): Dependencies {
  const { implementations, reference, cases, config, known, warnings, selection } = plan;
  const involved = new Set([...implementations, ...(reference ? [reference] : [])]);
  const modules = [...new Set(cases.map(({ compare }) => compare))].filter((compare) => !isCompareMode(compare));
  const imports = new Map(modules.map((file) => [file, [file, ...jsSources(file, { cwd: '.', env: {} })]]));
  const comparators = new Map([...imports].map(([file, files]) => [file, valueDigest(fileStates(files))]));
  const caseDigest = (one: Case): string => valueDigest([{ ...one, line: undefined }, comparators.get(one.compare)]);
  return {
    plan,
    programs: new Map([...involved].map((one) => [one, readProgram(one, plan, isReport)])),
    cases: new Map(cases.map((one) => [one, caseDigest(one)])),
    comparatorFiles: [...imports.values()].flat(),
    rest: valueDigest([config, known, warnings, selection, cases.map(({ line }) => line).join()]),
  };
}

export function readProgram(
  implementation: Implementation,
  { host, messages }: Plan,
  isReport: (file: string) => boolean,
): ProgramState {
  const place = placeOf(implementation, host);
  const { inputs, products } = programFiles(implementation, host);
  const files = [...inputs, ...products, ...functionSources(implementation, place)];
  const settings = { ...implementation, origin: undefined };
  return {
    settings: valueDigest([settings, messages.get(implementation.name), toolchainDigest(implementation, place)]),
    files: fileStates(files.filter((file) => !isReport(file))),
    products,
    lastBuild: readStamp(slotOf(implementation, host))?.folder,
  };
}

/** What a build wrote is no edit, so those files count as the build left them. A save after that is one. */
export function afterBuilds(dependencies: Dependencies): Dependencies {
  const programs = [...dependencies.programs].map(([implementation, state]) => {
    const stamp = readStamp(slotOf(implementation, dependencies.plan.host));
    if (!stamp || stamp.folder === state.lastBuild) return [implementation, state] as const;
    const products = new Set(state.products);
    const inputs = [...state.files].filter(([file]) => !products.has(file));
    return [implementation, { ...state, files: new Map([...inputs, ...stamp.productStates]) }] as const;
  });
  return { ...dependencies, programs: new Map(programs) };
}

/** Equal for two plans when a run of the second would tell nothing new. */
export function runDigest({ programs, cases, rest }: Dependencies): string {
  return digest([rest, ...[...programs.values()].map(programDigest), ...cases.values()]);
}

export function programDigest({ settings, files }: ProgramState): string {
  return digest([settings, ...[...files].map((entry) => entry.join(' ')).sort()]);
}
