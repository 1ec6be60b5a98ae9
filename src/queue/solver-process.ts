/* A worker solves in processes of its own. Its event loop then stays free to renew its locks, and it outlives a crash. */
import { expose, type Endpoint } from 'comlink'
import nodeEndpoint from 'comlink/dist/esm/node-adapter'
import { fork } from 'node:child_process'
import type { EventEmitter } from 'node:events'
import { loadNodes } from '../../nodes/toolkit'
import { RemoteWorker } from '../runtime/workers/remote-worker'
import { JobSolver } from './job-solver'

/** In a variable, so that no bundler takes it for an asset. */
const SCRIPT = 'equipath-solver.js'

/** Its message says how the process ended. */
export class Crash extends Error {}

function endpointOf(channel: EventEmitter, send: (message: object) => unknown): Endpoint {
  return nodeEndpoint({ postMessage: send, on: channel.on.bind(channel), off: channel.off.bind(channel) } as never)
}

/** `modules` are the addresses of the modules of nodes that the worker was started with. */
export function startSolverProcess(modules: readonly string[]): RemoteWorker<JobSolver> {
  return new RemoteWorker((onFailure) => {
    const child = fork(new URL(SCRIPT, import.meta.url), modules, {
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      execArgv: [],
    })
    let isOutOfMemory = false
    child.stderr?.on('data', (text: Buffer) => (isOutOfMemory ||= text.includes('out of memory')))
    child.on('error', ({ message }) => onFailure(new Crash(`failed: ${message}`)))
    child.on('close', (code, signal) => {
      const how = signal ? `was ended by ${signal}` : `exited with the code ${code}`
      const hint = signal === 'SIGKILL' ? ', as happens when memory runs out' : ''
      onFailure(new Crash(isOutOfMemory ? 'ran out of memory' : how + hint))
    })
    // A message to a process that has just died is no news.
    const send = (message: object): boolean => child.send(message, () => undefined)
    return { endpoint: endpointOf(child, send), terminate: () => void child.kill('SIGKILL') }
  })
}

/** The other end. */
export function serveAsSolver(modules: readonly string[]): void {
  // Signals reach the whole group of processes. The worker decides what becomes of the job.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined)
  process.on('disconnect', () => process.exit())
  expose(
    new JobSolver(loadNodes(modules)),
    endpointOf(process, (message) => process.send?.(message)),
  )
}
