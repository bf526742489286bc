// A process that holds the runner to its caps. CPU time is counted, and not the clock's, so a busy machine fails nothing.
import { Worker } from 'node:worker_threads';

const MEGABYTE = 1024 * 1024;
const { targets, cpuMs, heapMb } = JSON.parse(process.argv[2]);
// Buffers lie outside the heap, and so escape its limit.
const processMb = 2 * heapMb + 200;

const runner = new Worker(new URL('runner.mjs', import.meta.url), {
  workerData: targets,
  resourceLimits: { maxOldGenerationSizeMb: heapMb },
});
let start = null;

function spentMs() {
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

function report(outcome, detail = '') {
  process.send({ outcome, detail });
  start = null;
}

process.on('message', (job) => {
  if (runner.threadId < 0) return report('crash', 'The runner ended after it answered the input before this one');
  start = process.cpuUsage();
  runner.postMessage(job);
});
// An orderly exit would wait for a runner that is stuck in native code.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));

runner.on('message', report);
runner.on('error', (error) => {
  if (error?.code === 'ERR_WORKER_OUT_OF_MEMORY') report('greed', `The heap passed ${heapMb} MB`);
  else report('crash', String(error?.stack ?? error));
});
runner.on('exit', () => start && report('hang', 'It waits for something that never comes'));

setInterval(() => {
  if (!start) return;
  if (spentMs() > cpuMs) report('hang', `No answer after ${cpuMs} ms of CPU time`);
  else if (process.memoryUsage.rss() > processMb * MEGABYTE) report('greed', `The process passed ${processMb} MB`);
}, 25);
