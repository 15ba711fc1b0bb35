// The `camera` option is not part of a recipe, so turning it on or off encodes nothing again.
import type { Description } from './entry';
import { readCamera } from './media/metadata/read';
import type { Settings } from './options';

export function matchesCameraOption({ camera }: Description, settings: Settings): boolean {
  return (camera !== undefined) === settings.camera;
}

/** `image` is the source's bytes. It is undefined for a video, which has no camera data. */
export async function applyCameraOption(
  description: Description,
  settings: Settings,
  image?: Buffer,
): Promise<Description> {
  if (matchesCameraOption(description, settings)) return description;
  if (!settings.camera) return { ...description, camera: undefined };
  return { ...description, camera: image ? await readCamera(image) : {} };
}
