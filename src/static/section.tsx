// A gallery's blocks and their headings, in both entries.
import type { ReactElement, ReactNode } from 'react';
import type { BlockPlan, TilePlan } from '../layout/gallery';

export interface GallerySection {
  section: string;
  /** Made from the text, for links. Give it to your heading. */
  id: string;
  /** How many items it has. */
  count: number;
}

interface SectionProps extends Pick<BlockPlan, 'block' | 'container' | 'attributes'> {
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

/** With no sections, the gallery's own element holds the tiles. */
export function loneBlockOf(plans: BlockPlan[]): BlockPlan | undefined {
  return plans.length === 1 && plans[0]!.block.section === undefined ? plans[0] : undefined;
}

interface BlockRenderers extends Pick<SectionProps, 'gap' | 'renderSection'> {
  renderTile: (tile: TilePlan) => ReactElement;
}

/** The children of a gallery that has all its tiles in the DOM. */
export function renderBlocks(plans: BlockPlan[], { renderTile, ...sectionProps }: BlockRenderers): ReactNode {
  const tilesOf = ({ tiles, filler }: BlockPlan): ReactElement => (
    <>
      {tiles.map(renderTile)}
      {filler && <div style={filler} />}
    </>
  );
  const lone = loneBlockOf(plans);
  if (lone) return tilesOf(lone);
  return plans.map((plan) => (
    <Section key={plan.block.id} {...plan} {...sectionProps}>
      {tilesOf(plan)}
    </Section>
  ));
}
