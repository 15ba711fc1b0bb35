import type { ReactElement } from 'react';

export default function Palette({ colors }: { colors: string[] }): ReactElement {
  return (
    <div className="palette" role="img" aria-label="The mean colour of each photo">
      {colors.map((color, index) => (
        <span key={index} style={{ background: color }} />
      ))}
    </div>
  );
}
