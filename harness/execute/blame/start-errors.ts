/**
 * What interpreters and launchers print when they cannot run a program. A real refusal may say the same, so a match
 * is only a reason to look closer.
 */
const START_ERRORS = [
  // Any launcher, and the shells.
  /no such file or directory|cannot find the (?:file|path) specified|permission denied/i,
  /(?:can't|cannot|could not) open |command not found|: \d+: \S+: not found|is not recognized as an internal/i,
  /error while loading shared libraries|Library not loaded/,
  /(?:unknown|unrecognized|bad) (?:option|flag|argument)|flag provided but not defined/i,
  /: \d+: Syntax error: |: line \d+: syntax error(?: near unexpected token|: unexpected end of file)/,
  // Python.
  /No module named|^ImportError: |^NameError: |^AttributeError: (?:partially initialized )?module |can't find '__main__'/,
  // Node, Deno and Bun.
  /Cannot find (?:module|package)|Module not found|ERR_(?:REQUIRE_ESM|UNKNOWN_FILE_EXTENSION|PACKAGE_PATH_NOT_EXPORTED)/,
  /^ReferenceError: |^TypeError: .* is not a (?:function|constructor)$/,
  /Missing script|could not determine executable to run|npx canceled|^npm (?:error|ERR!) code E(?:404|NOTCACHED)/,
  // Java.
  /Could not (?:find or load main class|create the Java Virtual Machine)|Unable to (?:access jarfile|initialize main class)/,
  /Invalid or corrupt jarfile|no main manifest attribute|Main method not found|^error: compilation failed/,
  /NoClassDefFoundError|UnsupportedClassVersionError|NoSuchMethodError|UnsatisfiedLinkError|ExceptionInInitializerError/,
  // Go, Cargo, Make and .NET, which build as they run.
  /^# command-line-arguments|^\S+\.go:\d+:\d+: |no required module provides|go\.mod file not found|is not in std|no Go files/,
  /could not compile `|could not find `Cargo\.toml`|No rule to make target|The application .* does not exist/,
  // Ruby, Perl and Lua.
  /\((?:LoadError|NameError)\)$|Can't locate .* in @INC|due to compilation errors|module '.*' not found/,
];

/** A syntax error in the program's own source. Only the lines around it distinguish it from one in the input. */
const SYNTAX_ERRORS = [
  // Python names no function in the last frame.
  /^ +File ".*", line \d+\n(?: {4}.*\n)*((?:Syntax|Indentation|Tab)Error: .*)/m,
  // Node's first frame is its module loader.
  /^(SyntaxError: .*)\n(?:(?! +at ).*\n)* +at .*node:(?:internal\/modules|internal\/vm|vm)\b/m,
];

const MAX_READ_CHARACTERS = 8192;
const MAX_LINE_CHARACTERS = 300;

/** The line of a program's stderr that may say why it could not start. */
export function findStartError(stderr: string): string | undefined {
  const lines = stderr
    .slice(-MAX_READ_CHARACTERS)
    .split(/\r?\n/)
    .map((line) => line.slice(0, MAX_LINE_CHARACTERS));
  for (const pattern of SYNTAX_ERRORS) {
    const syntaxError = pattern.exec(lines.join('\n'))?.[1];
    if (syntaxError) return syntaxError.trim();
  }
  return lines.find((line) => START_ERRORS.some((pattern) => pattern.test(line)))?.trim();
}
