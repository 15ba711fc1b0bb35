import { setMaxListeners } from 'node:events';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** sharp cannot be stopped in the middle of a picture, and leaves no files behind. */
const PATIENCE_MS = 3000;

/** On a signal, lets `work` end its programs and remove its temporary files, and then ends the process by that signal. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  // Each job listens, and there is one for each core.
  setMaxListeners(0, controller.signal);
  let end: (() => void) | undefined;

  function stopListening(): void {
    for (const name of SIGNALS) process.off(name, onSignal);
  }
  function onSignal(name: NodeJS.Signals): void {
    stopListening();
    // Windows can send no SIGHUP.
    end = () => process.kill(process.pid, name === 'SIGHUP' ? 'SIGTERM' : name);
    setTimeout(end, PATIENCE_MS);
    controller.abort();
  }

  for (const name of SIGNALS) process.on(name, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    stopListening();
    end?.();
  }
}
