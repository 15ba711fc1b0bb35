export const log = (event) => void globalThis.events?.push(event);
export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
