import type { ReactElement, ReactNode } from 'react';

const STYLE = `body{display:grid;gap:8px;grid-template-columns:repeat(3,1fr)}
img{display:block;width:100%;height:auto}h1,.hero{grid-column:1/-1}
@media(max-width:600px){body{grid-template-columns:1fr 1fr}}`;

export default function Layout({ children }: { children: ReactNode }): ReactElement {
  return (
    <>
      <style>{STYLE}</style>
      <h1>A hero and twelve photos</h1>
      {children}
    </>
  );
}
