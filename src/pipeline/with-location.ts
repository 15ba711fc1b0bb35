// Without an output folder the originals are published, so we look for their position. That decodes nothing.
import type { Description } from './entry';
import { detectLocation } from './media/metadata/read';
import type { Settings } from './options';

export function isLocationChecked({ hasLocation }: Description, { outDir }: Settings): boolean {
  return outDir !== undefined || hasLocation !== undefined;
}

/** `image` is the source's bytes. It is undefined for a video, whose own warnings name its location. */
export async function checkLocation(
  description: Description,
  settings: Settings,
  image?: Buffer,
): Promise<Description> {
  if (isLocationChecked(description, settings)) return description;
  // The image itself is sound, so data in it that cannot be read must not stop the build.
  const hasLocation = image !== undefined && (await detectLocation(image).catch(() => false));
  return { ...description, hasLocation };
}
