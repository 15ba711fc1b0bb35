import { Component, useMemo, useRef, type ReactElement, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { useCommitEffect } from '../../shared/use-latest';
import { useNearPages } from '../pages/use-near-pages';
import type { VirtualParts } from '../parts';
import { indicesOf, type Choice, type Measured } from './plan';
import { TileWindow } from './tile-window';

interface BeforeChangeProps {
  of: unknown;
  call: () => void;
}

/** Only a class can look at the page just before React changes it. */
class BeforeChange extends Component<BeforeChangeProps> {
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

interface WindowDriverProps {
  parts: VirtualParts;
  choice: Choice;
  measured?: Measured;
  onChoose: (choice: Choice) => void;
}

/** Joins a gallery to its TileWindow and its pages. It renders nothing, and must come after the gallery's element. */
export function WindowDriver({ parts, choice, measured, onChoose }: WindowDriverProps): ReactElement {
  const { element, catalogue, items } = parts;
  const near = useMemo(() => indicesOf(choice.near, catalogue), [choice.near, catalogue]);
  useNearPages(catalogue.store, near, indicesOf(choice.inUse, catalogue));

  const tileWindow = useRef<TileWindow>(undefined);
  useCommitEffect(() => {
    if (!element.current) return;
    tileWindow.current ??= new TileWindow(element.current, (next, isUrgent) => {
      // After a scroll, the tiles must be there in the same frame.
      if (isUrgent) flushSync(() => onChoose(next));
      else onChoose(next);
    });
    tileWindow.current.show({ choice, catalogue, items, measured });
  });
  useCommitEffect(() => tileWindow.current?.start(), []);
  return <BeforeChange of={measured} call={() => tileWindow.current?.markPlace()} />;
}
