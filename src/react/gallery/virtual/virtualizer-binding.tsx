import { Component, useMemo, useRef, type ReactElement, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { useIsomorphicLayoutEffect } from '../../shared/use-latest';
import { useNearPages } from '../pages/use-near-pages';
import type { VirtualGalleryProps } from '../types';
import { keysToIndices, type VirtualRange, type MeasuredLayout } from './range';
import { Virtualizer } from './virtualizer';

interface BeforeCommitProps {
  value: unknown;
  onChange: () => void;
}

/** A class, because no hook runs just before React changes the DOM. */
class BeforeCommit extends Component<BeforeCommitProps> {
  getSnapshotBeforeUpdate(before: BeforeCommitProps): null {
    if (before.value !== this.props.value) this.props.onChange();
    return null;
  }

  /** React calls the method above only if this one exists. */
  componentDidUpdate(): void {}

  render(): ReactNode {
    return null;
  }
}

interface VirtualizerBindingProps {
  galleryProps: VirtualGalleryProps;
  range: VirtualRange;
  measured?: MeasuredLayout;
  onRangeChange: (range: VirtualRange) => void;
}

/** Connects a gallery to its Virtualizer and its pages. It renders nothing, and must follow the gallery's element. */
export function VirtualizerBinding({
  galleryProps,
  range,
  measured,
  onRangeChange,
}: VirtualizerBindingProps): ReactElement {
  const { element, structure, items } = galleryProps;
  const near = useMemo(() => keysToIndices(range.near, structure), [range.near, structure]);
  useNearPages(structure.store, near, keysToIndices(range.inUse, structure));

  const virtualizer = useRef<Virtualizer>(undefined);
  useIsomorphicLayoutEffect(() => {
    if (!element.current) return;
    virtualizer.current ??= new Virtualizer(element.current, (next, isUrgent) => {
      // After a scroll, the tiles must be mounted in the same frame, or a blank area shows.
      if (isUrgent) flushSync(() => onRangeChange(next));
      else onRangeChange(next);
    });
    virtualizer.current.show({ range, structure, items, measured });
  });
  useIsomorphicLayoutEffect(() => virtualizer.current?.start(), []);
  return <BeforeCommit value={measured} onChange={() => virtualizer.current?.captureAnchor()} />;
}
