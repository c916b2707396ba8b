import { type Command, InvalidArgumentError } from 'commander';

export function addStudio(program: Command): void {
  program
    .command('studio')
    .description('Serve Terrain Studio, to view and edit terrain in a browser')
    .argument('[file]', 'a DEM to open in place of the bundled one')
    .option('--port <number>', 'the port on 127.0.0.1 (default: 4326, or any free one)', parsePort)
    .action(async (file: string | undefined, { port }: { port?: number }) => {
      const { address } = await (await import('../studio/serve-studio.js')).serveStudio({ file, port });
      process.stdout.write(`Terrain Studio is at ${address}\nPress Ctrl+C to stop.\n`);
    });
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 0 to 65535.');
}
