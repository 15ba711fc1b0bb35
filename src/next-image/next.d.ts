// Next is an optional peer. These are the types of the one function that is used.
declare module 'next/image' {
  export function getImageProps(props: object): { props: { src: string; srcSet?: string } };
}
