import { expose, proxy } from 'comlink'
import { expect, it, onTestFinished } from 'vitest'
import { RemoteWorker } from '../../src/runtime/workers/remote-worker'

const SERVICE = {
  async count(to, onProgress) {
    for (let k = 1; k <= to; k++) await onProgress(k)
    return 'counted'
  },
  refuse: () => Promise.reject(new Error('refused')),
  hang: () => new Promise(() => undefined),
}

function start() {
  const { port1, port2 } = new MessageChannel()
  const thread = { endpoint: port1, terminate: () => port1.close(), keepAlive: (needed) => (thread.isHeld = needed) }
  onTestFinished(thread.terminate)
  expose(SERVICE, port2)
  return { thread, worker: new RemoteWorker((fail) => Object.assign(thread, { fail })) }
}

it('passes on progress and the answer, and holds the process only during a call', async () => {
  const [{ worker, thread }, seen] = [start(), []]
  const call = worker.call((service) =>
    service.count(
      3,
      proxy((k) => seen.push(k)),
    ),
  )
  expect(thread.isHeld).toBe(true)
  expect([await call, seen]).toEqual(['counted', [1, 2, 3]])
  await expect.poll(() => thread.isHeld).toBe(false)
})

it('rejects a call that throws, and stays alive', async () => {
  const { worker } = start()
  await expect(worker.call((service) => service.refuse())).rejects.toThrow('refused')
  expect(worker.isAlive).toBe(true)
})

it('rejects pending and later calls when the thread dies', async () => {
  const { worker, thread } = start()
  const pending = worker.call((service) => service.hang())
  thread.fail(new Error('died'))
  await expect(pending).rejects.toThrow('died')
  await expect(worker.call((service) => service.hang())).rejects.toThrow('died')
})

it('rejects calls when the thread cannot be started', async () => {
  const worker = new RemoteWorker(() => {
    throw new Error('no threads')
  })
  await expect(worker.call((service) => service.hang())).rejects.toThrow('no threads')
})

it('resolves pending calls to nothing when it is terminated', async () => {
  const { worker } = start()
  const pending = worker.call((service) => service.hang())
  worker.terminate()
  expect([await pending, worker.isAlive]).toEqual([undefined, false])
})
