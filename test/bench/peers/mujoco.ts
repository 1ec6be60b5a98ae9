import { fileURLToPath } from 'node:url'
import type { Peer } from '../harness/case'
import { execute, measureReporting, succeeds, type Usage } from '../harness/process'

const PYTHON = process.env.MUJOCO_PYTHON ?? 'python3'

export const mujoco: Peer = {
  name: 'MuJoCo',
  packages: 'mujoco-python from conda-forge, on PATH or named by MUJOCO_PYTHON',
  isInstalled: () => succeeds(execute(PYTHON, ['-c', 'import mujoco'])),
}

/** The processor's time for the steps alone, and the height of the tip after each frame. */
export interface Fall {
  readonly working: number
  readonly heights: readonly number[]
}

export const dropCable = (cable: object): Promise<Usage & Fall> =>
  measureReporting(PYTHON, [fileURLToPath(new URL('cable.py', import.meta.url)), JSON.stringify(cable)])
