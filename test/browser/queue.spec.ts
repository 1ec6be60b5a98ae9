import { expect, test } from '@playwright/test'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { request } from 'node:http'
import { startRedis } from '../queue/redis'
import { EditorPage } from './editor-page'

/** Sze, Liu and Lo (2004). */
const LIMIT_LOAD = 2.226

test('the editor runs on the queue of its server, which no other page may use', async ({ page }) => {
  const redis = await startRedis()
  const equipath = (...args: string[]) =>
    spawn(process.execPath, ['dist/cli/equipath.js', ...args, '--queue', redis.url])
  const children = [equipath('serve', '--port=0')]
  try {
    const [address] = /http:\S+/.exec(String(await once(children[0].stdout, 'data')))!
    const editor = new EditorPage(page)
    await page.goto(address)
    await expect(page.getByLabel('On the queue')).toBeChecked()
    await expect(editor.state).toContainText('has no workers')
    await editor.press('Stop')
    await expect(editor.state).toHaveText('Stopped')
    children.push(equipath('worker', '--threads=1'))
    await editor.run()
    expect((await editor.plottedLimitLoad()) / LIMIT_LOAD).toBeCloseTo(1, 1.7)

    const { origin, port } = new URL(address)
    const statusWith = async (headers) =>
      (await once(request(`${address}queue/close/none`, { method: 'POST', headers }).end(), 'response'))[0].statusCode
    const renamed = { host: `elsewhere.test:${port}`, origin: `http://elsewhere.test:${port}` }
    const statuses = await Promise.all([{ origin }, {}, { origin: 'http://elsewhere.test' }, renamed].map(statusWith))
    expect(statuses).toEqual([200, 403, 403, 403])
  } finally {
    for (const child of children) child.kill('SIGKILL')
    await redis.remove()
  }
})
