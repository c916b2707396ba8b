import type { Command } from 'commander';
import type { DemoFlags } from '../demo/run-demo.js';

export function addDemo(program: Command): void {
  program
    .command('demo')
    .description('Take the tour on a bundled DEM, ending in a web page')
    .option('--out <dir>', 'the folder to write to', 'terrain-demo')
    .option('--overwrite', "replace the demo's files if they exist")
    .action(async (flags: DemoFlags) => {
      await (await import('../demo/run-demo.js')).runDemo(flags);
    });
}
