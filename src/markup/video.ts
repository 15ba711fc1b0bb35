import type { VideoHTMLAttributes } from 'react';

interface PlayerSource {
  src?: string;
  poster?: string;
  width?: number | string;
  height?: number | string;
}

/** Attributes for the browser's own player, which downloads nothing until the user presses play. */
export function playerAttributes(
  { src, poster, width, height }: PlayerSource,
  label: string | undefined,
): VideoHTMLAttributes<HTMLVideoElement> & { loading: 'lazy' } {
  // Browsers that support `loading` on a video also delay its poster.
  return {
    loading: 'lazy',
    preload: 'none',
    controls: true,
    playsInline: true,
    width,
    height,
    'aria-label': label || undefined,
    poster,
    src,
  };
}

/** As a player writes it: `0:07`, `1:02:03`. */
export function formatDuration(seconds: number): string {
  const whole = Math.max(1, Math.round(seconds));
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const twoDigits = (value: number): string => String(value).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(whole % 60)}`;
}
