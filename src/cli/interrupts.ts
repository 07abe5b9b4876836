import { Worker } from 'node:worker_threads';

/**
 * A listener runs only between turns of the event loop, and takes away the signal's power to end the process. So
 * another thread counts the signals. Node offers threads no public way to hear them.
 */
const WATCHER = `
const watcher = new (process.binding('signal_wrap').Signal)();
let count = 0;
watcher.onsignal = () => {
  if (++count < 2) return;
  watcher.close();
  // The first ends it unless the main thread is too busy to have dropped its listener.
  for (const signal of ['SIGINT', 'SIGKILL']) process.kill(process.pid, signal);
};
watcher.start(require('node:os').constants.signals.SIGINT);`;

/** The commands that read the user's data, which is what can keep the main thread busy. */
const READ_DATA = ['convert', 'validate', 'inspect', 'send'];
/** A run that ends sooner is spared the thread. Until then, the first Ctrl-C ends the process. */
const SHORT_RUN_MILLISECONDS = 400;

/** The first Ctrl-C asks the work to stop and tidy up. A second ends the process, whatever it is doing. */
export function onInterrupt(command: string, cancel: () => void): void {
  for (const signal of ['SIGTERM', 'SIGHUP']) process.once(signal, cancel);
  const listen = (): void => void process.once('SIGINT', cancel);
  if (!READ_DATA.includes(command)) {
    listen();
    return;
  }
  setTimeout(() => {
    listen();
    const watcher = new Worker(WATCHER, { eval: true, env: {}, execArgv: ['--no-deprecation'] });
    // Without it, a second Ctrl-C still ends a run that is not stuck.
    watcher.on('error', () => {}).unref();
  }, SHORT_RUN_MILLISECONDS).unref();
}
