import { LANES, loadSteps, newRegisters, type Register, type Step } from '../../linalg/lanes'
import type { Slot, Slots, Tape } from './tape'

export interface Program {
  run(): void
  /** The first of the registers that then hold the outputs, in order. */
  readonly outputs: Register
}

/** The steps that make `outputs` from the inputs. A register is used again once its slot is dead, so that few are needed. */
export function compile(tape: Tape, inputs: ReadonlyMap<Slot, Register>, outputs: Slots): Program {
  const needed = tape.ancestors(outputs, false)
  const operandsOf = (slot: Slot): Slots => {
    const { products = [], call } = tape.formulas[slot] ?? {}
    return call ? [call.of] : products.flatMap(([, x, y]) => [x, y])
  }
  const lastUse = new Int32Array(tape.formulas.length)
  for (const slot of needed) for (const operand of operandsOf(slot)) lastUse[operand] = slot

  const first = newRegisters(outputs.length)
  const registers = new Int32Array(tape.formulas.length).fill(-1)
  outputs.forEach((slot, k) => (registers[slot] = first + LANES * k))
  inputs.forEach((register, slot) => (registers[slot] = register))
  const [idle, temporary, steps] = [new Array<Register>(), new Set<Slot>(), new Array<Step>()]

  for (const slot of needed) {
    const formula = tape.formulas[slot]
    if (!formula) continue
    for (const operand of operandsOf(slot)) {
      if (lastUse[operand] === slot && temporary.delete(operand)) idle.push(registers[operand])
    }
    if (registers[slot] < 0) {
      registers[slot] = idle.pop() ?? newRegisters(1)
      temporary.add(slot)
    }
    const { products, call } = formula
    const terms = products.map(([w, x, y]): Step['terms'][number] =>
      x === tape.one || y === tape.one ? [w, registers[x + y - tape.one]] : [w, registers[x], registers[y]],
    )
    steps.push({ target: registers[slot], terms: call ? [[1, registers[call.of]]] : terms, finish: call?.name })
  }
  outputs.forEach((slot, k) => {
    const target = first + LANES * k
    if (registers[slot] !== target) steps.push({ target, terms: [[1, registers[slot]]] })
  })
  return { run: loadSteps(steps), outputs: first }
}
