import type { Problem } from '../results/types.js';
import { type Answer, type Deliver, type Fault, isBreakdown, type Request } from './answer.js';
import type { Driver } from './driver.js';

/** Breakdowns cost a process each, and timeouts their whole wait. This much of it, and no answer, starts a probe. */
const PATIENCE = 10;
const PROBED_CASES = 8;
/** A few answers settle nothing: each is taken back if the frame after it is garbled. */
const ENOUGH_ANSWERS = 64;

/**
 * Decides when a driver that breaks on everything is not worth asking further. The first cases are no proof, as they
 * often share one topic, so cases from all over the suite are tried first.
 */
export class GiveUpRule {
  private readonly answered = new Set<Request>();
  private readonly broken = new Set<Request>();
  private cost = 0;
  private settled = false;

  constructor(
    private readonly driver: Driver,
    private readonly requests: readonly Request[],
    private readonly isExcused: (request: Request) => boolean = () => false,
  ) {}

  /** Takes note of an answer, and returns true, once, when it is time to `probe`. */
  isDueAfter(request: Request, answer: Answer): boolean {
    if (this.settled) return false;
    if (!isBreakdown(answer)) {
      this.settled = this.answered.add(request).size >= ENOUGH_ANSWERS;
      return false;
    }
    this.answered.delete(request);
    this.broken.add(request);
    if (this.isExcused(request)) return false;
    this.cost += answer.kind === 'timeout' ? PATIENCE : 1;
    this.settled = this.cost >= PATIENCE && this.answered.size === 0;
    return this.settled;
  }

  /** Returns the problem if every probed case breaks the driver too; those cases then get their verdicts. */
  async probe(deliver: Deliver): Promise<Problem | undefined> {
    const rest = this.requests.filter((request) => !this.broken.has(request));
    if (rest.length <= PROBED_CASES) return undefined;
    const step = rest.length / PROBED_CASES;
    const probed = Array.from({ length: PROBED_CASES }, (_, index) => rest[Math.ceil((index + 1) * step) - 1]);
    const trials = await Promise.all(
      probed.flatMap((request) =>
        request ? this.driver.askAlone(request).then((answer) => ({ request, answer })) : [],
      ),
    );
    const faults = trials.map(({ answer }) => answer).filter(isBreakdown);
    if (faults.length < trials.length) return undefined;
    for (const { request, answer } of trials) deliver(request, { ...(answer as Fault), alone: answer });
    const { message, stderr } = faults[0] ?? {};
    const summary = `gave up, since it broke on its first cases and on ${PROBED_CASES} from all over the suite: ${message}`;
    return { kind: 'gave-up', message: summary, ...(stderr && { output: stderr }) };
  }
}
