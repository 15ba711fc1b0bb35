import { ProductPhoto } from '../product-photo';

export default async function Page({ searchParams }: { searchParams: Promise<{ url: string }> }) {
  return (
    <main style={{ width: 300 }}>
      <ProductPhoto url={(await searchParams).url} name="A shoe" />
    </main>
  );
}
