import type { Content } from './content';

export const content = JSON.parse(document.getElementById('content')!.textContent) as Content;
