'use client';

export default function loader({ src, width }: { src: string; width: number }): string {
  return src.replace('WIDTH', String(width));
}
