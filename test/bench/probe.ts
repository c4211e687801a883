// Loaded into the backend by the benchmarks. On SIGUSR2 it prints its figures to stderr.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { isMainThread } from 'node:worker_threads';

if (isMainThread) {
  const delay = monitorEventLoopDelay({ resolution: 2 });
  delay.enable();
  process.on('SIGUSR2', () => {
    console.error(JSON.stringify({ megabytes: process.memoryUsage.rss() / 1e6, stallMs: delay.max / 1e6 }));
    delay.reset();
  });
}
