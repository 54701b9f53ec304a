import type { Threads } from '../inference/classes/delegation.js';

/** Of two processors, V8's compiler and collector use the second, so a worker there pays only in a long run. */
function defaultLimit(isLong: boolean): number {
  const processors = process.getBuiltinModule('node:os').availableParallelism();
  return processors > 2 || isLong ? processors : 1;
}

/** Worker threads, up to `limit` with the main one. Nothing loads until one is wanted. */
export function workerThreads(limit?: number): Threads {
  return {
    count: (isLong) => (limit ?? defaultLimit(isLong)) - 1,
    start(job, onFindings) {
      const { Worker } = process.getBuiltinModule('node:worker_threads');
      const worker = new Worker(new URL('./classify-worker.cjs', import.meta.url), { workerData: job });
      worker.on('message', onFindings);
      // The main thread does whatever a worker leaves undone, and meets any error of the input itself.
      worker.on('error', () => {});
      worker.unref();
      return { ask: (batch) => worker.postMessage(batch), stop: () => void worker.terminate() };
    },
  };
}
