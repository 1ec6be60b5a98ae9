import { interpolate } from './amplitudes'
import type { Findings } from './findings'
import { groupsBy } from './graph-builder'
import type { Statement } from './statement'

/** The temperatures that a material has. */
export interface Climate {
  /** Before the steps, and in them. Each is a mean unless it `isUniform`. */
  readonly initial: number
  readonly working: number
  readonly isUniform: boolean
}

const PER_LINE = 8

/** Reads the tables of a material, whose records end in the temperature at which they hold. */
export class MaterialData {
  constructor(
    private readonly findings: Findings,
    private readonly climateOf: () => Climate,
  ) {}

  /** The `size` constants at the working temperature. */
  constants(statement: Statement, size: number): readonly number[] {
    const records = recordsOf(statement, size)
    if (records.every((record) => records[0].slice(0, size).every((value, k) => value === record[k]))) return records[0]
    return interpolate(records, size, this.climate(statement).working)
  }

  /** The free strain per degree between the initial and the working temperature. The deck's are secants from ZERO. */
  expansion(statement: Statement, size: number): readonly number[] {
    const [records, zero] = [recordsOf(statement, size), statement.number('ZERO', 0)]
    if (records.length === 1) return records[0]
    const { initial, working } = this.climate(statement)
    const [before, after] = [initial, working].map((at) => interpolate(records, size, at))
    if (initial === working) return after
    return after.map((secant, k) => (secant * (working - zero) - before[k] * (initial - zero)) / (working - initial))
  }

  /** Rows of the plastic strain and the stress. */
  hardening(statement: Statement): (readonly number[])[] {
    const curves = groupsBy(recordsOf(statement, 2), (record) => record[2])
    if (curves.length === 1) return curves[0].map(([stress, strain]) => [strain, stress])
    const { working } = this.climate(statement)
    const strains = [...new Set(curves.flat().map(([, strain]) => strain))].sort((a, b) => a - b)
    return strains.map((strain) => {
      const stresses = curves.map((curve) => interpolate(curve, 1, strain))
      return [strain, interpolate(stresses, 2, working)[0]]
    })
  }

  private climate(statement: Statement): Climate {
    const climate = this.climateOf()
    if (!climate.isUniform)
      this.findings.omit(statement, 'it depends on a temperature that varies, and is taken at the mean one.')
    else this.findings.note(`Materials that depend on the temperature are taken at ${climate.working}.`)
    return climate
  }
}

/** Each has `size` constants and a temperature, on as many lines as that takes. */
function recordsOf(statement: Statement, size: number): number[][] {
  const [rows, lines] = [statement.filled, Math.ceil((size + 1) / PER_LINE)]
  if (rows.length === 0) throw statement.error('needs a data line.')
  const records: number[][] = []
  for (let first = 0; first < rows.length; first += lines) {
    const own = rows.slice(first, first + lines)
    if (own.length < Math.ceil(size / PER_LINE)) throw own[0].error(`needs ${size} constants, with 8 on a line.`)
    const values = own.flatMap((row) => Array.from({ length: PER_LINE }, (_, k) => row.real(k, 0)))
    if (values.slice(size + 1).some(Boolean))
      throw own[0].error(`takes ${size} constants and a temperature, but has more.`)
    records.push([...values, 0].slice(0, size + 1))
  }
  if (records.some((record, k) => k > 0 && record[size] < records[k - 1][size]))
    throw statement.error('needs its temperatures in rising order.')
  return records
}
