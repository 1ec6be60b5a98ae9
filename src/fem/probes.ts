import { AXES, formatPoint, type Axis, type Vec3 } from '../mesh/vec3'
import type { Loading } from './conditions/condition'
import { locate } from './locate'
import type { Remark } from './model-error'
import { nodesOfElement } from './part'
import type { Site } from './site'
import { COMPONENTS, type Component } from './unknowns'

export interface ProbeOptions {
  /** The id of the graph node, for messages. */
  readonly source: string
  readonly name: string
  readonly scale: number
}

/** A weighted sum over some unknowns, of their values or of the reactions on them. */
export interface Stencil {
  readonly reads: 'values' | 'reactions'
  readonly unknowns: readonly number[]
  readonly weights: readonly number[]
}

/** Something to read off a model, before it meets one. */
export interface Probe extends ProbeOptions {
  locate(site: Site, loading: Loading, report: (remark: Remark) => void): Stencil
}

export function pointProbe(options: ProbeOptions, at: Vec3, quantity: Component): Probe {
  return {
    ...options,
    locate(site, _, report) {
      const { body, element, xi, point, gap, span } = locate(site, at)
      if (gap > span / 4) {
        const text = `${formatPoint(at)} is not on the mesh. The probe reads the nearest point, ${formatPoint(point)}.`
        report({ level: 'warning', text, source: options.source })
      }
      return {
        reads: 'values',
        unknowns: Array.from(nodesOfElement(body, element), (node) =>
          site.unknowns.find(node, COMPONENTS.indexOf(quantity)),
        ),
        weights: body.interpolation.evaluate(xi).values.map((value) => options.scale * value),
      }
    },
  }
}

/** The force on the supports of the selected nodes, which is minus their reaction. */
export function forceProbe(options: ProbeOptions, where: string, axis: Axis): Probe {
  return {
    ...options,
    locate(site, { holds }) {
      const all = site.nodes(where).map((node) => site.unknowns.find(node, AXES.indexOf(axis)))
      const unknowns = all.filter((unknown) => holds.has(unknown))
      if (unknowns.length === 0) {
        throw new Error(
          `No node of "${where}" is held along ${axis}, so no force acts there. Select a support or a wall.`,
        )
      }
      return { reads: 'reactions', unknowns, weights: unknowns.map(() => -options.scale) }
    },
  }
}
