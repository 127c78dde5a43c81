import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ConformError, errorCode, reasonOf } from '../../support/errors.js';
import { runSync, type SubprocessResult } from '../../support/subprocess.js';
import type { Pin } from '../source.js';

interface GitContext {
  repository: string;
  tree: string;
  env: NodeJS.ProcessEnv;
}

type Git = (args: readonly string[]) => { ok: boolean; stdout: string; stderr: string };

const MAX_MINUTES = 15;
const MAX_SHOWN_STDERR = 600;
const USE_LOCAL_CHECKOUT = 'A local checkout can stand in for it: --from FOLDER.';

/** Set by git for its hooks, where they would turn these commands on the user's own repository. */
const REPOSITORY_VARIABLE =
  /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|(ALTERNATE_)?OBJECT_DIRECTOR(Y|IES)|NAMESPACE|PREFIX|SHALLOW_FILE|GRAFT_FILE|QUARANTINE_PATH|ATTR_SOURCE|DEFAULT_HASH)$/i;
const NO_PROMPTS = {
  GIT_TERMINAL_PROMPT: '0',
  GIT_ASKPASS: '',
  SSH_ASKPASS_REQUIRE: 'never',
  GCM_INTERACTIVE: 'never',
};

/** Writes a commit's files to `tree`, the same on every machine, and lists them. */
export function checkOutCommit({ git: url, commit }: Pin, context: GitContext): string[] {
  const git = gitRunner(context);
  const gitOrThrow = (args: string[], failure: string, fix = USE_LOCAL_CHECKOUT): string => {
    const { ok, stdout, stderr } = git(args);
    if (ok) return stdout;
    const details = `${stderr.trim().slice(-MAX_SHOWN_STDERR)}\n${fix}`.trim();
    const indented = details.replace(/\s*\n/g, '\n  ');
    throw new ConformError({ cause: hidePassword(failure), fix: hidePassword(indented) });
  };
  const format = commit.length === 64 ? 'sha256' : 'sha1';
  gitOrThrow(['init', '--quiet', '--template=', `--object-format=${format}`], 'git cannot make a repository');
  // Turn off filters such as Git LFS: they are programs from the user's config, and would change the files.
  mkdirSync(join(context.repository, 'info'), { recursive: true });
  writeFileSync(join(context.repository, 'info', 'attributes'), '* -filter\n');

  const { GIT_SSH, GIT_SSH_COMMAND } = context.env;
  const hasOwnSsh = GIT_SSH || GIT_SSH_COMMAND || git(['config', 'core.sshCommand']).ok;
  const ssh = hasOwnSsh ? [] : ['-c', 'core.sshCommand=ssh -o BatchMode=yes'];
  const fetch = [...ssh, 'fetch', '--quiet', '--no-tags', '--no-recurse-submodules'];
  // Some servers give out only what a branch or tag names.
  if (!git([...fetch, '--depth=1', '--', url, commit]).ok) {
    const allRefs = ['+refs/heads/*:refs/fetched/heads/*', '+refs/tags/*:refs/fetched/tags/*'];
    gitOrThrow(
      [...fetch, '--', url, ...allRefs],
      `cannot fetch ${url}`,
      `Check the address and your access. ${USE_LOCAL_CHECKOUT}`,
    );
  }
  if (git(['rev-parse', '--verify', '--quiet', `${commit}^{commit}`]).stdout.trim() !== commit) {
    const cause = hidePassword(`${url} has no commit ${commit}`);
    throw new ConformError({ cause, fix: '"git rev-parse HEAD" in a checkout prints the id to pin.' });
  }
  gitOrThrow(
    ['checkout', '--quiet', '--force', '--no-recurse-submodules', '--detach', commit],
    `cannot check out ${commit}`,
  );
  return gitOrThrow(['ls-files', '-z'], `cannot list the files of ${commit}`).split('\0').filter(Boolean);
}

function gitRunner({ repository, tree, env }: GitContext): Git {
  const missingPath = join(dirname(repository), 'none');
  // The user's config still gives proxies, mirrors and credentials, but changes no byte and runs no hook.
  const settings = [
    'core.autocrlf=false',
    'core.eol=lf',
    `core.attributesFile=${missingPath}`,
    `core.hooksPath=${missingPath}`,
    'core.fsmonitor=false',
    'core.longpaths=true',
    'gc.auto=0',
    'maintenance.auto=false',
    'protocol.ext.allow=never',
  ].flatMap((setting) => ['-c', setting]);
  const inherited = Object.fromEntries(Object.entries(env).filter(([name]) => !REPOSITORY_VARIABLE.test(name)));
  const options = {
    cwd: dirname(repository),
    env: { ...inherited, ...NO_PROMPTS, GIT_ATTR_NOSYSTEM: '1' },
    timeoutMs: MAX_MINUTES * 60_000,
  };
  return (args) => {
    const result = runSync(['git', `--git-dir=${repository}`, `--work-tree=${tree}`, ...settings, ...args], options);
    if (result.error)
      throw new ConformError({ cause: `cannot fetch the suite: ${describeError(result)}`, fix: USE_LOCAL_CHECKOUT });
    return { ok: result.exitCode === 0, stdout: result.stdout, stderr: result.stderr };
  };
}

function describeError({ error, timedOut }: SubprocessResult): string {
  if (timedOut) return `git took over ${MAX_MINUTES} minutes`;
  return errorCode(error) === 'ENOENT' ? 'git is not installed' : reasonOf(error);
}

export function hidePassword(text: string): string {
  return text.replace(/(?<=:\/\/)[^/\s]*@/g, '');
}
