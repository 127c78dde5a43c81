import { type Answer, isBreakdown, type Request } from '../answer.js';

/**
 * Returns a test of whether an answer stands. Nothing replaces a request's first breakdown, so neither a retry nor a
 * comparison that ends late can make up for a fault.
 */
export function keepFirstBreakdowns(): (request: Request, answer: Answer) => boolean {
  const broken = new Set<Request>();
  return (request, answer) => {
    if (broken.has(request)) return false;
    if (isBreakdown(answer)) broken.add(request);
    return true;
  };
}
