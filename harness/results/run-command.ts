const PROGRAM_FLAGS = ['--command', '--python', '--js'];

/** Whether a run's command names a program or function to test in place of the config's implementations. */
export function hasOwnProgram(command: readonly string[]): boolean {
  return PROGRAM_FLAGS.some((flag) => command.includes(flag));
}
