import { createHash, type Hash } from 'node:crypto';
import { createReadStream } from 'node:fs';

// Salted, so that a file name that contains its own hash proves that lazylens wrote the file.
const begin = (): Hash => createHash('sha256').update('lazylens');
const finish = (hash: Hash): string => hash.digest('hex').slice(0, 32);

export const computeHash = (data: Buffer | string): string => finish(begin().update(data));

export async function hashFile(file: string): Promise<string> {
  const hash = begin();
  for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
  return finish(hash);
}
