import Image from 'lazylens/next/image';
import { Grid } from '../../../parts/grid';

export default async function Page({ searchParams }) {
  return <Grid Image={Image} {...await searchParams} />;
}
