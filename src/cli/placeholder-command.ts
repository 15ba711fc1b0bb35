import type { Command } from 'commander';
import { placeholderSvg, writePlaceholder } from '../pipeline/placeholder-file';
import type { RatioPlaceholderOptions } from '../placeholder/ratio';

export function addPlaceholderCommand(program: Command): void {
  program
    .command('placeholder')
    .description('make a plain image of a given ratio or size')
    .argument('<size>', 'a ratio such as 16:9, or pixels such as 1600x900')
    .option('--color <color>', 'any CSS colour (default: light grey)')
    .option('--blurhash <hash>', 'draw this blurhash')
    .option('--label <text>', 'text in the middle')
    .option('-o, --output <file>', 'an .svg, .png or .webp file (default: SVG on standard output)')
    .addHelpText(
      'after',
      `\nExample:\n  lazylens placeholder 16:9 --color slategray --label "No photo yet" -o empty.png`,
    )
    .action(async (size: string, { output, ...options }: RatioPlaceholderOptions & { output?: string }) => {
      if (output) await writePlaceholder(output, size, options);
      else process.stdout.write(await placeholderSvg(size, options));
    });
}
