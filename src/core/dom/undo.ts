/** Ends what a function began: a listener, an observer, a timer. */
export type Undo = () => void;

export function doNothing(): void {}

export function undoAll(...undos: Undo[]): Undo {
  return () => {
    for (const undo of undos) undo();
  };
}
