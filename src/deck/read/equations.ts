import { times, unitAxis, type Vec3 } from '../../mesh/vec3'
import type { Conversion } from './conversion'
import type { Placed } from './findings'
import { groupsBy, tableOf } from './graph-builder'
import type { Statement } from './statement'

/** A component, from 0 to 5, of a node's motion in global axes. */
export interface Term {
  readonly node: number
  readonly component: number
  readonly factor: number
}

/** The displacement of a node along a vector, or its rotation about it. */
export const along = (node: number, vector: Vec3, turns: boolean = false): Term[] =>
  vector.flatMap((factor, k) => (factor === 0 ? [] : { node, component: k + (turns ? 3 : 0), factor }))

/** Gathers linear equations and the springs that they stretch, as tables. */
export class Equations {
  private readonly all: { terms: readonly Term[]; stiffness: number; source: Placed }[] = []

  constructor(private readonly conversion: Conversion) {}

  /** Without a `stiffness` the sum is zero. */
  add(source: Placed, terms: readonly Term[], stiffness: number = 0): void {
    for (const { node, component } of terms) {
      this.conversion.structure.use(node, component)
      this.conversion.structure.seams.add(node)
    }
    this.all.push({ terms, stiffness, source })
  }

  /** *EQUATION. Sets of nodes give one equation for each place in them, and a single node goes into all. */
  read(statement: Statement): void {
    const { structure, transforms, findings } = this.conversion
    if (statement.flag('REMOVE'))
      return findings.omit(statement, 'an equation holds in all steps, and cannot be removed.')
    const rows = statement.filled
    for (let next = 0; next < rows.length;) {
      const head = rows[next++]
      const given: { nodes: number[]; dof: number; factor: number }[] = []
      while (given.length < head.integer(0)) {
        const row = rows.at(next++)
        if (!row) throw head.error(`needs ${head.integer(0)} terms, but has ${given.length}.`)
        for (let k = 0; k < row.fields.length; k += 3)
          given.push({ nodes: row.nodes(k), dof: row.integer(k + 1), factor: row.real(k + 2, 0) })
      }
      const count = given.at(0)?.nodes.length ?? 0
      if (given.length !== head.integer(0) || head.fields.length > 1)
        throw head.error('needs a line with the number of terms, and then just so many terms.')
      if (given.some(({ nodes }) => nodes.length !== count && nodes.length !== 1))
        throw head.error('needs sets of the same size, or single nodes.')
      if (given.some(({ dof }) => dof < 1 || dof > 6)) {
        if (!given.every(({ dof }) => dof === 0 || dof === 11))
          findings.omit(head, 'only the degrees of freedom 1 to 6 are converted.')
        continue
      }
      statement.names.count(count * given.length)
      for (let k = 0; k < count; k++) {
        const terms = given.flatMap(({ nodes, dof, factor }) => {
          const own = nodes[k] ?? nodes[0]
          const [node, component] = structure.motionOf(own, dof)
          const vector = transforms.at(own).toGlobal(times(unitAxis(component % 3), factor), structure.pointOf(own))
          return along(node, vector, component >= 3)
        })
        this.add(head, terms)
      }
    }
  }

  /** The ids of their nodes. It must be known by now which nodes turn. */
  addNodes(): string[] {
    const { structure, findings, graph } = this.conversion
    const fitting = this.all.flatMap(({ terms: all, source, stiffness }) => {
      const terms = all.filter(({ node, component }) => !structure.isOutOfPlane(node, component))
      if (terms.every(({ node, component }) => structure.has(node, component)))
        return terms.length > 0 ? { terms, stiffness } : []
      return findings.omit(source, 'it has the rotation of a node that has none.') ?? []
    })
    return groupsBy(fitting, ({ stiffness }) => stiffness).map((equations) => {
      const [{ stiffness }] = equations
      const rows = equations.flatMap(({ terms }, k) =>
        terms.map(({ node, component, factor }) => [k + 1, structure.labelOf(node), component + 1, factor]),
      )
      const label = stiffness > 0 ? 'Springs' : undefined
      return graph.add('condition.equations', { table: tableOf(rows), stiffness: stiffness || undefined }, { label })
    })
  }
}
