// Each generated layout twice: with the plain element, and with ours.
import { LazyImage, LazyVideo } from 'lazylens';

function sourceOf(side, { kind, size: [width, height] }, copy) {
  const url = (scale) => `/media/${side}.png?w=${width * scale}&h=${height * scale}`;
  const scales = width % 2 ? [1, 2] : [0.5, 1, 2];
  const srcSet = scales.map((scale) => `${url(scale)} ${width * scale}w`).join(', ');
  // With no `sizes`, ours promises the natural width that `width` says. A plain lazy image needs `auto` to choose as well.
  const sizes = { plain: `${width}px`, lazy: 'auto' }[side];
  const given = {
    src: {},
    densities: { srcSet: `${url(1)} 1x, ${url(2)} 2x` },
    sizes: { srcSet, sizes: '240px' },
    widths: { srcSet, sizes },
    sources: { sources: [{ type: 'image/png', srcSet, sizes }], sizes },
    guessed: { width: 100, height: 100 },
    video: { src: `/media/${side}.webm?size=${width}x${height}` },
  };
  return { src: url(1), width, height, ...given[kind], alt: `A long description, number ${copy}, of the picture` };
}

function Plain({ sources, ...props }) {
  if (!sources) return <img {...props} />;
  return (
    <picture style={{ display: 'contents' }}>
      <source {...sources[0]} hidden />
      <img {...props} />
    </picture>
  );
}

const Markup = ({ src, srcSet, sizes, ...props }) => (
  <img {...props} data-src={src} data-srcset={srcSet} data-sizes={sizes} />
);

function Medium({ side, layout, copy, markup, ...own }) {
  const { alt, ...props } = { ...sourceOf(side, layout, copy), className: layout.byClass ? layout.rule : undefined };
  if (layout.kind === 'video') return side === 'ours' ? <LazyVideo {...props} {...own} /> : <video {...props} />;
  if (side !== 'ours') return <Plain {...props} alt={alt} loading={side === 'lazy' ? 'lazy' : undefined} />;
  return markup ? <Markup {...props} alt={alt} /> : <LazyImage {...props} alt={alt} color="red" {...own} />;
}

function Cell(props) {
  const { parent, rule, byClass, wrapped } = props.layout;
  const medium = (copy) =>
    wrapped ? (
      <div>
        <Medium {...props} copy={copy} />
      </div>
    ) : (
      <Medium {...props} copy={copy} />
    );
  return (
    <div className={`cell ${props.side} ${byClass ? '' : `all-${rule}`}`}>
      <div className={`parent-${parent}`}>
        {medium(1)}
        <b>Some words that are long enough to wrap in a narrow place</b>
        {medium(2)}
      </div>
      <i>After</i>
    </div>
  );
}

export const Layouts = ({ layouts, sides = ['plain', 'ours'], ...own }) => (
  <div style={{ paddingTop: 12000 }}>
    {layouts.map((layout, index) => (
      <div key={index} className="layout" style={{ display: 'flex' }}>
        {sides.map((side) => (
          <Cell key={side} side={side} layout={layout} {...own} />
        ))}
      </div>
    ))}
  </div>
);
