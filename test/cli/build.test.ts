import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { useCommand } from './command'

describe.skipIf(process.platform === 'win32')('the built command', () => {
  const { folder } = useCommand()

  it('starts as a program, as npx starts it', () => {
    const output = execFileSync(join(folder, 'cli', 'equipath.js'), ['nodes', 'solver.anm'], { encoding: 'utf8' })
    expect(output).toContain('solver.anm')
  })
})
