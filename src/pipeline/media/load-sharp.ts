import type sharp from 'sharp';
import { getErrorMessage } from '../errors';

export type SharpModule = typeof sharp;

let loading: Promise<SharpModule> | undefined;

async function importSharp(): Promise<SharpModule> {
  try {
    return (await import('sharp')).default;
  } catch (error) {
    const [cause] = getErrorMessage(error).split('\n');
    throw new Error(`Reading pictures needs sharp. Install it with: npm install sharp\n(${cause})`, { cause: error });
  }
}

/** sharp is optional, and slow to load, so a run that decodes nothing never asks for it. */
export function loadSharp(): Promise<SharpModule> {
  loading ??= importSharp();
  return loading;
}

/** A step that has begun cannot be stopped. With this, no other begins after an abort. */
export function withSignal(module: SharpModule, signal: AbortSignal | undefined): SharpModule {
  return new Proxy(module, {
    apply(target, self, parameters): unknown {
      signal?.throwIfAborted();
      return Reflect.apply(target, self, parameters);
    },
  });
}
