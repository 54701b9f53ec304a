import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { serve } from '../../src/inference/classes/delegation.js';
import { runToEnd } from '../../src/owl/task.js';
import { parseAxioms } from '../../src/syntax/functional/reader.js';
import { BIN } from '../cli/run.js';
import { hierarchyLines, reasonerFor, repeat } from './asking.js';

const TEXT = `SubClassOf(ObjectUnionOf(:B :C) :D) DisjointClasses(:A7 :D) ${repeat(200, (i) => `SubClassOf(:A${i} ObjectUnionOf(:B :C))`)}`;

/** Classifies with threads that answer between the task's steps, on a clock that moves this much at each reading. */
function classify(tick, answers, count = () => 2) {
  let now = 0;
  const clock = jest.spyOn(Date, 'now').mockImplementation(() => (now += tick));
  const mail = [];
  const log = { started: 0, stopped: 0, answered: 0 };
  const start = (job, onFindings) => {
    const answer = serve(job);
    log.started++;
    const deliver = (batch) => {
      log.answered += batch.length;
      onFindings(answer(batch));
    };
    return { ask: (batch) => answers && mail.push(() => deliver(batch)), stop: () => log.stopped++ };
  };
  const task = reasonerFor(TEXT, { threads: { count, start } }).classify();
  let step = task.next();
  for (; !step.done; step = task.next()) mail.shift()?.();
  clock.mockRestore();
  return { lines: hierarchyLines(step.value), ...log };
}

const expected = hierarchyLines(runToEnd(reasonerFor(TEXT).classify()));

test('quick work starts no thread', () => {
  expect(classify(0, true)).toEqual({ lines: expected, started: 0, stopped: 0, answered: 0 });
});

test('slow work is shared, with the same answer', () => {
  const { answered, ...rest } = classify(100, true);
  expect(rest).toEqual({ lines: expected, started: 2, stopped: 2 });
  expect(answered).toBeGreaterThan(50);
});

test('a thread that is kept for long runs starts only in those', () => {
  const ifLong = (isLong) => Number(isLong);
  expect(classify(1, true, ifLong)).toMatchObject({ lines: expected, started: 0 });
  expect(classify(100, true, ifLong)).toMatchObject({ lines: expected, started: 1, stopped: 1 });
});

test('threads that never answer lose nothing', () => {
  expect(classify(100, false)).toEqual({ lines: expected, started: 2, stopped: 2, answered: 0 });
});

test('the built worker answers as the main thread would', async () => {
  const job = { axioms: parseAxioms(TEXT) };
  const batch = [5, 6].map((id) => ({ id, known: [], possible: [] }));
  const worker = new Worker(join(dirname(BIN), 'classify-worker.cjs'), { workerData: job });
  worker.postMessage(batch);
  const [findings] = await once(worker, 'message');
  await worker.terminate();
  expect(JSON.stringify(findings)).toBe(JSON.stringify(serve(job)(batch)));
});
