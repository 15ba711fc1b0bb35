import { useRef, type RefObject } from 'react';
import { navigationApi } from '../../core/dom/navigation';
import { walkAncestors } from '../../core/visibility/scrollers';
import { findLinkedBlock, type Block } from '../../layout/outline';
import { useIsomorphicLayoutEffect } from '../shared/use-latest';

/** A link is followed once, and not again by a gallery that replaces this one. */
let lastFollowed: string | undefined;

/** The browser looks for the heading that a URL names only while the page loads. This goes to one that comes later. */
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
