// A gallery's sections and their headings, for both `lazylens` and `lazylens/static`.
import type { ReactElement, ReactNode } from 'react';
import type { BlockLayout, TileLayout } from '../layout/gallery';

export interface GallerySection {
  section: string;
  /** Made from the text, for links. Give it to your heading. */
  id: string;
  /** How many items it has. */
  count: number;
}

interface SectionProps extends Pick<BlockLayout, 'block' | 'container' | 'attributes'> {
  gap: number;
  renderSection?: (section: GallerySection) => ReactNode;
  children?: ReactNode;
}

function renderHeading({ section, id }: GallerySection): ReactElement {
  return <h2 id={id}>{section}</h2>;
}

export function Section(props: SectionProps): ReactElement {
  const { block, container, attributes, gap, renderSection = renderHeading, children } = props;
  const { section, id, from, to } = block;
  return (
    <section style={section === undefined && from > 0 ? { paddingTop: gap } : undefined}>
      {section !== undefined && renderSection({ section, id, count: to - from })}
      <div {...attributes} style={container}>
        {children}
      </div>
    </section>
  );
}

/** Without sections there is one block, and the gallery's own element holds its tiles. */
export function getOnlyBlock(blockLayouts: BlockLayout[]): BlockLayout | undefined {
  return blockLayouts.length === 1 && blockLayouts[0]!.block.section === undefined ? blockLayouts[0] : undefined;
}

interface BlockRenderers extends Pick<SectionProps, 'gap' | 'renderSection'> {
  renderTile: (tile: TileLayout) => ReactElement;
}

/** The children of a gallery that has all its tiles in the DOM. */
export function renderBlocks(blockLayouts: BlockLayout[], { renderTile, ...sectionProps }: BlockRenderers): ReactNode {
  const renderTiles = ({ tiles, filler }: BlockLayout): ReactElement => (
    <>
      {tiles.map(renderTile)}
      {filler && <div style={filler} />}
    </>
  );
  const onlyBlock = getOnlyBlock(blockLayouts);
  if (onlyBlock) return renderTiles(onlyBlock);
  return blockLayouts.map((blockLayout) => (
    <Section key={blockLayout.block.id} {...blockLayout} {...sectionProps}>
      {renderTiles(blockLayout)}
    </Section>
  ));
}
