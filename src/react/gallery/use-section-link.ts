import { useRef, type RefObject } from 'react';
import { navigationApi } from '../../core/dom/navigation';
import { walkAncestors } from '../../core/visibility/scrollers';
import { findLinkedBlock, type Block } from '../../layout/outline';
import { useIsomorphicLayoutEffect } from '../shared/use-latest';

/** A link is followed only once, even if another gallery replaces this one. */
let lastFollowed: string | undefined;

/** Browsers scroll to a URL's fragment only during page load. This scrolls to a heading that is rendered later. */
export function useSectionLink(element: RefObject<Element | null>, blocks: Block[]): void {
  const hash = useRef<string>(undefined);
  useIsomorphicLayoutEffect(() => {
    hash.current ??= location.hash;
    const linked = blocks[findLinkedBlock(blocks, hash.current)];
    const heading = linked && document.getElementById(linked.id);
    if (!heading || !element.current?.contains(heading)) return;
    hash.current = '';
    const link = `${navigationApi()?.currentEntry!.key} ${location.href}`;
    const hasScrolled = scrollY > 0 || [...walkAncestors(heading)].some(({ scrollTop }) => scrollTop > 0);
    if (!hasScrolled && link !== lastFollowed) heading.scrollIntoView?.({ behavior: 'instant' });
    lastFollowed = link;
  }, [blocks]);
}
