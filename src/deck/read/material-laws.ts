import { determinant, inverse, Matrix } from 'ml-matrix'
import type { Dialect } from './dialect'
import type { Findings } from './findings'
import { tableOf, type Params } from './graph-builder'
import type { MaterialData } from './material-data'
import type { Statement } from './statement'

/** A material node, without its density and expansion. */
export interface Law {
  readonly type: 'elastic' | 'plastic' | 'orthotropic' | 'anisotropic' | 'rubber'
  readonly params: Params
}

/** The bulk modulus over the shear modulus of a rubber that gives none. CalculiX takes a Poisson's ratio of 0.475. */
const INCOMPRESSIBLE = { Abaqus: 1e4, CalculiX: 19.667 }

export function elasticLaw(statement: Statement, data: MaterialData, findings: Findings): Law | undefined {
  const type = statement.word('TYPE', 'ISO')
  statement.ignore('MODULI')
  if (type.startsWith('ISO')) {
    const [young, poisson] = data.constants(statement, 2)
    return { type: 'elastic', params: { young, poisson } }
  }
  if (type === 'LAMINA') {
    const [young1, young2, poisson12, shear12, shear13, shear23] = data.constants(statement, 6)
    const params = { young1, young2, poisson12, shear12, shear13: shear13 || shear12, shear23: shear23 || shear12 }
    return { type: 'orthotropic', params: { ...params, young3: young2, poisson13: 0, poisson23: 0 } }
  }
  if (type.startsWith('ENG')) return orthotropic(data.constants(statement, 9))
  if (type.startsWith('ORTHO')) {
    const constants = data.constants(statement, 9)
    const stiffness = new Matrix(symmetric(constants, 3))
    if (!(determinant(stiffness) > 0)) throw statement.error('needs a stiffness that is positive definite.')
    const [[a, ab, ac], [, b, bc], [, , c]] = inverse(stiffness).to2DArray()
    return orthotropic([1 / a, 1 / b, 1 / c, -ab / a, -ac / a, -bc / b, ...constants.slice(6)])
  }
  if (type.startsWith('ANISO'))
    return { type: 'anisotropic', params: { stiffness: tableOf(symmetric(data.constants(statement, 21), 6)) } }
  return findings.omit(statement, `its type ${type} has no counterpart.`)
}

/** A deck lists the upper triangle column by column. */
const symmetric = (packed: readonly number[], size: number): number[][] =>
  Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => packed[(Math.max(i, j) * (Math.max(i, j) + 1)) / 2 + Math.min(i, j)]),
  )

function orthotropic(constants: readonly number[]): Law {
  const [young1, young2, young3, poisson12, poisson13, poisson23, shear12, shear13, shear23] = constants
  const params = { young1, young2, young3, poisson12, poisson13, poisson23, shear12, shear13, shear23 }
  return { type: 'orthotropic', params }
}

export function plasticLaw(
  statement: Statement,
  elastic: Law,
  data: MaterialData,
  findings: Findings,
): Law | undefined {
  const rule = statement.word('HARDENING', 'ISOTROPIC')
  if (elastic.type !== 'elastic') return findings.omit(statement, 'only an isotropic material can yield.')
  if (!/^(ISO|KIN)/.test(rule))
    return findings.omit(statement.dismiss(), 'only isotropic and kinematic hardening are converted.')
  const curve = data.hardening(statement)
  const params = { yield: curve[0][1], rule: rule.startsWith('KIN') ? 'kinematic' : undefined }
  return {
    type: 'plastic',
    params: { ...elastic.params, ...params, table: curve.length > 1 ? tableOf(curve) : undefined },
  }
}

/** The polynomial energies with no terms but C10, C01, C20, C30 and D1. */
export function rubberLaw(
  statement: Statement,
  dialect: Dialect,
  data: MaterialData,
  findings: Findings,
): Law | undefined {
  const has = (name: string): boolean => statement.option(name) !== undefined
  const order = has('YEOH') ? 3 : statement.number('N', 1)
  const isReduced = order === 3 && has('YEOH') ? true : has('NEO HOOKE') || has('REDUCED POLYNOMIAL')
  statement.ignore('MOONEY-RIVLIN', 'POLYNOMIAL', 'MODULI')
  if (statement.unknownOptions.length > 0 || ![1, 2, 3].includes(order) || (!isReduced && order > 1))
    return findings.omit(statement.dismiss(), 'only the neo-Hookean, Mooney–Rivlin and Yeoh energies are converted.')
  const terms = isReduced ? order : 2
  const constants = data.constants(statement, terms + order)
  const [first, second = 0, third = 0] = constants.slice(0, terms)
  const [softness, ...higher] = constants.slice(terms, terms + order)
  const shear = 2 * (first + (isReduced ? 0 : second))
  const bulk = softness > 0 ? 2 / softness : INCOMPRESSIBLE[dialect] * shear
  // They multiply the fourth and sixth powers of the change of volume.
  if (higher.some((each) => each !== 0 && each < 1e20) && bulk < 100 * shear)
    findings.omit(statement, 'its D2 and D3 have no counterpart.')
  const further = isReduced ? { yeoh2: second || undefined, yeoh3: third || undefined } : { mooney: second }
  return { type: 'rubber', params: { shear, bulk, ...further } }
}
