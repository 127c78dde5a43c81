import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ConformError, errorCode, reasonOf } from '../../support/errors.js';
import type { Pin } from '../source.js';

interface Workplace {
  repository: string;
  tree: string;
  env: NodeJS.ProcessEnv;
}

const MAX_MINUTES = 15;
const STAND_IN = 'A local checkout can stand in for it: --from FOLDER.';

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
export function checkOutCommit({ git: url, commit }: Pin, workplace: Workplace): string[] {
  const git = gitRunner(workplace);
  const must = (args: string[], failure: string, fix = STAND_IN): string => {
    const { ok, stdout, stderr } = git(args);
    if (ok) return stdout;
    throw new ConformError({
      cause: hidePassword(failure),
      fix: hidePassword(`${stderr.trim().slice(-600)}\n${fix}`.trim().replace(/\s*\n/g, '\n  ')),
    });
  };
  const format = commit.length === 64 ? 'sha256' : 'sha1';
  must(['init', '--quiet', '--template=', `--object-format=${format}`], 'git cannot make a repository');
  // A filter is a program from the user's config, such as Git LFS.
  mkdirSync(join(workplace.repository, 'info'), { recursive: true });
  writeFileSync(join(workplace.repository, 'info', 'attributes'), '* -filter\n');

  const { GIT_SSH, GIT_SSH_COMMAND } = workplace.env;
  const hasOwnSsh = GIT_SSH || GIT_SSH_COMMAND || git(['config', 'core.sshCommand']).ok;
  const ssh = hasOwnSsh ? [] : ['-c', 'core.sshCommand=ssh -o BatchMode=yes'];
  const fetch = [...ssh, 'fetch', '--quiet', '--no-tags', '--no-recurse-submodules'];
  // Some servers give out only what a branch or tag names.
  if (!git([...fetch, '--depth=1', '--', url, commit]).ok) {
    const everything = ['+refs/heads/*:refs/fetched/heads/*', '+refs/tags/*:refs/fetched/tags/*'];
    must([...fetch, '--', url, ...everything], `cannot fetch ${url}`, `Check the address and your access. ${STAND_IN}`);
  }
  if (git(['rev-parse', '--verify', '--quiet', `${commit}^{commit}`]).stdout.trim() !== commit) {
    const cause = hidePassword(`${url} has no commit ${commit}`);
    throw new ConformError({ cause, fix: '"git rev-parse HEAD" in a checkout prints the id to pin.' });
  }
  must(['checkout', '--quiet', '--force', '--no-recurse-submodules', '--detach', commit], `cannot check out ${commit}`);
  return must(['ls-files', '-z'], `cannot list the files of ${commit}`).split('\0').filter(Boolean);
}

function gitRunner({ repository, tree, env }: Workplace) {
  const nowhere = join(dirname(repository), 'none');
  // The user's config still gives proxies, mirrors and credentials, but changes no byte and runs no hook.
  const settings = [
    'core.autocrlf=false',
    'core.eol=lf',
    `core.attributesFile=${nowhere}`,
    `core.hooksPath=${nowhere}`,
    'core.fsmonitor=false',
    'core.longpaths=true',
    'gc.auto=0',
    'maintenance.auto=false',
    'protocol.ext.allow=never',
  ].flatMap((setting) => ['-c', setting]);
  const inherited = Object.fromEntries(Object.entries(env).filter(([name]) => !REPOSITORY_VARIABLE.test(name)));
  return (args: readonly string[]): { ok: boolean; stdout: string; stderr: string } => {
    const { error, status, stdout, stderr } = spawnSync(
      'git',
      [`--git-dir=${repository}`, `--work-tree=${tree}`, ...settings, ...args],
      {
        cwd: dirname(repository),
        env: { ...inherited, ...NO_PROMPTS, GIT_ATTR_NOSYSTEM: '1' },
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'pipe'],
        timeout: MAX_MINUTES * 60_000,
        maxBuffer: 2 ** 28,
        windowsHide: true,
      },
    );
    if (!error) return { ok: status === 0, stdout, stderr };
    const reasons: Record<string, string> = {
      ENOENT: 'git is not installed',
      ETIMEDOUT: `git took over ${MAX_MINUTES} minutes`,
    };
    const reason = reasons[errorCode(error) ?? ''] ?? reasonOf(error);
    throw new ConformError({ cause: `cannot fetch the suite: ${reason}`, fix: STAND_IN });
  };
}

export function hidePassword(text: string): string {
  return text.replace(/(?<=:\/\/)[^/\s]*@/g, '');
}
