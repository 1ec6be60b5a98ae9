import type { RodParams } from '../../src/fem/elements/rod/specify'
import { requireIsotropic } from '../../src/fem/materials/material'
import { defineNode } from '../../src/graph/define-node'
import { param, type Param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { AXES } from '../../src/mesh/vec3'
import { sockets } from '../sockets'
import { rod } from './rod'

type RodSpecs = { readonly [Name in keyof RodParams]: Param<RodParams[Name]> }

/** The parameters of element.rod, less some. The natural curvature may vary along the rod. */
function rodParamsBut<Name extends keyof RodParams>(
  ...names: Name[]
): Omit<RodSpecs, Name | 'curvature'> & { curvature: ReturnType<typeof param.formulas> } {
  const kept = Object.entries(rod.params).filter(([name]) => !names.includes(name as Name))
  const curvature = param.formulas({
    title: 'Natural curvature',
    advanced: true,
    default: [0, 0, 0],
    variables: AXES,
    dimension: '1 / length',
    help: 'About axes 1 and 2, and the twist: formulas of the drawn x, y and z.',
  })
  return { ...(Object.fromEntries(kept) as unknown as Omit<RodSpecs, Name | 'curvature'>), curvature }
}

const inputs = { mesh: one(sockets.mesh), material: one(sockets.material) }

export const chebyshevRod = defineNode({
  type: 'element.chebyshev-rod',
  title: 'Chebyshev rod',
  summary: 'The Cosserat rod with one polynomial of high degree on each cell. A smooth rod needs only one cell.',
  keywords: 'spectral, beam, wave',
  source: 'Beretta (1996)',
  inputs,
  params: {
    degree: param.integer({ default: 12, min: 2, max: 128, help: 'Of the polynomials.', main: true }),
    ...rodParamsBut('offset', 'cellsPerMember'),
  },
  output: sockets.part,
  load: () => import('../../src/fem/elements/rod/spectral/specify'),
  run: ({ mesh, material }, params, { id, report, code }) =>
    code.chebyshevPart({ source: id, mesh, material: requireIsotropic(material, 'A rod') }, params, report),
})

export const clothoid = defineNode({
  type: 'element.clothoid',
  title: 'Clothoid',
  summary: 'A rod that neither stretches nor shears, whose curvature is linear along each cell.',
  keywords: 'curl, hair, ribbon, tendril',
  source: 'Casati and Bertails-Descoubes (2013)',
  inputs,
  params: {
    ...rodParamsBut('offset', 'prestress'),
    continuous: param.boolean({
      advanced: true,
      default: true,
      help: 'Whether neighbouring cells share their curvature. Turn it off if a moment acts between them.',
    }),
  },
  output: sockets.part,
  load: () => import('../../src/fem/elements/rod/clothoid/specify'),
  run: ({ mesh, material }, params, { id, report, code }) =>
    code.clothoidPart({ source: id, mesh, material: requireIsotropic(material, 'A rod') }, params, report),
})
