import { Redis } from 'ioredis'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { useCommand } from '../cli/command'
import { startRedis } from './redis'
import { GATE, timeless } from './study'

export const until = (isSo: () => unknown) => expect.poll(isSo, { timeout: 20_000, interval: 20 }).toBeTruthy()

/** The command, a server, and workers that last for one test. */
export function useCluster(options?: Parameters<typeof startRedis>[0]) {
  const command = useCommand({ withPackages: true })
  const workers = []
  const lines = (name: string) =>
    existsSync(join(command.folder, name)) ? command.read(name).split('\n').slice(0, -1) : []
  const cluster = {
    ...command,
    lines,
    redis: undefined as unknown as Awaited<ReturnType<typeof startRedis>>,
    async worker(...args: string[]) {
      const worker = command.start('worker', '--queue', cluster.redis.url, '--threads=1', '--nodes=gate.js', ...args)
      workers.push(worker)
      await until(() => worker.output.stderr.includes('takes jobs'))
      return worker
    },
    send: (graph: object, ...args: string[]) =>
      command.start(
        'run',
        command.write('sent.json', graph),
        '--json',
        '--nodes=gate.js',
        '--queue',
        cluster.redis.url,
        ...args,
      ),
    async expectAsLocal(graph: object, { stdout }: { stdout: string }) {
      const { result } = await command.json('run', command.write('local.json', graph), '--nodes=gate.js', '--threads=1')
      expect(timeless(JSON.parse(stdout))).toBe(timeless(result))
    },
    async ask<Answer>(question: (redis: Redis) => Promise<Answer>) {
      const redis = new Redis(cluster.redis.url)
      return question(redis).finally(() => redis.disconnect())
    },
  }
  beforeAll(async () => {
    cluster.redis = await startRedis(options)
    command.write('gate.js', GATE)
  }, 300_000)
  afterEach(async () => {
    for (const { child } of workers) child.kill('SIGKILL')
    await Promise.all(workers.splice(0).map(({ finished }) => finished))
    command.write('solved.log', '')
    // A killed sender may leave answers behind, which expire only after a week.
    if (!options?.tls) await cluster.ask((redis) => redis.flushall())
  })
  afterAll(() => cluster.redis?.remove())
  return cluster
}
