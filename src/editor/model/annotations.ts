import type { Annotation, Frame, Graph } from '../../graph/graph'
import type { Box } from './box'
import { unusedId } from './edits'

export type AnnotationKind = 'note' | 'frame'

export const annotationsOf = ({ frames = [], notes = [] }: Graph): Annotation[] => [...frames, ...notes]

export const boxOf = ({ position: [x, y], size: [width, height] }: Annotation): Box => ({ x, y, width, height })

export const freeAnnotationId = (graph: Graph, kind: AnnotationKind): string =>
  unusedId(kind, new Set(annotationsOf(graph).map(({ id }) => id)))

export function addAnnotation(graph: Graph, kind: AnnotationKind, annotation: Frame): Graph {
  return { ...graph, [`${kind}s`]: [...(graph[`${kind}s`] ?? []), annotation] }
}

/** Changes notes and frames alike. Those for which `change` gives nothing are removed. */
export function mapAnnotations(graph: Graph, change: (annotation: Annotation) => Annotation | undefined): Graph {
  const changed = (list?: readonly Annotation[]): Annotation[] | undefined =>
    list?.flatMap((each) => change(each) ?? [])
  return { ...graph, notes: changed(graph.notes), frames: changed(graph.frames) }
}

export function updateAnnotation(graph: Graph, id: string, change: Partial<Omit<Annotation, 'id'>>): Graph {
  return mapAnnotations(graph, (each) => (each.id === id ? { ...each, ...change } : each))
}
