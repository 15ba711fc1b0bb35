import type { Undo } from './observer-pool';

/** Listens in the capture phase, which on the target itself comes before React's and the user's listeners. */
export function listenTo(target: EventTarget, listeners: Record<string, (event: Event) => void>): Undo {
  for (const type in listeners) target.addEventListener(type, listeners[type]!, true);
  return () => {
    for (const type in listeners) target.removeEventListener(type, listeners[type]!, true);
  };
}
