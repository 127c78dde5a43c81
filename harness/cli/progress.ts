import type { CliContext } from './context.js';

const REDRAW_MS = 80;
const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const [WRAP_OFF, WRAP_ON, ERASE_DOWN] = ['\x1b[?7l', '\x1b[?7h', '\x1b[J'];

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
    const back = height > 0 ? `\x1b[${height}A` : '';
    // Without wrapping, a line is one row however narrow the window is.
    process.stderr.write(`\r${back}${ERASE_DOWN}${joinLines(news)}${WRAP_OFF}${joinLines(shown)}${WRAP_ON}`);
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
