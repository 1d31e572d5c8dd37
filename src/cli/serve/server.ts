// The studio's server. It answers from a fixed table of paths, so no request ever names a file.
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { raise } from '../../base/error.js';
import type { Watched } from './watched.js';

const LOOPBACK = '127.0.0.1';

/** How many ports after a busy one are tried, before the system is left to choose. */
const NEXT_PORTS = 20;

const types: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.txt': 'text/plain',
};

/** The page states its own policy. This adds what only a header can say, and is the whole policy of the worker. */
const securityHeaders = {
  'Content-Security-Policy': "script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'; frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store',
};

interface Reply {
  status: number;
  body?: string | Buffer;
  extension?: string;
}

/** Serves the site in `folder`, and the watched files if there are any. Gives the port that it got. */
export async function serveStudio(folder: string, port: number, watched?: Watched): Promise<number> {
  const site = readSite(folder, watched !== undefined);
  const server = http.createServer((request, response) => {
    const send = ({ status, body, extension = '.txt' }: Reply): void => {
      const type = `${types[extension] ?? types['.txt']}; charset=utf-8`;
      response.writeHead(status, { ...securityHeaders, 'Content-Type': type, Allow: 'GET, HEAD' }).end(body);
    };
    answer(request, site, watched).then(send, () => send({ status: 500, body: 'The files could not be read.\n' }));
  });
  const following = Array.from({ length: port ? NEXT_PORTS + 1 : 0 }, (_, n) => port + n).filter((n) => n < 2 ** 16);
  for (const candidate of [...following, 0]) {
    const fault = await listen(server, candidate);
    if (!fault) break;
    if (fault.code === 'EACCES') raise(`permission to use port ${candidate} is denied; choose another with --port`);
    if (fault.code !== 'EADDRINUSE' || !candidate) raise(`cannot listen on ${LOOPBACK}: ${fault.message}`);
  }
  return (server.address() as AddressInfo).port;
}

function listen(server: http.Server, port: number): Promise<NodeJS.ErrnoException | undefined> {
  return new Promise((resolve) => {
    const settle = (fault?: Error): void => {
      server.off('error', settle).off('listening', settle);
      resolve(fault);
    };
    server.on('error', settle).on('listening', settle).listen(port, LOOPBACK);
  });
}

function readSite(folder: string, hasFiles: boolean): Map<string, Reply> {
  if (!fs.existsSync(path.join(folder, 'index.html'))) raise('the studio has not been built; run `npm run build`');
  const site = new Map<string, Reply>();
  for (const entry of fs.readdirSync(folder, { withFileTypes: true }).filter((each) => each.isFile())) {
    const body = fs.readFileSync(path.join(folder, entry.name));
    site.set(`/${entry.name}`, { status: 200, body, extension: path.extname(entry.name) });
  }
  const page = site.get('/index.html')!;
  if (hasFiles) page.body = String(page.body).replace('<html', '<html data-served');
  return site.set('/', page);
}

async function answer(request: http.IncomingMessage, site: Map<string, Reply>, watched?: Watched): Promise<Reply> {
  const { host = '', origin } = request.headers;
  // Another site can point a name of its own at this address, but cannot make a browser send one of these. The port is
  // free, as a tunnel may change it.
  if (!/^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i.test(host) || (origin && origin !== `http://${host}`)) {
    return { status: 403, body: `This server answers only to its own pages, at ${LOOPBACK} or localhost.\n` };
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') return { status: 405, body: 'Nothing is written here.\n' };
  const [route, query] = request.url!.split('?');
  if (watched && route === '/files.json') {
    if (new URLSearchParams(query).get('unless') === watched.stamp()) return { status: 204 };
    return { status: 200, body: JSON.stringify(await watched.read()), extension: '.json' };
  }
  return site.get(route) ?? { status: 404, body: 'There is no such page.\n' };
}
