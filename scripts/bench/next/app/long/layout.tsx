import type { ReactElement, ReactNode } from 'react';

const STYLE =
  'body{display:grid;gap:8px;grid-template-columns:repeat(3,1fr)}img{display:block;width:100%;height:312px;object-fit:cover}';

export default function Layout({ children }: { children: ReactNode }): ReactElement {
  return (
    <>
      <style>{STYLE}</style>
      {children}
    </>
  );
}
