import { fileURLToPath } from 'node:url'
import asc from 'assemblyscript/asc'
import { inTurn, type Case } from '../harness/case'
import { runOurs } from '../harness/equipath'
import { atLeast, ratio } from '../harness/row'
import { inScratch } from '../harness/scratch'
import { gigaflops, percent } from '../harness/units'
import type { Call } from '../ours/kernel'

/** Those of src/linalg/assembly/build.js. */
const FLAGS = '-O3 --enable simd --runtime stub --noAssert --importMemory --use abort= --disableWarning 112'

/** The largest fronts of the 39,366-unknown roof are about this size. */
const FRONT = 750

const UPDATE: Call = { name: 'update', args: [FRONT] }
const LIMIT: Call = { name: 'limit', args: [1e6, 0.5, 1] }

export const kernel: Case = {
  repeats: 5,
  async measure(repeats) {
    const module = await compile()
    const rateOf = (call: Call) => () => runOurs<{ rate: number }>('kernel', { module, ...call })
    const pairs = await inTurn(repeats, rateOf(UPDATE), rateOf(LIMIT))
    return [
      {
        work: `Dense update of ${FRONT} rows; a loop in registers`,
        ...ratio(pairs, ({ rate }) => rate, gigaflops),
        unit: percent,
        target: atLeast(0.75),
      },
    ]
  },
}

async function compile(): Promise<string> {
  const baseDir = fileURLToPath(new URL('../ours/assembly', import.meta.url))
  const module = inScratch('kernel.wasm')
  const options = ['--baseDir', baseDir, '--outFile', module, ...FLAGS.split(' ')]
  const { error } = await asc.main(['update.ts', 'limit.ts', ...options], { stderr: process.stderr })
  if (error) throw error
  return module
}
