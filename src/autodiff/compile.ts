import { LANES, newRegisters, Steps, type Register } from '../linalg/lanes'
import type { Slot, Slots, Tape } from './tape'

export interface Program {
  run(): void
  /** The first of the registers that then hold the outputs, in order. */
  readonly outputs: Register
}

const FOR_EVER = -1

/** The steps that make `outputs` from the inputs. A register is used again once its slot is dead, so that few are needed. */
export function compile(tape: Tape, inputs: ReadonlyMap<Slot, Register>, outputs: Slots): Program {
  const { formulas, one } = tape
  const needed = tape.ancestors(outputs, false)
  const lastUse = new Int32Array(formulas.length)
  for (const slot of needed) tape.eachOperand(slot, (operand) => (lastUse[operand] = slot))

  const first = newRegisters(outputs.length)
  const registers = new Int32Array(formulas.length).fill(-1)
  outputs.forEach((slot, k) => (registers[slot] = first + LANES * k))
  inputs.forEach((register, slot) => (registers[slot] = register))
  for (const slot of [...outputs, ...inputs.keys()]) lastUse[slot] = FOR_EVER

  const [idle, steps] = [new Array<Register>(), new Steps()]
  for (const slot of needed) {
    const formula = formulas[slot]
    if (!formula) continue
    tape.eachOperand(slot, (operand) => {
      if (lastUse[operand] !== slot) return
      idle.push(registers[operand])
      lastUse[operand] = FOR_EVER
    })
    if (registers[slot] < 0) registers[slot] = idle.pop() ?? newRegisters(1)
    const { products, call } = formula
    steps.begin(registers[slot], call?.name)
    if (call) steps.add(1, registers[call.of])
    for (const { weight, x, y } of products) if (x === one) steps.add(weight, registers[y])
    for (const { weight, x, y } of products) if (x !== one) steps.addProduct(weight, registers[x], registers[y])
  }
  outputs.forEach((slot, k) => {
    if (registers[slot] !== first + LANES * k) steps.begin(first + LANES * k).add(1, registers[slot])
  })
  return { run: steps.load(), outputs: first }
}
