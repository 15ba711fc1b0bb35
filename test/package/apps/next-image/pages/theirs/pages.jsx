import Image from 'next/image';
import { ClientGrid } from '../../parts/client-grid';

export const getServerSideProps = ({ query }) => ({ props: query });

export default function Page(props) {
  return <ClientGrid Image={Image} {...props} />;
}
