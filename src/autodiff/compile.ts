import { LANES, newRegisters, Steps, type Register } from '../linalg/lanes'
import type { Formula, Slot, Slots, Tape } from './tape'

export interface Program {
  run(): void
  /** The first of the registers that then hold the outputs, in order. */
  readonly outputs: Register
}

/** In place of the last slot that reads a slot. */
const [NEVER, FOR_EVER] = [0, -1]

/** The steps that make `outputs` from the inputs. A register is used again once its slot is dead, so that few are needed. */
export function compile(tape: Tape, inputs: ReadonlyMap<Slot, Register>, outputs: Slots): Program {
  const lastUse = lastUses(tape, outputs)
  const first = newRegisters(outputs.length)
  const registers = new Int32Array(lastUse.length).fill(-1)
  outputs.forEach((slot, k) => (registers[slot] = first + LANES * k))
  inputs.forEach((register, slot) => {
    registers[slot] = register
    lastUse[slot] &&= FOR_EVER
  })

  const writer = new StepWriter(tape.one, registers, lastUse)
  tape.formulas.forEach((formula, slot) => formula && lastUse[slot] !== NEVER && writer.write(slot, formula))
  const { steps } = writer
  outputs.forEach((slot, k) => {
    if (registers[slot] !== first + LANES * k) steps.begin(first + LANES * k).add(1, registers[slot])
  })
  return { run: steps.load(), outputs: first }
}

/** A formula reads only earlier slots, so one pass backwards finds both what is needed and for how long. */
function lastUses({ formulas }: Tape, outputs: Slots): Int32Array {
  const lastUse = new Int32Array(formulas.length)
  for (const slot of outputs) lastUse[slot] = FOR_EVER
  for (let slot = formulas.length - 1; slot > 0; slot--) {
    const formula = formulas[slot]
    if (!formula || lastUse[slot] === NEVER) continue
    const { products, call } = formula
    if (call) lastUse[call.of] ||= slot
    for (let k = 0; k < products.length; k++) {
      lastUse[products[k].x] ||= slot
      lastUse[products[k].y] ||= slot
    }
  }
  return lastUse
}

class StepWriter {
  readonly steps = new Steps()
  private readonly idle: Register[] = []

  constructor(
    private readonly one: Slot,
    private readonly registers: Int32Array,
    private readonly lastUse: Int32Array,
  ) {}

  write(slot: Slot, { products, call }: Formula): void {
    const { one, registers, steps } = this
    if (call) this.retire(call.of, slot)
    for (let k = 0; k < products.length; k++) {
      this.retire(products[k].x, slot)
      this.retire(products[k].y, slot)
    }
    if (registers[slot] < 0) registers[slot] = this.idle.pop() ?? newRegisters(1)
    steps.begin(registers[slot], call?.name)
    if (call) steps.add(1, registers[call.of])
    for (let k = 0; k < products.length; k++) {
      const { weight, x, y } = products[k]
      if (x === one) steps.add(weight, registers[y])
    }
    for (let k = 0; k < products.length; k++) {
      const { weight, x, y } = products[k]
      if (x !== one) steps.addProduct(weight, registers[x], registers[y])
    }
  }

  /** Frees the operand's register if this is its last reader. */
  private retire(operand: Slot, reader: Slot): void {
    if (this.lastUse[operand] !== reader) return
    this.idle.push(this.registers[operand])
    this.lastUse[operand] = FOR_EVER
  }
}
