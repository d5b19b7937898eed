import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FieldloomError } from '@fieldloom/core';
import type { FileGroup } from './gather.js';

/** What one address answers with. */
export interface Resource {
  readonly type: string;
  readonly body: Uint8Array;
}

/** Everything that is served, by decoded path. */
export type Routes = ReadonlyMap<string, Resource>;

const OPAQUE = 'application/octet-stream';
const mediaTypes: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
};

function siteRoutes(folder: string, prefix: string): [string, Resource][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, Resource][] => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return siteRoutes(path, `${prefix}${entry.name}/`);
    return [[prefix + entry.name, { type: mediaTypes[extname(path)] ?? OPAQUE, body: readFileSync(path) }]];
  });
}

/** The built demo in the folder `site`, and the opened files. Those are served by number, and never as a page. */
export function routesFor(site: URL, groups: readonly FileGroup[]): Routes {
  if (!existsSync(new URL('index.html', site)))
    throw new FieldloomError('missing-file', 'the demo is not in this build.', { file: fileURLToPath(site) });
  const routes = new Map(siteRoutes(fileURLToPath(site), '/'));
  let page = routes.get('/index.html') as Resource;
  if (groups.length > 0) {
    const list = groups.map((group, groupIndex) =>
      [...group].map(([name, body], index) => {
        const url = `opened/${groupIndex}/${index}`;
        routes.set(`/${url}`, { type: OPAQUE, body });
        return [name, url];
      }),
    );
    routes.set('/opened.json', { type: 'application/json', body: Buffer.from(JSON.stringify(list)) });
    // Only a page with this tag asks for the list, so a static host sees no such request.
    const tag = '<meta name="fieldloom-files" content="opened.json" />';
    page = {
      ...page,
      body: Buffer.from(Buffer.from(page.body).toString().replace('</head>', `${tag}</head>`)),
    };
  }
  return routes.set('/', page).set('/index.html', page);
}
