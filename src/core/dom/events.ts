import type { Cleanup } from './cleanup';

/** Listens in the capture phase, so that our listeners run before React's and the user's. */
export function listenTo(target: EventTarget, listeners: Record<string, (event: Event) => void>): Cleanup {
  const entries = Object.entries(listeners);
  for (const [type, listener] of entries) target.addEventListener(type, listener, true);
  return () => {
    for (const [type, listener] of entries) target.removeEventListener(type, listener, true);
  };
}

export function setTimer(milliseconds: number, callback: () => void): Cleanup {
  const timer = setTimeout(callback, milliseconds);
  return () => clearTimeout(timer);
}

export function onNextFrame(callback: (time: number) => void): Cleanup {
  const frame = requestAnimationFrame(callback);
  return () => cancelAnimationFrame(frame);
}

/** Such a click on a link opens a tab or a window, or saves the file. */
export function isModifiedClick({ metaKey, ctrlKey, shiftKey, altKey }: MouseEvent): boolean {
  return metaKey || ctrlKey || shiftKey || altKey;
}
