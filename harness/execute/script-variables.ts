// `${input}` and `${cache}` are our placeholders, but also how a shell, Perl or JS reads a variable of that name.

export interface Command {
  command: readonly string[];
  env: NodeJS.ProcessEnv;
}

const STATEMENT_START = String.raw`(?:^|[\n;&|(){!]|\b(?:if|elif|then|else|while|until|do)\s)\s*(?:\w+=[^\s;&|]*[ \t]+)*?`;
const SETTING_BUILTINS = 'read|mapfile|readarray|getopts|export|local|declare|typeset|readonly';
const STATEMENT_END = /[\n;]|&&/;

/** Whether `${name}` in this word of a command reads a variable that the script sets, or that its shell is given. */
export function isScriptVariable(name: string, { command, env }: Command, index: number): boolean {
  if (!/^\w+$/.test(name)) return false;
  const isShellScript = index > 1 && /^-[a-z]*c$/.test(command[index - 1] ?? '') && /sh$/.test(command[0] ?? '');
  if (isShellScript && env[name] !== undefined) return true;

  const word = command[index] ?? '';
  if (parameterPattern(name).test(word)) return true;
  // In `input=$(cat ${input})` the variable has no value yet, so that statement must mean the placeholder.
  return [...word.matchAll(assignmentPattern(name))].some((assignment) => {
    const [rest = ''] = word.slice(assignment.index + assignment[0].length).split(STATEMENT_END);
    return !rest.includes(`\${${name}}`);
  });
}

function assignmentPattern(name: string): RegExp {
  const forms = [
    String.raw`${STATEMENT_START}\$?${name}\+?=`,
    String.raw`${STATEMENT_START}(?:${SETTING_BUILTINS})\b[^\n;&|<>]*?[ \t]${name}(?![\w.-])`,
    String.raw`${STATEMENT_START}(?:for|select|printf\s+-v)\s+${name}\b`,
    String.raw`\$\{${name}:?=`,
    // JS and Perl.
    String.raw`\b(?:const|let|var|my|our)\s+\$?${name}\s*(?=[=;,])`,
    String.raw`\$${name}\s+=\s`,
  ];
  return new RegExp(forms.join('|'), 'g');
}

/** A parameter of a JS function, or the variable of a JS loop. */
function parameterPattern(name: string): RegExp {
  const list = String.raw`\((?:[\w\s]+,)*\s*${name}\s*(?:,[\w\s]+)*\)`;
  return new RegExp(String.raw`(?:\b${name}|${list})\s*=>|\bfunction\b[\w\s]*${list}|\b(?:const|let)\s+${name}\s+of\b`);
}
