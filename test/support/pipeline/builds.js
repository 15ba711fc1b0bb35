import { test as base } from 'vitest';
import { buildManifest } from '../../../src/pipeline/index.ts';
import { workspace } from './workspace.js';

export const test = base.extend({ space: workspace });
export const RESIZE = ['build', 'in', '--out-dir', 'out', '--widths', '100,200'];

export const filesIn = ({ images }) =>
  Object.values(images)
    .flatMap(({ srcSet }) => srcSet.split(', ').map((each) => decodeURIComponent(each.slice(1).split(' ')[0])))
    .sort();

export const build = (space, options) =>
  buildManifest({ inputs: [space.at('in')], manifest: space.at('lazylens.json'), outDir: space.at('out'), ...options });
