import { Component, useRef, type ReactNode, type RefObject } from 'react';
import { flushSync } from 'react-dom';
import { useCommitEffect } from '../../shared/use-latest';
import { TileWindow, type Choice, type Rendered } from './tile-window';

/** Returns what must be called just before the layout changes. */
export function useTileWindow(
  element: RefObject<HTMLElement | null>,
  rendered: Rendered,
  setChoice: (choice: Choice) => void,
): () => void {
  const tileWindow = useRef<TileWindow>(undefined);
  useCommitEffect(() => {
    if (!element.current) return;
    tileWindow.current ??= new TileWindow(element.current, (choice, isUrgent) => {
      // After a scroll, the tiles must be there in the same frame.
      if (isUrgent) flushSync(() => setChoice(choice));
      else setChoice(choice);
    });
    tileWindow.current.show(rendered);
  });
  useCommitEffect(() => tileWindow.current?.start(), []);
  return () => tileWindow.current?.markPlace();
}

interface BeforeChangeProps {
  of: unknown;
  call: () => void;
}

/** Only a class can look at the page just before React changes it. */
export class BeforeChange extends Component<BeforeChangeProps> {
  getSnapshotBeforeUpdate(before: BeforeChangeProps): null {
    if (before.of !== this.props.of) this.props.call();
    return null;
  }

  /** React calls the method above only if this one exists. */
  componentDidUpdate(): void {}

  render(): ReactNode {
    return null;
  }
}
