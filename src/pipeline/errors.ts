/** The request itself is wrong, so nothing was written. */
export class UsageError extends Error {
  override name = 'UsageError';
}

export const HOW_TO_PRUNE = 'build once with --prune, prune: true or LAZYLENS_PRUNE=1';

/** A build has stopped, as it would have taken photos away from a site. */
export class BuildStopped extends UsageError {
  // Private, or frameworks would print it again below the message.
  readonly #finding: string;

  constructor(finding: string, ifMeant = HOW_TO_PRUNE) {
    super(
      `${finding}, so the build has stopped. Nothing was changed.\n` +
        '- If a sync or a checkout has failed, or an input is wrong, mend that first.\n' +
        `- If it is meant, ${ifMeant}.`,
    );
    this.#finding = finding;
  }

  /** Such as "photos does not exist". */
  get finding(): string {
    return this.#finding;
  }
}

/** An input is missing or empty. */
export class AbsentOriginals extends BuildStopped {}

/** One file or URL cannot be used. In a build, the others go on. */
export class SourceError extends Error {
  override name = 'SourceError';
}

/** An image that may be sound, but is over a limit or in a format that has been turned off. */
export class RefusedImage extends SourceError {}

export class MissingFfmpeg extends SourceError {}

/** A file that would be published as it is, with what may be private. */
export class NotCleaned extends SourceError {
  constructor(
    message: string,
    /** What would have been published. */
    readonly data: Buffer,
  ) {
    super(message);
  }
}

const SYSTEM_CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOENT: 'no such file or folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the disk is read-only',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is a file',
  EEXIST: 'a part of the path is a file',
  EBUSY: 'another program has it open',
  ELOOP: 'it is a link to itself',
};

export const errorCode = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

export function getErrorMessage(error: unknown): string {
  return SYSTEM_CAUSES[errorCode(error)] ?? (error instanceof Error ? error.message : String(error));
}

export const formatCount = (amount: number, noun: string, plural = `${noun}s`): string =>
  `${amount.toLocaleString('en-US')} ${amount === 1 ? noun : plural}`;

export function formatBytes(bytes: number): string {
  if (bytes < 1e6) return `${(bytes / 1e3).toFixed(1)} kB`;
  return bytes < 1e9 ? `${(bytes / 1e6).toFixed(1)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

/** The first few of many names. */
export const formatList = (names: string[]): string =>
  names.slice(0, 3).join(', ') + (names.length > 3 ? ` and ${names.length - 3} more` : '');

export function assertOption(isValid: boolean, name: string, wanted: string, value: unknown): void {
  if (!isValid) throw new UsageError(`${name} must be ${wanted}, not "${String(value)}".`);
}
