import { delimiter, isAbsolute } from 'node:path';
import { digest } from '../../support/digest.js';
import { readVariable } from '../../support/find-program.js';
import { realPath, statOf, toSlashes } from '../../support/paths.js';

/**
 * Any variable may change what a build makes, so all count but these, which differ between two starts on one machine
 * and mean nothing to a compiler. Leaving one out only costs a rebuild, but listing one wrongly hides a change.
 */
const IGNORED_VARIABLES = anyOf([
  // Shells and terminals.
  '_|__.*|=.*|PWD|OLDPWD|SHLVL|SHELL_SESSION_.*|COLUMNS|LINES|TMPDIR|TE?MP|(NO_|FORCE_|CLI)?COLOR(TERM|FGBG|_FORCE)?',
  'TERM(_.*|INFO(_DIRS)?|CAP|INAL_EMULATOR)?|LC_TERMINAL.*|TMUX(_.*)?|STY|WINDOW(ID|PATH)?|SESSIONNAME|(GPG_)?TTY',
  '(ITERM|KITTY|WEZTERM|ALACRITTY|GHOSTTY|KONSOLE|GNOME|VTE|WT|WARP|ZELLIJ|VSCODE|STARSHIP|ATUIN|POSH|P9K)(_.*)?',
  // Logins and desktops.
  '(SSH|DBUS|XPC|DIRENV|DESKTOP)_.*|XDG_(SESSION_.*|SEAT|VTNR|ACTIVATION_TOKEN)|(WAYLAND_)?DISPLAY|XAUTHORITY',
  'WSL_INTEROP|INVOCATION_ID|JOURNAL_STREAM|SYSTEMD_EXEC_PID|SECURITYSESSIONID|FNM_MULTISHELL_PATH|(GIT_)?ASKPASS',
  // Package managers and test runners that start this command.
  'NODE|EDITOR|INIT_CWD|PROJECT_CWD|BERRY_BIN_FOLDER|YARN_WRAP_OUTPUT|COREPACK_ROOT|PNPM_(SCRIPT_SRC_DIR|PACKAGE_NAME)',
  'P?NPM_(COMMAND|(NODE_)?EXECPATH|LIFECYCLE_.*|PACKAGE_.*)|VITEST(_.*)?|FORCE_TTY|NODE_(CHANNEL_.*|UNIQUE_ID|COMPILE_CACHE)',
  // CI steps, our own choice of implementations, and our action's inputs.
  'CI|PACKAGES|(GITHUB|RUNNER|ACTIONS|CI|CIRCLE|BUILDKITE|TERRACE_CONFORM)_.*',
  'INPUT_(CONFIG|PRESET|LANGS|SHARD|ARGS|MERGE|BASE|REPORTER|OUT|WORKING_DIRECTORY)',
  // The way to the network.
  '(HTTPS?|ALL|NO)_PROXY|NODE_EXTRA_CA_CERTS|.*_(AUTH|ACCESS|API|SESSION)_TOKEN|(GH|NPM)_TOKEN',
]);

/** npm exports all its settings to a script. They are ignored, except those that change how a native module builds. */
const NPM_SETTING = /^p?npm_config_(?!(debug|arch|target.*|platform|libc|runtime|python|build_from_source|omit)$)/;

/** What vitest sets in its workers. Builds do read these, so they are removed rather than ignored. */
const SET_BY_VITEST = /^((NODE_ENV|MODE)=test|TEST=true|(DEV|SSR)=(1|true)|PROD=(|false)|BASE_URL=\/)$/;

/** Yarn makes a folder of wrappers for each start. */
const WRAPPER_FOLDER = /\/(yarn--[\d.-]+|xfs-[\da-f]+)$/;
const ADDED_BY_PACKAGE_MANAGER = /\/(node_modules\/(\.bin$|\.pnpm\/)|node-gyp-bin$)/;

/** A fingerprint of the variables that may change a build. No value can be read back from it. */
export function environmentDigest(env: NodeJS.ProcessEnv): string {
  const variables = Object.entries(env)
    .filter(([name, value]) => value !== undefined && !IGNORED_VARIABLES.test(name) && !NPM_SETTING.test(name))
    .flatMap(([name, value = '']) => {
      if (!/^(NODE_)?PATH$/i.test(name)) return `${name}=${value}`;
      const folders = usersFolders(value);
      return folders.length > 0 ? `${name.toUpperCase()}=${folders.join(delimiter)}` : [];
    });
  return digest(variables.sort());
}

/** The environment as it is outside a vitest worker, so that both share one build. */
export function withoutVitest(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  if (!env.VITEST) return env;
  return Object.fromEntries(Object.entries(env).filter(([name, value]) => !SET_BY_VITEST.test(`${name}=${value}`)));
}

/** The environment in which a program's name leads to the program, and to no short-lived wrapper of it. */
export function withoutWrappers(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const folders = (readVariable(env, 'PATH') ?? '').split(delimiter);
  return { ...env, PATH: folders.filter((folder) => !WRAPPER_FOLDER.test(toSlashes(folder))).join(delimiter) };
}

/** A search path without what a package manager put before it, and without the entries that change nothing. */
function usersFolders(path: string): string[] {
  const isAdded = (folder: string): boolean => WRAPPER_FOLDER.test(folder) || ADDED_BY_PACKAGE_MANAGER.test(folder);
  const folders = path
    .split(delimiter)
    .filter((folder) => !isAdded(toSlashes(folder)))
    // A relative entry depends on where the build runs, so it stays as it is.
    .flatMap((folder) => {
      if (!isAbsolute(folder)) return folder;
      return statOf(folder) ? realPath(folder) : [];
    });
  return [...new Set(folders)];
}

function anyOf(patterns: readonly string[]): RegExp {
  return new RegExp(`^(${patterns.join('|')})$`, 'i');
}
