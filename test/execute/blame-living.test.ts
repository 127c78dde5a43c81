import { expect, test } from 'vitest';
import { hostFrom } from '../../harness/execute/process/host.js';
import { planRun } from '../../harness/plan/plan.js';
import { withRunner } from '../../harness/run/runner.js';
import { cleanEnv } from '../support/cli.js';
import { numbered, rogue, rogueProject } from '../support/rogue.js';

/** Calls `work` with `ask(inputs, asking)`, which gives each input's delivery, and with the late deliveries. */
function withLivingDriver(implementation, work) {
  const project = rogueProject(['a'], { mine: implementation });
  const host = hostFrom(cleanEnv({ ...project.env, LOG: project.path('log') }));
  const plan = planRun({ config: project.path('conformance.yaml'), jobs: 1 }, host);
  const noteIn =
    (deliveries) =>
    ({ question }, answer, details) => {
      const after = details?.precededBy?.map((request) => String(request.question.input));
      deliveries[question.input] = { kind: answer.kind, alone: answer.alone?.kind, after };
    };
  return withRunner(plan, async (runner) => {
    const late = {};
    const living = runner.pool.keepAlive(await runner.driverOf(plan.implementations[0], true), noteIn(late));
    const ask = async (inputs, asking) => {
      const requests = inputs.map((text, id) => ({ id, question: { input: Buffer.from(text), args: [], files: [] } }));
      const deliveries = {};
      expect(await living.askAll(requests, noteIn(deliveries), asking)).toBeUndefined();
      return deliveries;
    };
    await work({ ask, late, close: living.close, project });
  });
}

const OK = { kind: 'ok' };

test('one process answers batch after batch, and its bad exit is blamed on an earlier one', () =>
  withLivingDriver(rogue('buffered'), async ({ ask, late, close, project }) => {
    expect({ firstAnswers: await ask(['a', 'exit-at-end']), secondAnswers: await ask(['b']) }).toEqual({
      firstAnswers: { a: OK, 'exit-at-end': OK },
      secondAnswers: { b: OK },
    });
    expect({ processes: project.logged('pid').length, late }).toEqual({ processes: 1, late: {} });
    expect({ problem: await close(), late }).toEqual({
      problem: undefined,
      late: { 'exit-at-end': { kind: 'crashed', alone: 'crashed' } },
    });
  }));

test('a hang on every fifth request is delivered with the requests before it, across batches', () =>
  withLivingDriver(rogue('buffered', { timeout: 1000, env: { EVERY: '5 hang' } }), async ({ ask }) => {
    await ask(['a', 'b', 'c']);
    const hang = { kind: 'timeout', alone: 'ok', after: ['a', 'b', 'c', 'd'] };
    expect(await ask(['d', 'e', 'f'])).toEqual({ d: OK, e: hang, f: OK });
  }));

test.for(['persistent', 'oneshot'])('a deadline ends the batch of a %s driver, which can then go on', (mode) =>
  withLivingDriver(rogue(mode, { timeout: 600_000 }), async ({ ask, project }) => {
    const deadline = new AbortController();
    const asking = ask(['a', 'hang', ...numbered('later', 3)], { until: deadline.signal });
    await expect.poll(() => project.logged('case'), { timeout: 60_000 }).toContain('hang');
    deadline.abort();
    expect(await asking).toEqual({ a: OK });
    await expect.poll(project.leftovers).toEqual([]);
    expect(await ask(['b'])).toEqual({ b: OK });
  }),
);
