import type { AcceleratorChoice, Strategy } from '../src/analysis/strategy'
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
import { previewMesh, previewModel, withPlaces } from '../src/preview/model-preview'
import type { LinearMethod } from '../src/solve/linear/method'

function onMesh(subject: Subject, mesh: Mesh | undefined, cells?: readonly number[]): Preview | undefined {
  const shown = mesh ?? subject.gather(sockets.mesh, sockets.mesh).at(0)
  return shown && previewMesh(subject, shown, cells)
}

/** Until there are elements, the mesh stands in for the model. */
function onModel(subject: Subject, own?: Condition): Preview | undefined {
  const conditions = new Set([...(own ? [own] : []), ...subject.gather(sockets.condition, sockets.mesh)])
  return (
    previewModel(subject, subject.gather(sockets.part, sockets.mesh), [...conditions]) ?? onMesh(subject, undefined)
  )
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
  part: defineSocket<Part>('part', (subject) => onMesh(subject, subject.output?.mesh, subject.output?.cells)),
  condition,
  model,
  probe: defineSocket<Probe>('probe', (subject) => withPlaces(subject, onModel(subject))),
  solver: defineSocket<readonly Strategy[]>('solver'),
  accelerator: defineSocket<AcceleratorChoice>('accelerator'),
  linear: defineSocket<LinearMethod>('linear'),
}

/** Not a `model`: it has modes, but no load and no path. */
export const sandwichSocket = defineSocket<Sandwich>('sandwich')
