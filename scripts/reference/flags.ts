import type { Command, Option } from 'commander';
import type { CliContext } from '../../harness/cli/context.js';
import { createProgram } from '../../harness/cli/program.js';
import { code, codeList, prose, table } from './markdown.js';

/** The flags of a run, in the groups of --help, and then each command with the flags that only it has. */
export function flagsReference(): string {
  // No command runs, so the context is never read.
  const program = createProgram({} as CliContext, () => {});
  const groups = [...new Set(program.options.map(({ helpGroupHeading }) => helpGroupHeading))];
  const groupSections = groups.map((group) => {
    const options = program.options.filter(({ helpGroupHeading }) => helpGroupHeading === group);
    const rows = options.map((option) => [...describe(option), codeList(commandsWith(option, program))]);
    return `### ${group?.replace(/:$/, '') ?? 'General'}\n\n${table(['flag', 'meaning', 'also for'], rows)}`;
  });
  return [
    usageOf(program, 'A run'),
    ...groupSections,
    ...program.commands.map((command) => commandSection(command, program)),
  ].join('\n\n');
}

function commandSection(command: Command, program: Command): string {
  const own = command.options.filter((option) => !program.options.some((shared) => isSame(option, shared)));
  const usage = usageOf(command, command.name());
  return own.length > 0 ? `${usage}\n\n${table(['flag', 'meaning'], own.map(describe))}` : usage;
}

function usageOf(command: Command, heading: string): string {
  const name = command.parent ? `terrace-conform ${command.name()}` : command.name();
  const usage = `${name} ${command.usage().replace(' [command]', '')}`;
  const parameters = command.registeredArguments.map((one) => `- ${code(one.name())}: ${prose(one.description)}`);
  const parts = [`## ${heading}`, `\`\`\`text\n${usage}\n\`\`\``, prose(command.description()), parameters.join('\n')];
  return parts.filter(Boolean).join('\n\n');
}

function describe({ flags, description }: Option): string[] {
  return [code(flags), prose(description)];
}

function commandsWith(option: Option, program: Command): string[] {
  return program.commands
    .filter(({ options }) => options.some((other) => isSame(option, other)))
    .map((command) => command.name());
}

function isSame(one: Option, other: Option): boolean {
  return one.flags === other.flags && one.description === other.description;
}
