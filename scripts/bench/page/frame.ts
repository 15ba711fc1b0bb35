export const frame = (): Promise<number> => new Promise(requestAnimationFrame);
