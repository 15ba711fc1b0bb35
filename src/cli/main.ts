#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { errorCode } from '../pipeline/errors';
import { addBuildCommand } from './build-command';
import { reportError } from './messages';
import { addPlaceholderCommand } from './placeholder-command';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as {
  version: string;
};

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error) => {
  if (errorCode(error) != 'EPIPE') process.exitCode = reportError(error);
});

const program = new Command('lazylens')
  .description('Blur placeholders and resized files for lazy images in React.')
  .version(version)
  .showHelpAfterError('Add --help to see the options.')
  .exitOverride();
addBuildCommand(program);
addPlaceholderCommand(program);

program.parseAsync().catch((error: unknown) => {
  // Commander has printed its own message.
  process.exitCode = error instanceof CommanderError ? error.exitCode && 2 : reportError(error);
});
