import type * as BullMq from 'bullmq'
import type { Redis } from 'ioredis'
import { createRequire } from 'node:module'

const TIMEOUT_MS = 3000

export interface Connection {
  readonly bullmq: typeof BullMq
  /** Once it has been reached, it reconnects for as long as it takes, and holds commands back meanwhile. */
  readonly redis: Redis
  /** The address without its user and password, for messages. */
  readonly name: string
}

/** The password is that of the address, or else EQUIPATH_QUEUE_PASSWORD, which other users of a machine cannot see. */
export async function connect(address: string): Promise<Connection> {
  const { protocol, host, hostname, port, pathname, username, password } = parse(address)
  const name = `${protocol}//${host}${pathname}`
  const { bullmq, ioredis } = libraries()
  const redis = new ioredis.Redis({
    host: hostname.replace(/^\[|\]$/g, ''),
    port: Number(port || 6379),
    db: Number(pathname.slice(1)),
    username: unescaped(username),
    password: unescaped(password) ?? process.env.EQUIPATH_QUEUE_PASSWORD,
    tls: protocol === 'rediss:' ? { servername: /[a-z]$/i.test(hostname) ? hostname : undefined } : undefined,
    maxRetriesPerRequest: null,
    retryStrategy: (attempts) => Math.min(100 * attempts, 1000),
  })
  const failure = await new Promise<Error | undefined>((resolve) => {
    redis.on('error', resolve).once('ready', () => resolve(undefined))
    setTimeout(() => resolve(new Error('no answer')), TIMEOUT_MS).unref()
  })
  if (!failure) return { bullmq, redis, name }
  redis.disconnect()
  throw new Error(`Cannot reach the queue at ${name}. ${explain(failure)}`)
}

/** The message leaves the address out, since it may hold a password. */
function parse(address: string): URL {
  const url = URL.canParse(address) ? new URL(address) : undefined
  if (url?.hostname && /^rediss?:$/.test(url.protocol) && /^\/?\d*$/.test(url.pathname) && !url.search && !url.hash)
    return url
  throw new Error(
    'Give the queue as redis://HOST:PORT, or rediss://HOST:PORT for TLS. A password with special characters goes in EQUIPATH_QUEUE_PASSWORD.',
  )
}

const unescaped = (text: string): string | undefined =>
  process.getBuiltinModule('node:querystring').unescape(text) || undefined

function libraries(): { bullmq: typeof BullMq; ioredis: typeof import('ioredis') } {
  const load = createRequire(import.meta.url)
  try {
    return { bullmq: load('bullmq'), ioredis: load('ioredis') }
  } catch (cause) {
    throw new Error('A queue needs two optional packages. Run "npm install bullmq ioredis".', { cause })
  }
}

/** A server may quote the command that it refuses, so only the code of an unknown error is shown. */
function explain({ message, code = '' }: NodeJS.ErrnoException): string {
  if (/NOAUTH|WRONGPASS|AUTH/.test(message))
    return 'Its password is missing or wrong. Give it in the address, or in EQUIPATH_QUEUE_PASSWORD.'
  if (/CERT|SIGNATURE/.test(code))
    return `Its certificate is not trusted (${code}). Check the host's name, and name its authority's file in NODE_EXTRA_CA_CERTS.`
  if (code === 'ECONNREFUSED') return 'Nothing listens there. Start redis-server or valkey-server, or check the port.'
  if (/ENOTFOUND|EAI_AGAIN/.test(code)) return 'There is no such host. Check its name.'
  if (/DB index/.test(message)) return 'It has no database of that number.'
  return `It does not answer${code && ` (${code})`}. Check the address, any firewall, and whether it is redis:// or rediss:// with TLS.`
}
