import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { afterAll, beforeAll, expect, inject } from 'vitest'
import type { Result } from '../../src/graph/result'

/** Copies the command into a folder of its own, away from node_modules, and runs it there as a user would. */
export function useCommand({ withPackages = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'equipath-'))
  const children: ReturnType<typeof spawn>[] = []

  beforeAll(() => {
    cpSync(inject('command'), join(folder, 'cli'), { recursive: true })
    if (withPackages) symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction')
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  })
  afterAll(() => {
    for (const child of children) child.kill('SIGKILL')
    rmSync(folder, { recursive: true, maxRetries: 5 })
  })

  function start(...args: string[]) {
    const child = spawn(process.execPath, ['cli/equipath.js', ...args], { cwd: folder })
    children.push(child)
    const output = { stdout: '', stderr: '' }
    child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text))
    child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text))
    const finished = once(child, 'close').then(([status]) => {
      expect(output.stderr, 'a stack trace').not.toMatch(/^\s+at .*:\d+/m)
      return { status: status as number, ...output }
    })
    return { child, output, finished }
  }

  const equipath = (...args: string[]) => start(...args).finished

  return {
    folder,
    start,
    equipath,
    async json(...args: string[]) {
      const { status, stdout } = await equipath(...args, '--json')
      return { status, result: JSON.parse(stdout) as Result }
    },
    /** Returns the name, to pass to the command. */
    write(name: string, content: string | object) {
      writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content, null, 2))
      return name
    },
    read: (name: string) => readFileSync(join(folder, name), 'utf8'),
  }
}
