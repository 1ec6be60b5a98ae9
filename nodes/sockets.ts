import type { AcceleratorChoice, IntegratorChoice, Strategy } from '../src/analysis/strategy'
import type { Part } from '../src/fem/elements/part'
import type { Material } from '../src/fem/materials/material'
import type { Condition } from '../src/fem/model/condition'
import { Model } from '../src/fem/model/model'
import type { Solvable } from '../src/fem/model/solvable'
import type { Probe } from '../src/fem/output/probes'
import type { Sandwich } from '../src/fem/systems/sandwich'
import type { Preview } from '../src/graph/preview'
import { defineSocket, type Socket, type Subject } from '../src/graph/socket'
import type { Mesh } from '../src/mesh/mesh'
import { previewMesh, previewModel, withProbes } from '../src/preview/model-preview'
import type { LinearMethod } from '../src/solve/linear/method'

function onMesh(subject: Subject, mesh: Mesh | undefined, cells?: readonly number[]): Preview | undefined {
  const shown = mesh ?? subject.gather(sockets.mesh, sockets.mesh).at(0)
  return shown && previewMesh(subject, shown, cells)
}

/** While its cells are being chosen, the whole mesh is drawn. */
function onPart(subject: Subject<Part>): Preview | undefined {
  const part = subject.editing ? undefined : subject.output
  return onMesh(subject, part?.mesh, part?.cells)
}

/** Until there are elements, the mesh stands in for the model. */
function onModel(subject: Subject, own?: Condition): Preview | undefined {
  const conditions = new Set([...(own ? [own] : []), ...subject.gather(sockets.condition, sockets.mesh)])
  const preview = previewModel(subject, subject.gather(sockets.part, sockets.mesh), [...conditions])
  return withProbes(preview ?? onMesh(subject, undefined), subject.gather(sockets.probe, sockets.probe))
}

const condition: Socket<Condition> = {
  ...defineSocket('condition', (subject) => onModel(subject, subject.output)),
  unwired: 'This is wired to no model, so it does nothing. Wire it to the conditions of a model, or remove it.',
}

const model: Socket<Solvable> = {
  ...defineSocket('model', (subject) => onModel(subject)),
  conditions: (built) =>
    built instanceof Model
      ? built.loading.summaries.map(({ source, ...figures }) => ({ node: source, ...figures }))
      : [],
}

export const sockets = {
  mesh: defineSocket<Mesh>('mesh', (subject) => onMesh(subject, subject.output)),
  material: defineSocket<Material>('material'),
  part: defineSocket<Part>('part', onPart),
  condition,
  model,
  probe: defineSocket<Probe>('probe', (subject) => onModel(subject)),
  solver: defineSocket<readonly Strategy[]>('solver'),
  accelerator: defineSocket<AcceleratorChoice>('accelerator'),
  integrator: defineSocket<IntegratorChoice>('integrator'),
  linear: defineSocket<LinearMethod>('linear'),
}

/** Not a `model`: it has modes, but no load and no path. */
export const sandwichSocket = defineSocket<Sandwich>('sandwich')
