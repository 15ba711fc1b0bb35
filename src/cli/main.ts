import { existsSync, readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { errorCode, UsageError } from '../pipeline/errors';
import { addAlbumCommand } from './album-command';
import { addBuildCommand } from './build-command';
import { reportError } from './messages';
import { addPlaceholderCommand } from './placeholder-command';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as {
  version: string;
};

// A program such as `head` may close the pipe early, which is not an error.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') process.exitCode = reportError(error);
});

const program = new Command('lazylens')
  .description('Blur placeholders and resized files for lazy images in React.')
  .version(version)
  .showHelpAfterError('Add --help to see the options.')
  .exitOverride();
addBuildCommand(program);
addAlbumCommand(program);
addPlaceholderCommand(program);

program.on('command:*', ([name = '']: string[]) => {
  const hint =
    existsSync(name) || name.includes('*')
      ? `Did you mean: lazylens build ${name}`
      : 'The commands are build, album and placeholder.';
  throw new UsageError(`unknown command "${name}". ${hint}`);
});

program.parseAsync().catch((error: unknown) => {
  // Commander has printed its own message.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else process.exitCode = reportError(error);
});
