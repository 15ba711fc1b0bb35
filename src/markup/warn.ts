let warned: Set<string> | undefined;

/** Warns in development. `problem` may check first, and return nothing. A minifier drops all of it in production. */
export function warnOnce(problem: () => string | false | undefined): void {
  try {
    // Bundlers replace this very expression.
    if (process.env.NODE_ENV !== 'production') print(problem());
  } catch {
    // Loaded with no bundler, there is no `process`.
  }
}

function print(message: string | false | undefined): void {
  warned ??= new Set();
  if (!message || warned.has(message)) return;
  warned.add(message);
  console.warn(`lazylens: ${message}`);
}
