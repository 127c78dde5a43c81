import { type Command, isScriptVariable } from '../script-variables.js';
import { INPUT_PLACEHOLDER } from './case-folder.js';

export function takesInputFile(launch: Command): boolean {
  return launch.command.some((_, index) => namesInputFile(launch, index));
}

/** The command, with the path of the input's file wherever it names that. */
export function withInputFile(launch: Command, path: string): string[] {
  return launch.command.map((word, index) =>
    namesInputFile(launch, index) ? word.split(INPUT_PLACEHOLDER).join(path) : word,
  );
}

function namesInputFile(launch: Command, index: number): boolean {
  return Boolean(launch.command[index]?.includes(INPUT_PLACEHOLDER)) && !isScriptVariable('input', launch, index);
}
