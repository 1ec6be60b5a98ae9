import { param, type FileValue, type Param, type ParamSpec } from './param'

export interface IncludingFile extends FileValue {
  readonly included: readonly FileValue[]
}

type PathsIn = (bytes: Uint8Array) => string[]

/** A file that may name others, which are embedded with it. `pathsIn` lists those that a file names. */
export function includingFile(
  spec: Parameters<typeof param.file>[0],
  pathsIn: PathsIn,
): Param<IncludingFile> & { readonly pathsIn: PathsIn } {
  return { ...param.file(spec), value: undefined, pathsIn }
}

export const pathsNamedBy = (spec: ParamSpec, bytes: Uint8Array): string[] =>
  'pathsIn' in spec ? (spec.pathsIn as PathsIn)(bytes) : []
