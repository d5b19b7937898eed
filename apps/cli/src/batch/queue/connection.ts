import { FieldloomError } from '@fieldloom/core';
import { messageOf } from '@fieldloom/core/internal';
import { systemCode } from '@fieldloom/core/internal/node';
import type * as Bull from 'bullmq';
import type { Redis, RedisOptions } from 'ioredis';
import { usageError } from '../../failure.js';

/** The number changes with the shape of a job, so that a worker never takes one that it would misread. */
export const QUEUE_NAME = 'fieldloom-1';

const CONNECT_MILLISECONDS = 5000;
const RETRY_MILLISECONDS = 500;

/** An open connection to Redis, and the library that makes a queue of it. */
export interface Connection {
  readonly bull: typeof Bull;
  /** It reconnects by itself, and holds commands back until it has. */
  readonly redis: Redis;
  /** The host and port, without the password. */
  readonly name: string;
}

function parseAddress(address: string): { name: string; options: RedisOptions } {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(address);
    if (/^rediss?:$/.test(protocol) && hostname && /^(\/\d*)?$/.test(pathname + search + hash)) {
      const options = {
        host: hostname.replace(/^\[|\]$/g, ''),
        port: Number(port || 6379),
        username: decodeURIComponent(username),
        password: decodeURIComponent(password),
        db: Number(pathname.slice(1)),
        tls: protocol === 'rediss:' ? {} : undefined,
      };
      return { name: `${hostname}:${options.port}`, options };
    }
  } catch {
    // The parser's own error would show the password.
  }
  throw usageError('--queue needs an address of the form redis://[[user]:password@]host[:port][/database].');
}

async function loadLibraries(): Promise<{ bull: typeof Bull; Client: typeof Redis }> {
  try {
    return { bull: await import('bullmq'), Client: (await import('ioredis')).Redis };
  } catch (error) {
    if (!systemCode(error)?.endsWith('MODULE_NOT_FOUND')) throw error;
    throw new FieldloomError(
      'unsupported',
      '--queue needs two optional packages. Install them beside Fieldloom: npm install bullmq ioredis',
    );
  }
}

/** Why Redis could not be used. */
export function causeOf(error: unknown): string {
  return systemCode(error) ?? messageOf(error).replace(/\.$/, '');
}

/** Connects to Redis, or says promptly why that cannot be done. */
export async function connect(address: string): Promise<Connection> {
  const { name, options } = parseAddress(address);
  const { bull, Client } = await loadLibraries();
  const redis = new Client({
    ...options,
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_MILLISECONDS,
    disconnectTimeout: 100,
  });
  try {
    await new Promise((resolve, reject) => {
      redis.once('ready', resolve).on('error', reject);
      setTimeout(() => reject(new Error('it does not answer')), CONNECT_MILLISECONDS).unref();
    });
  } catch (error) {
    redis.disconnect();
    throw new FieldloomError('io', `cannot use Redis at ${name}: ${causeOf(error)}.`);
  }
  return { bull, redis, name };
}

/** Waits for work that needs Redis, but not for ever, since Redis may be gone. */
export function briefly(work: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve) => {
    work.then(resolve, resolve);
    setTimeout(resolve, CONNECT_MILLISECONDS).unref();
  });
}
