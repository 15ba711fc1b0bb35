import { evaluateSync } from '@mdx-js/mdx';
import Markdown from 'react-markdown';
import * as runtime from 'react/jsx-runtime';
import { components } from 'recipe:markdown-components.tsx';

export { Photo as OwnLoader } from 'recipe:own-loader.tsx';
export { Photo as ThumbHash } from 'recipe:thumb-hash.tsx';
export { Photo as Unpic } from 'recipe:unpic-loader.tsx';

export const FromMarkdown = ({ text }) => <Markdown components={components}>{text}</Markdown>;
export const FromMdx = ({ text }) => evaluateSync(text, runtime).default({ components });
