import Image from 'next/image';
import hero from '../hero/hero.jpg';

export default function Page() {
  return <Image src={hero} alt="The harbour" sizes="100vw" style={{ width: '100%', height: 'auto' }} preload />;
}
