import { type Answer, isBreakdown, type Request } from '../answer.js';

/** Which requests have an answer. */
export interface AnswerRecord {
  /** Whether this answer now stands for its request. */
  admit: (request: Request, answer: Answer) => boolean;
  has: (request: Request) => boolean;
  size: () => number;
}

/**
 * A request's first answer stands, unless a breakdown follows, and then the first breakdown does. So neither a retry
 * nor a comparison that ends late can make up for a fault.
 */
export function createRecord(): AnswerRecord {
  const isBroken = new Map<Request, boolean>();
  return {
    admit(request, answer) {
      const wasBroken = isBroken.get(request);
      const stands = wasBroken === undefined || (!wasBroken && isBreakdown(answer));
      if (stands) isBroken.set(request, isBreakdown(answer));
      return stands;
    },
    has: (request) => isBroken.has(request),
    size: () => isBroken.size,
  };
}
