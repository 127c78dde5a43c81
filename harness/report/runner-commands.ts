/**
 * A GitHub runner takes `::` at the start of a line, and `##[` anywhere in one, for a command. Neither has an escape of
 * its own, so they get a suite's.
 */
export function escapeRunnerCommands(text: string): string {
  return text.replaceAll('##[', '##\\x5b').replace(/^([ \t]*):(?=:)/gm, '$1\\x3a');
}
