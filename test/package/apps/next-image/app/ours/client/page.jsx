'use client';

import Image from 'lazylens/next/image';
import { use } from 'react';
import { ClientGrid } from '../../../parts/client-grid';

export default function Page({ searchParams }) {
  return <ClientGrid Image={Image} {...use(searchParams)} />;
}
