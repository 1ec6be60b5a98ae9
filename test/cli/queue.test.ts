import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, vi } from 'vitest'
import { until, useCluster } from '../queue/cluster'
import { study } from '../queue/study'

describe('a queue', () => {
  const cluster = useCluster()
  const { worker, send, lines, expectAsLocal, ask } = cluster
  const leftovers = () => ask(async (redis) => (await redis.keys('*')).filter((key) => /[0-9a-f]{32}$/.test(key)))

  it('says that it has no workers, and with one gives the result of a local run', async () => {
    const graph = JSON.parse(readFileSync('graphs/roof-sweep.json', 'utf8'))
    graph.nodes.find(({ id }) => id === 'roof').params.nAround = 3
    graph.nodes.find(({ id }) => id === 'roof').params.nAlong = 2
    graph.nodes.find(({ type }) => type.startsWith('value.')).type = 'value.list'
    graph.nodes.find(({ type }) => type === 'value.list').params = { values: '12.7, -1, 9' }
    const sender = send(graph)
    await until(() => sender.output.stderr.includes('has no workers'))
    await worker()
    await expectAsLocal(graph, await sender.finished)
    expect(await leftovers()).toEqual([])
  })

  it('loses no run when a worker, the server and the sender are killed, and counts each once', async () => {
    const graph = study(200, { gate: { ms: 15 } })
    const [first] = await Promise.all([worker(), worker()])
    const written = () => lines('out/runs.jsonl').length
    const sender = send(graph, '--out=out', '--states=0')
    await until(() => written() > 20)
    await cluster.redis.kill()
    await until(() => sender.output.stderr.includes('does not answer'))
    await cluster.redis.start()
    await until(() => written() > 90)
    first.child.kill('SIGKILL')
    await until(() => written() > 120)
    sender.child.kill('SIGKILL')
    await sender.finished
    const kept = lines('out/runs.jsonl').map((line) => JSON.parse(line).parameters.young)
    expect(kept.length).toBeLessThan(200)
    const before = lines('solved.log').length

    const resumed = await send(graph, '--out=out', '--states=0', '--resume').finished
    expect(resumed.status).toBe(0)
    await expectAsLocal(graph, resumed)
    expect(written()).toBe(200)
    expect(
      lines('solved.log')
        .slice(before)
        .filter((value) => kept.includes(Number(value))),
    ).toEqual([])
    expect(sender.output.stderr + resumed.stderr).toMatch(/\[#+-*\] \d+ of 200 cases, \d+ s left/)
  })

  it('gives up a job that keeps killing its solver, and no other', async () => {
    const { result } = await cluster.json('run', cluster.write('plain.json', study(6)))
    const deadly = result.runs[3].parameters.young
    await worker('--threads=2')
    const { status, stdout } = await send(study(6, { gate: { deadly } })).finished
    const { runs, messages } = JSON.parse(stdout)
    expect(status).toBe(1)
    expect(runs.map(({ path }) => path)).toEqual(result.runs.toSpliced(3, 1).map(({ path }) => path))
    expect(messages).toMatchObject([{ level: 'error', text: expect.stringMatching(/^With .* 3 attempts.*SIGKILL/) }])
    expect(lines('solved.log').filter((value) => Number(value) === deadly)).toHaveLength(3)
  })

  it('withdraws the jobs on Ctrl+C, the one in progress too', async () => {
    await worker()
    const sender = send(study(30, { gate: { ms: 600_000 } }))
    await until(() => lines('solved.log').length > 0)
    const texts = await ask(async (redis) =>
      Promise.all(
        (await leftovers()).map((key) => (key.startsWith('bull:') ? redis.hget(key, 'data') : redis.get(key))),
      ),
    )
    expect(
      [texts.length, texts.filter((text) => text!.includes('mesh.lines')).length],
      'the graph is sent once',
    ).toEqual([31, 1])
    sender.child.kill('SIGINT')
    expect(JSON.parse((await sender.finished).stdout).outcome).toBe('stopped')
    await until(async () => (await leftovers()).every((key) => key.includes('withdrawn')))
    expect((await send(study(2)).finished).status).toBe(0)
    expect(lines('solved.log')).toHaveLength(1)
  })

  it('refuses by name a node type that the worker lacks, and a job of another version', async () => {
    const bare = cluster.start('worker', '--queue', cluster.redis.url)
    const { status, stdout } = await send(study(2, { gate: {} })).finished
    bare.child.kill('SIGTERM')
    expect([status, (await bare.finished).status]).toEqual([2, 0])
    expect(stdout).toMatch(/lacks the node type .*test\.gate.*--nodes/)

    const bundle = cluster.read('cli/bundle.js')
    const [version] = /\d+\.\d+\.\d+\+[0-9a-f]{8}/.exec(bundle)!
    rmSync(join(cluster.folder, 'cli/bundle.cache'))
    cluster.write('cli/bundle.js', bundle.replaceAll(version, '0.0.1+old'))
    await worker()
    cluster.write('cli/bundle.js', bundle)
    const [{ text }] = JSON.parse((await send(study(2)).finished).stdout).messages
    expect(text).toContain(`it runs Equipath 0.0.1+old, and the job is for "${version}"`)
  })
})

describe('a queue with a password and TLS', () => {
  const password = 'open/sesame#7'
  const cluster = useCluster({ password, tls: true })

  it('is reached, says why when it is not, and never prints the password', async () => {
    const { url, certificate, port } = cluster.redis
    const graph = cluster.write('graph.json', study(2))
    const refusal = async (...args: string[]) => {
      const { status, stdout, stderr } = await cluster.equipath('run', graph, ...args)
      expect(status).toBe(2)
      expect(stdout + stderr).not.toContain('sesame')
      return stderr
    }
    expect(await refusal('--queue', url)).toContain('certificate is not trusted')
    vi.stubEnv('NODE_EXTRA_CA_CERTS', certificate)
    expect(await refusal('--queue', url.replace('open', 'shut'))).toContain('password is missing or wrong')
    expect(await refusal('--queue', `rediss://:${password}@127.0.0.1:${port}`)).toContain('Give the queue as')
    expect(await refusal(`--queu=${url}`)).toContain('Unknown option')
    const { output } = await cluster.worker()
    const { status, stderr } = await cluster.send(study(2)).finished
    expect(status).toBe(0)
    expect(output.stderr + stderr).not.toContain('sesame')
    await cluster.redis.kill()
    expect(await refusal('--queue', url)).toContain(`rediss://127.0.0.1:${port}. Nothing listens there`)
    vi.unstubAllEnvs()
  })
})
