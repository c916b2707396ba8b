import { once } from 'node:events';
import { open } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { TerrainError } from '@terrain/grid';
import { listSite, type Site } from './site.js';

const [LOOPBACK, USUAL_PORT] = ['127.0.0.1', 4326];
/** A page elsewhere can point its own name at this machine, but its requests then carry that name. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

export interface Studio {
  readonly address: string;
  readonly server: Server;
}

export async function serveStudio({ file, port }: { file?: string; port?: number }): Promise<Studio> {
  const site = await listSite(file);
  const server = createServer((request, response) => {
    answer(site, request, response).catch(() => response.destroy());
  });
  const listen = (number: number): Promise<unknown> => once(server.listen(number, LOOPBACK), 'listening');
  try {
    await (port === undefined ? listen(USUAL_PORT).catch(() => listen(0)) : listen(port));
  } catch (cause) {
    const { code = '' } = cause as NodeJS.ErrnoException;
    const problem = code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${code})`;
    throw new TerrainError('IO_FAILED', `Port ${port ?? USUAL_PORT} ${problem}.`, {
      cause,
      remedy: 'Choose another with --port.',
    });
  }
  return { server, address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/` };
}

async function answer({ resources, policy }: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const start = (status: number, type: string): ServerResponse =>
    response.writeHead(status, {
      'content-type': type,
      'cache-control': 'no-cache',
      'x-content-type-options': 'nosniff',
      'content-security-policy': `${policy}; frame-ancestors 'none'`,
      'cross-origin-resource-policy': 'same-origin',
      // These two allow shared memory, through which a running job is cancelled.
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    });
  const refuse = (status: number, reason: string): void => void start(status, 'text/plain').end(`${reason}\n`);

  const resource = resources.get(request.url?.split('?')[0] ?? '');
  if (!OWN_HOST.test(request.headers.host ?? '')) refuse(403, `Open the studio at ${LOOPBACK} or localhost.`);
  else if (request.method !== 'GET' && request.method !== 'HEAD') refuse(405, 'The studio only serves files.');
  else if (resource && 'text' in resource) start(200, resource.type).end(resource.text);
  else {
    const handle = resource && (await open(resource.path).catch(() => undefined));
    if (resource && handle) await pipeline(handle.createReadStream(), start(200, resource.type));
    else refuse(404, 'Not found.');
  }
}
