import type { Implementation } from '../config/config.js';
import { buildFingerprint } from '../execute/build/prepare.js';
import { filesNamedBy } from '../execute/build/sources.js';
import type { Plan } from '../plan/plan.js';
import type { Outcome } from '../results/types.js';
import type { ImplementationRun } from '../run/implementation-run.js';
import { type Case, isCompareMode } from '../suite/case.js';
import { digest } from '../support/digest.js';
import { fileIdentity } from '../support/paths.js';

/** All that the outcomes of a plan depend on, as fingerprints. */
export class Snapshot {
  private readonly builds = new Map<Implementation, string>();
  private readonly programs = new Map<Implementation, string>();
  private readonly cases = new Map<Case, string>();

  constructor(readonly plan: Plan) {
    for (const implementation of [...plan.implementations, ...(plan.reference ? [plan.reference] : [])]) {
      const settings = JSON.stringify({ ...implementation, origin: undefined });
      this.builds.set(implementation, digest([settings, buildFingerprint(implementation, plan.host)]));
      this.programs.set(implementation, programIdentity(implementation));
    }
    for (const testCase of plan.cases) this.cases.set(testCase, caseDigest(testCase));
  }

  /** Equal for two snapshots when a run of the second would tell nothing new. */
  get summary(): string {
    const { known, loaded, config } = this.plan;
    const files = [config.file, ...(known ? [known.file] : [])].map(fileIdentity);
    return digest([
      loaded.digest,
      ...files,
      ...this.builds.values(),
      ...this.programs.values(),
      ...this.cases.values(),
    ]);
  }

  /** A build may have written the program that a command names, and that is no edit. */
  noteBuilds(): void {
    for (const implementation of this.programs.keys()) {
      if (implementation.build.length > 0) this.programs.set(implementation, programIdentity(implementation));
    }
  }

  /** Stays the same exactly as long as an outcome holds. */
  keyOf(implementation: Implementation, testCase: Case): string {
    const { reference } = this.plan;
    const involved =
      reference && testCase.expectation.kind === 'reference' ? [implementation, reference] : [implementation];
    return [
      ...involved.flatMap((one) => [this.builds.get(one), this.programs.get(one)]),
      this.cases.get(testCase),
    ].join();
  }
}

/** The outcomes of the last run, for a watch to keep those that an edit leaves true. */
export class Memory {
  private outcomes = new Map<string, Outcome>();
  private readonly versions = new Map<string, string>();

  recall(snapshot: Snapshot, implementation: Implementation, testCase: Case): Outcome | undefined {
    return this.outcomes.get(snapshot.keyOf(implementation, testCase));
  }

  /** Also gives the runs that had nothing to ask the version that they last had. */
  keep(snapshot: Snapshot, runs: readonly ImplementationRun[]): void {
    snapshot.noteBuilds();
    this.forget();
    for (const run of runs) {
      const { implementation, outcomes, problem, asked } = run;
      if (asked === 0) run.version = this.versions.get(implementation.name) ?? '';
      this.versions.set(implementation.name, run.version);
      // A problem belongs to no case, so it would be lost if every case were recalled.
      if (problem) continue;
      for (const [index, testCase] of snapshot.plan.cases.entries()) {
        const outcome = outcomes[index];
        if (outcome && !outcome.unreached) this.outcomes.set(snapshot.keyOf(implementation, testCase), outcome);
      }
    }
  }

  forget(): void {
    this.outcomes = new Map();
  }
}

function programIdentity({ command, cwd }: Implementation): string {
  return digest(filesNamedBy(command, cwd).map(fileIdentity));
}

function caseDigest({ id, key, input, args, files, expectation, compare, timeout }: Case): string {
  const expected =
    expectation.kind === 'output'
      ? expectation.bytes
      : expectation.kind === 'reject'
        ? String(expectation.pattern)
        : '';
  const settings = [
    id,
    key,
    timeout,
    expectation.kind,
    args.length,
    isCompareMode(compare) ? compare : fileIdentity(compare),
  ];
  return digest([
    JSON.stringify(settings),
    input,
    expected,
    ...args,
    ...files.flatMap(({ path, content }) => [path, content]),
  ]);
}
