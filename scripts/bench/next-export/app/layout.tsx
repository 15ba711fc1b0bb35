import type { ReactElement, ReactNode } from 'react';

export const metadata = { icons: 'data:,' };

const STYLE = `body{margin:0;display:grid;gap:8px;grid-template-columns:repeat(3,1fr)}
img{display:block;width:100%;height:auto}@media(max-width:600px){body{grid-template-columns:1fr 1fr}}`;

export default function Layout({ children }: { children: ReactNode }): ReactElement {
  return (
    <html lang="en">
      <body>
        <style>{STYLE}</style>
        {children}
      </body>
    </html>
  );
}
