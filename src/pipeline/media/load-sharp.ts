import type sharp from 'sharp';
import { causeOf } from './errors';

export type SharpModule = typeof sharp;

let loading: Promise<SharpModule> | undefined;

/** sharp is optional, and slow to load, so a run that decodes nothing never asks for it. */
export function loadSharp(): Promise<SharpModule> {
  return (loading ??= import('sharp').then(
    (module) => module.default,
    (error: unknown) => {
      const cause = causeOf(error).split('\n')[0];
      throw new Error(`Reading pictures needs sharp. Install it with: npm install sharp\n(${cause})`, { cause: error });
    },
  ));
}
