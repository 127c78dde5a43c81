import type { CliContext } from './context.js';

const REDRAW_MS = 80;
const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const WRAP_OFF = '\x1b[?7l';
const WRAP_ON = '\x1b[?7h';
const LINE_UP = '\x1b[A';
const ERASE_LINE = '\x1b[K';

/**
 * Redraws a few lines on the terminal while `work` runs, and erases them after. The lines that `takeNews` gives are
 * printed above them, and stay. It shows nothing when the output is piped.
 */
export async function withProgress<Result>(
  cli: CliContext,
  lines: (spinner: string) => string[],
  work: () => Promise<Result>,
  takeNews: () => string[] = () => [],
): Promise<Result> {
  if (!cli.isLive) return work();
  let height = 0;
  let frame = 0;
  let hasNews = false;
  const draw = (news: string[], shown: string[]): void => {
    // Line by line, because tmux saves the screen to its history when all that is below the top row is erased at once.
    const erase = ERASE_LINE + (LINE_UP + ERASE_LINE).repeat(height);
    // Without wrapping, a line is one row however narrow the window is.
    process.stderr.write(`\r${erase}${joinLines(news)}${WRAP_OFF}${joinLines(shown)}${WRAP_ON}`);
    hasNews ||= news.length > 0;
    height = shown.length;
  };
  const timer = setInterval(() => {
    draw(takeNews(), lines(SPINNER.charAt(frame++ % SPINNER.length)).slice(0, (process.stderr.rows || 24) - 1));
  }, REDRAW_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    if (height > 0) draw(hasNews ? [''] : [], []);
  }
}

function joinLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}
