// A worker thread loads this file by its path.
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { decodeHeic, type HeicRequest } from './heic-decoder';

/** Hands the pixels over without a copy, which would hold up the main thread. */
export default async function decodeAndHandOver(request: HeicRequest): Promise<unknown> {
  const pixels = await decodeHeic(request);
  return move({ [transferableSymbol]: [pixels.data.buffer], [valueSymbol]: pixels });
}
