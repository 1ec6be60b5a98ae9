import { once } from 'node:events'
import { mkdirSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { beforeAll, describe, expect, it, vi } from 'vitest'
import { useCommand } from './command'

describe('equipath serve', () => {
  const { equipath, start, write, folder } = useCommand()
  let address: URL

  beforeAll(async () => {
    mkdirSync(join(folder, 'site'))
    write('site/index.html', '<title>Editor</title>')
    write('site/worker.js', '')
    const { output } = start('serve', '--port', '0')
    address = await vi.waitFor(() => new URL(/http:\S+/.exec(output.stdout)![0]), 60_000)
  })

  it('gives out the site on the loopback address', async () => {
    expect(address.hostname).toBe('127.0.0.1')
    expect(await (await fetch(address)).text()).toBe('<title>Editor</title>')
    expect((await fetch(new URL('worker.js', address))).headers.get('content-type')).toContain('javascript')
  })

  it('isolates the page, so that its threads can share memory', async () => {
    const { headers } = await fetch(new URL('worker.js', address))
    expect(headers.get('cross-origin-opener-policy')).toBe('same-origin')
    expect(headers.get('cross-origin-embedder-policy')).toBe('require-corp')
  })

  it.each(['/package.json', '/../package.json', '/%2e%2e/cli/equipath.js', '/%'])('has nothing at %s', async (path) => {
    // Unlike fetch, this sends the path as it is written.
    const [response] = await once(get({ host: address.hostname, port: address.port, path }), 'response')
    expect(response.resume().statusCode).toBe(404)
  })

  it('says so when the port is taken', async () => {
    const { status, stderr } = await equipath('serve', '--port', address.port)
    expect(status).toBe(2)
    expect(stderr).toMatch(/another program is using it.*--port/)
  })

  it.each(['http', '65536'])('refuses the port %s', async (port) => {
    expect(await equipath('serve', '--port', port)).toMatchObject({ status: 2, stderr: expect.stringMatching(/65535/) })
  })
})

describe('equipath serve without a built site', () => {
  const { equipath } = useCommand()

  it('names the command that builds it', async () => {
    const { status, stderr } = await equipath('serve', '--port', '0')
    expect(status).toBe(2)
    expect(stderr).toContain('npm run build')
  })
})
