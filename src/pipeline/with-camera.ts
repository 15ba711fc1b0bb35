// The camera is no part of a recipe, so turning it on or off encodes nothing anew.
import type { Description } from './entry';
import { readCamera } from './media/metadata/read';
import type { Settings } from './options';

export function hasCameraAsAsked({ camera }: Description, settings: Settings): boolean {
  return (camera !== undefined) === settings.camera;
}

/** `picture` is the source's bytes. A clip has none, and states no camera. */
export async function withCameraAsAsked(
  description: Description,
  settings: Settings,
  picture?: Buffer,
): Promise<Description> {
  if (hasCameraAsAsked(description, settings)) return description;
  if (!settings.camera) return { ...description, camera: undefined };
  return { ...description, camera: picture ? await readCamera(picture) : {} };
}
