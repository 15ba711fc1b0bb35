// Next is an optional peer. These are the parts of its types that are used.
declare module 'next/image' {
  import type { ImgHTMLAttributes } from 'react';

  export interface StaticImageData {
    src: string;
    width: number;
    height: number;
    blurDataURL?: string;
  }
  export interface ImageLoaderProps {
    src: string;
    width: number;
    quality?: number;
  }
  export type ImageLoader = (props: ImageLoaderProps) => string;
  export interface ImageProps extends Omit<ImgHTMLAttributes<HTMLImageElement>, 'src'> {
    src: string | StaticImageData | { default: StaticImageData };
    alt: string;
    fill?: boolean;
    loader?: ImageLoader;
    quality?: number;
    priority?: boolean;
    placeholder?: string;
    blurDataURL?: string;
    unoptimized?: boolean;
    onLoadingComplete?: (image: HTMLImageElement) => void;
  }
}

declare module 'next/dist/shared/lib/get-img-props' {
  import type { ImageProps } from 'next/image';
  import type { ImgHTMLAttributes } from 'react';

  export type ImgProps = ImgHTMLAttributes<HTMLImageElement> & { src: string; alt: string };
  export function getImgProps(props: ImageProps, state: object): { props: ImgProps };
}

declare module 'next/dist/shared/lib/image-config' {
  export interface ImageConfigComplete {
    deviceSizes: number[];
    imageSizes: number[];
    qualities?: number[];
    loaderFile?: string;
  }
  export const imageConfigDefault: ImageConfigComplete;
}

declare module 'next/dist/shared/lib/image-config-context.shared-runtime' {
  import type { ImageConfigComplete } from 'next/dist/shared/lib/image-config';
  import type { Context } from 'react';

  export const ImageConfigContext: Context<ImageConfigComplete>;
}

declare module 'next/dist/shared/lib/image-loader' {
  const loader: unknown;
  export default loader;
}

declare module 'next/head' {
  import type { ReactNode } from 'react';

  export default function Head(props: { children: ReactNode }): ReactNode;
}
