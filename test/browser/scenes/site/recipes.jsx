import { useState } from 'react';
import { createBrowserRouter, Link, Outlet, RouterProvider, ScrollRestoration } from 'react-router';
import { Feed } from 'recipe:kept-feed.tsx';

export { Photo as OwnLoader } from 'recipe:own-loader.tsx';
export { Photo as ThumbHash } from 'recipe:thumb-hash.tsx';
export { Photo as Unpic } from 'recipe:unpic-loader.tsx';
export { Upload } from 'recipe:upload.tsx';

export function RoutedFeed() {
  const frame = (
    <>
      <Link to="/about" style={{ position: 'fixed', right: 0 }}>
        About
      </Link>
      <Outlet />
      <ScrollRestoration />
    </>
  );
  const children = [
    { path: '/about', element: <h1>About us</h1> },
    { path: '*', element: <Feed url="/posts" /> },
  ];
  const [router] = useState(() => createBrowserRouter([{ element: frame, children }]));
  return <RouterProvider router={router} />;
}
