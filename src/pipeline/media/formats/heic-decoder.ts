// sharp's binaries cannot decode HEVC.

export interface HeicRequest {
  bytes: Uint8Array;
  itemId: number;
  hasAlpha: boolean;
}

export interface HeicPixels {
  data: Uint8Array;
  width: number;
  height: number;
  channels: 3 | 4;
}

/** A libheif call that fails returns this instead of its result. */
interface HeifError {
  code?: unknown;
  message?: string;
}

interface Plane {
  data: Uint8Array;
  width: number;
  height: number;
  stride: number;
}

/** The part of libheif-js that is used. Its own decoder class knows neither primary images nor thumbnails. */
interface Libheif {
  heif_error_code: { heif_error_Ok: unknown };
  heif_colorspace: { heif_colorspace_RGB: unknown };
  heif_chroma: { heif_chroma_interleaved_RGB: unknown; heif_chroma_interleaved_RGBA: unknown };
  heif_context_alloc(): object;
  heif_context_free(context: object): void;
  heif_context_read_from_memory(context: object, bytes: Uint8Array): HeifError;
  heif_js_context_get_image_handle(context: object, id: number): HeifError;
  heif_js_decode_image2(
    handle: object,
    colorspace: unknown,
    chroma: unknown,
  ): Promise<HeifError & { image: object; channels: Plane[] }>;
  heif_image_release(image: object): void;
  heif_image_handle_release(handle: object): void;
}

export const MISSING_DECODER = 'HEIC needs a decoder. Install it with: npm install libheif-js';

async function loadLibheif(): Promise<Libheif> {
  try {
    // @ts-expect-error -- this entry point has no types
    return ((await import('libheif-js/wasm-bundle.js')) as { default: Libheif }).default;
  } catch (error) {
    throw new Error(MISSING_DECODER, { cause: error });
  }
}

/** Copies the rows out of the decoder's memory, without their padding. */
function copyPixels({ data, width, height, stride }: Plane, channels: 3 | 4): HeicPixels {
  const rowLength = width * channels;
  const packed = new Uint8Array(rowLength * height);
  for (let row = 0; row < height; row++) {
    packed.set(data.subarray(row * stride, row * stride + rowLength), row * rowLength);
  }
  return { data: packed, width, height, channels };
}

async function decodeItem(libheif: Libheif, context: object, { itemId, hasAlpha }: HeicRequest): Promise<HeicPixels> {
  const handle = libheif.heif_js_context_get_image_handle(context, itemId);
  if (handle.code) throw new Error(handle.message);
  const { heif_chroma_interleaved_RGB: rgb, heif_chroma_interleaved_RGBA: rgba } = libheif.heif_chroma;
  const decoded = await libheif.heif_js_decode_image2(
    handle,
    libheif.heif_colorspace.heif_colorspace_RGB,
    hasAlpha ? rgba : rgb,
  );
  libheif.heif_image_handle_release(handle);
  if (decoded.code) throw new Error(decoded.message);
  const pixels = copyPixels(decoded.channels[0]!, hasAlpha ? 4 : 3);
  libheif.heif_image_release(decoded.image);
  return pixels;
}

export async function decodeHeic(request: HeicRequest): Promise<HeicPixels> {
  const libheif = await loadLibheif();
  const context = libheif.heif_context_alloc();
  try {
    const read = libheif.heif_context_read_from_memory(context, request.bytes);
    if (read.code !== libheif.heif_error_code.heif_error_Ok) throw new Error(read.message);
    return await decodeItem(libheif, context, request);
  } finally {
    libheif.heif_context_free(context);
  }
}
