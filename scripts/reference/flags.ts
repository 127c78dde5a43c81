import type { Command, Option } from 'commander';
import type { CliContext } from '../../harness/cli/context.js';
import { createProgram } from '../../harness/cli/program.js';
import { type ImplementationSetting, settingsWith } from '../../harness/config/implementation-settings.js';
import { settingName } from '../../harness/settings/table.js';
import { code, codeList, list, prose } from './markdown.js';

const SETTING_FLAGS = Object.entries<ImplementationSetting>(settingsWith('flag')).map(
  ([key, declared]) => `--${settingName(key, declared)}`,
);

/** The flags of a run, in the groups of --help, and then each command with the flags that only it has. */
export function flagsReference(): string {
  // No command runs, so the context is never read.
  const program = createProgram({} as CliContext, () => {});
  const groups = [...new Set(program.options.map(({ helpGroupHeading }) => helpGroupHeading))];
  return [
    usageOf(program, 'A run'),
    ...groups.map((group) => groupSection(group, program)),
    ...program.commands.map((command) => commandSection(command, program)),
  ].join('\n\n');
}

function groupSection(group: string | undefined, program: Command): string {
  const options = program.options.filter(({ helpGroupHeading }) => helpGroupHeading === group);
  const flags = codeList(options.map(({ flags }) => flags));
  const body = options.every(isSetting)
    ? `Each of these stands for the [setting](settings.md#implementations) of its name: ${flags}.`
    : list(options.map(describe));
  return `### ${group?.replace(/:$/, '') ?? 'General'}\n\n${body}`;
}

function commandSection(command: Command, program: Command): string {
  const own = command.options.filter((option) => !program.options.some((other) => isSame(option, other)));
  const shared = command.options.filter((option) => !own.includes(option));
  return [usageOf(command, command.name()), list(own.map(describe)), describeShared(shared)]
    .filter(Boolean)
    .join('\n\n');
}

function describeShared(options: readonly Option[]): string {
  if (options.length === 0) return '';
  const hasAllSettings = options.filter(isSetting).length === SETTING_FLAGS.length;
  const named = hasAllSettings ? options.filter((option) => !isSetting(option)) : options;
  const flags = [
    ...named.map(({ long = '' }) => code(long)),
    ...(hasAllSettings ? ['the implementation settings'] : []),
  ];
  return `Like a run, it takes ${new Intl.ListFormat('en-GB').format(flags)}.`;
}

function usageOf(command: Command, heading: string): string {
  const name = command.parent ? `terrace-conform ${command.name()}` : command.name();
  const usage = `${name} ${command.usage().replace(' [command]', '')}`;
  const ofRun = command.parent?.registeredArguments.map(({ description }) => description) ?? [];
  const parameters = command.registeredArguments
    .filter(({ description }) => !ofRun.includes(description))
    .map((one) => `${code(one.name())}: ${prose(one.description)}`);
  const parts = [`## ${heading}`, `\`\`\`text\n${usage}\n\`\`\``, prose(command.description()), ...parameters];
  return parts.join('\n\n');
}

function describe({ flags, description }: Option): string {
  return `${code(flags)}: ${prose(description)}`;
}

function isSetting({ long = '' }: Option): boolean {
  return SETTING_FLAGS.includes(long);
}

function isSame(one: Option, other: Option): boolean {
  return one.flags === other.flags && one.description === other.description;
}
