import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { cleanEnv, conform } from '../support/cli.js';
import { project } from '../support/project.js';

/** Maven's runs here are too short to gain from the JVM's optimising compiler. */
const QUICK_MAVEN = { MAVEN_OPTS: '-XX:TieredStopAtLevel=1' };

/** A project in which init runs in the folder `inside`. Its cache lies outside it, as a user's does. */
export function libraryProject(files, inside = '.') {
  const made = project(files);
  const cache = project().cwd;
  const options = { cwd: made.path(inside), env: { TERRACE_CONFORM_CACHE: cache, ...QUICK_MAVEN } };
  const expectExit = async (code, args = [], env = {}) => {
    const ended = await conform(args, { ...options, env: { ...options.env, ...env } });
    expect(ended.code, ended.stdout + ended.stderr).toBe(code);
    return ended;
  };
  const edit = (file, from, to) => {
    expect(made.read(file)).toMatch(from);
    made.write(file, made.read(file).replace(from, to));
  };
  const builds = () => readdirSync(cache, { recursive: true }).filter((path) => /^builds.[^/]+.build-\w+$/.test(path));
  return {
    ...made,
    edit,
    expectExit,
    /** Runs one of the user's own tools, which must succeed. */
    tool: (program, ...args) => promisify(execFile)(program, args, { cwd: made.cwd, env: cleanEnv(QUICK_MAVEN) }),
    /** The edit turns the run red, and undoing it turns it green. */
    async expectToNotice(file, from, to) {
      const before = made.read(file);
      edit(file, from, to);
      const { results } = await expectExit(1);
      expect(results.cases.flatMap((one) => Object.values(one.results))).toContainEqual(
        expect.objectContaining({ status: 'failed' }),
      );
      made.write(file, before);
      await expectExit(0);
    },
    async expectReportsToCauseNoBuild() {
      const args = ['--out', 'elsewhere', '--reporter', 'html,junit'];
      await expectExit(0, args);
      const before = builds();
      expect(before).not.toEqual([]);
      made.write(`${inside}/fuzz-1.test.tce`, '');
      await expectExit(0);
      await expectExit(0, args);
      expect(builds()).toEqual(before);
    },
  };
}
