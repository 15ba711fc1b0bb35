import type { ReactElement, ReactNode } from 'react';

export const metadata = { icons: 'data:,' };

const STYLE =
  'body{margin:0;display:grid;gap:8px;grid-template-columns:repeat(3,1fr)}img{display:block;width:100%;height:312px;object-fit:cover}';

export default function Layout({ children }: { children: ReactNode }): ReactElement {
  return (
    <html lang="en">
      <head>
        <style>{STYLE}</style>
      </head>
      <body>{children}</body>
    </html>
  );
}
