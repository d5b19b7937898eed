import { once } from 'node:events';
import { createServer, STATUS_CODES, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { FieldloomError } from '@fieldloom/core';
import { messageOf } from '@fieldloom/core/internal';
import { systemCode } from '@fieldloom/core/internal/node';
import type { Resource, Routes } from './routes.js';

const LOOPBACK = '127.0.0.1';
/** Another site can point its own name at 127.0.0.1, but cannot use these. Any port may be a tunnel's end. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

const guardHeaders = {
  'Cache-Control': 'no-store',
  // The page carries its full policy. This keeps its worker's requests on this site, and forbids frames.
  'Content-Security-Policy': "connect-src 'self'; frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

/** What a request asks for, or the status that refuses it. */
function lookUp(routes: Routes, { headers, method, url = '' }: IncomingMessage): Resource | number {
  if (!LOCAL_HOST.test(headers.host ?? '')) return 403;
  if (method !== 'GET' && method !== 'HEAD') return 405;
  try {
    return routes.get(decodeURIComponent(url.split('?')[0])) ?? 404;
  } catch {
    return 400; // A broken % escape.
  }
}

function answer(found: Resource | number, response: ServerResponse): void {
  const status = typeof found === 'number' ? found : 200;
  const { type, body } =
    typeof found === 'number'
      ? { type: 'text/plain', body: Buffer.from(`${STATUS_CODES[status]}\n`) }
      : found;
  response.writeHead(status, {
    ...guardHeaders,
    ...(status === 405 && { Allow: 'GET, HEAD' }),
    'Content-Type': type,
    'Content-Length': body.length,
  });
  response.end(body); // Node leaves the body out for HEAD.
}

/** Serves a fixed table to this computer alone. No request reaches the disk. Port 0 takes any free one. */
export async function serve(routes: Routes, port: number): Promise<{ address: string; stop: () => void }> {
  const server = createServer((request, response) => answer(lookUp(routes, request), response));
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    const reason = systemCode(error) === 'EADDRINUSE' ? 'is in use' : `cannot be used (${messageOf(error)})`;
    throw new FieldloomError(
      'bad-input',
      `port ${port} ${reason}. Choose another with --port, or leave that out.`,
    );
  });
  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    stop: () => server.close().closeAllConnections(),
  };
}
