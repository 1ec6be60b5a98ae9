import { cylindricalAxes, globalAxes, type Axes } from '../../fem/constraints/axes'
import { rotateAbout } from '../../mesh/transform'
import { add, AXES, cross, dot3, perpendicular, subtract, times, unitAxis, vec3, type Vec3 } from '../../mesh/vec3'
import type { Findings } from './findings'
import { tidied, type Params } from './graph-builder'
import type { ParsedDeck } from './parsed-deck'
import type { Row, Statement } from './statement'

/** Rectangular or cylindrical axes. */
export class LocalAxes {
  private constructor(
    private readonly axes: Axes,
    /** As a support takes them. */
    readonly params: Params,
    private readonly cylinder?: { readonly origin: Vec3; readonly axis: Vec3 },
  ) {}

  static readonly GLOBAL = new LocalAxes(globalAxes, {})

  /** From a point on x, one in the x–y plane and the origin, or from two points on a cylinder's axis. */
  static of(row: Row, isCylindrical: boolean): LocalAxes {
    const [a, b, c] = [0, 3, 6].map((k) => row.names.scope.instance.move(row.vector(k)))
    if (isCylindrical) {
      const cylinder = { origin: a, axis: row.unit(subtract(b, a)) }
      return new LocalAxes(cylindricalAxes(a, cylinder.axis), { axes: 'cylindrical', ...cylinder }, cylinder)
    }
    const x = row.unit(subtract(a, c))
    const z = row.unit(cross(x, subtract(b, c)))
    return new LocalAxes(() => [x, cross(z, x), z], { axes: 'rotated', xAxis: x, zAxis: z })
  }

  /** The vector that has these components at a point. */
  toGlobal(components: Vec3, point: Vec3): Vec3 {
    const [first, , z] = this.axes(point)
    const x = first ?? perpendicular(z)
    return [x, cross(z, x), z].reduce((sum, axis, k) => add(sum, times(axis, components[k])), [0, 0, 0])
  }

  /** Its direction, as numbers or as formulas of x, y and z. */
  formulasOf(components: Vec3): (number | string)[] {
    if (!this.cylinder) return this.toGlobal(components, [0, 0, 0]).map(rounded)
    const [{ origin, axis }, [outward, round, along]] = [this.cylinder, components.map(rounded)]
    if (outward === 0 && round === 0) return [...times(axis, along)]
    const across = (vector: Vec3): Vec3 => subtract(vector, times(axis, dot3(vector, axis)))
    const linear = (map: (vector: Vec3) => Vec3): string[] =>
      AXES.map((_, i) => {
        const terms = AXES.map((name, j) => [rounded(map(unitAxis(j))[i]), ` * ${name}`] as const)
        const sum = [...terms, [tidied(-map(origin)[i]), ''] as const].filter(([factor]) => factor !== 0)
        return sum.map((term) => term.join('')).join(' + ') || '0'
      })
    const inPlane = linear((vector) => add(times(across(vector), outward), times(cross(axis, vector), round)))
    const radius = `sqrt(${linear(across)
      .map((term) => `(${term})^2`)
      .join(' + ')})`
    return inPlane.map((term, i) => (along * axis[i] === 0 ? term : `${term} + ${tidied(along * axis[i])} * ${radius}`))
  }
}

const rounded = (value: number): number => tidied(Math.abs(value) < 1e-13 ? 0 : value)

/** The axes in which *TRANSFORM has the loads, supports and equations of nodes given. */
export class Transforms {
  private readonly byNode = new Map<number, LocalAxes>()

  constructor(deck: ParsedDeck, findings: Findings) {
    for (const statement of deck.take('TRANSFORM')) {
      const [type, nodes] = [statement.word('TYPE', 'R'), statement.nodesNamed(statement.required('NSET'))]
      if (!/^[RC]/.test(type)) findings.omit(statement, 'only rectangular and cylindrical axes are converted.')
      else {
        const axes = LocalAxes.of(statement.row(0), type.startsWith('C'))
        for (const node of nodes) this.byNode.set(node, axes)
      }
    }
  }

  at(node: number): LocalAxes {
    return this.byNode.get(node) ?? LocalAxes.GLOBAL
  }
}

/** The axes of an *ORIENTATION: a system, and the components in it of the material's three axes. */
export interface Orientation {
  readonly system: LocalAxes
  readonly axes: readonly Vec3[]
  /** Which of them a shell's normal stands for. */
  readonly normal: number
}

export function orientationOf(statement: Statement, findings: Findings): Orientation | undefined {
  const kind = statement.word('SYSTEM', 'R')
  if (!/^[RC]/.test(kind) || !statement.word('DEFINITION', 'COORDINATES').startsWith('COO'))
    return findings.omit(statement, 'only rectangular and cylindrical axes that are given by points are converted.')
  const system = LocalAxes.of(statement.row(0), kind.startsWith('C'))
  const turn = statement.filled.at(1)
  const normal = (turn?.integer(0, 1) ?? 3) - 1
  if (turn && (normal < 0 || normal > 2)) throw turn.error('turns about axis 1, 2 or 3.')
  const axes = AXES.map((_, k) => vec3(rotateAbout(unitAxis(normal), turn?.real(1, 0) ?? 0, unitAxis(k))))
  return { system, axes, normal }
}
