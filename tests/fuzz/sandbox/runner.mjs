// The thread that runs the targets. A target returns "result" or "refusal", and whatever it throws is a crash.
import { parentPort, workerData } from 'node:worker_threads';

const { TARGETS } = await import(workerData);

parentPort.on('message', async ({ target, input }) => {
  // If the target waits for something that never comes, nothing is left to keep the thread alive.
  parentPort.unref();
  const outcome = await TARGETS[target](input);
  parentPort.ref();
  parentPort.postMessage(outcome);
});
parentPort.postMessage('ready');
