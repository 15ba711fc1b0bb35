// The camera is no part of a recipe, so turning it on or off encodes nothing anew.
import type { Description } from './entry';
import { readCamera } from './media/metadata/read';
import type { Settings } from './options';

export function matchesCameraOption({ camera }: Description, settings: Settings): boolean {
  return (camera !== undefined) === settings.camera;
}

/** `image` is the source's bytes. A clip has none, and states no camera. */
export async function applyCameraOption(
  description: Description,
  settings: Settings,
  image?: Buffer,
): Promise<Description> {
  if (matchesCameraOption(description, settings)) return description;
  if (!settings.camera) return { ...description, camera: undefined };
  return { ...description, camera: image ? await readCamera(image) : {} };
}
