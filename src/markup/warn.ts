const warned = new Set<string>();

export function isDevelopment(): boolean {
  try {
    // Bundlers replace this very expression. Loaded with no bundler, there is no `process`.
    return process.env.NODE_ENV !== 'production';
  } catch {
    return false;
  }
}

export function warnOnce(message: string): void {
  if (!isDevelopment() || warned.has(message)) return;
  warned.add(message);
  console.warn(`lazylens: ${message}`);
}
