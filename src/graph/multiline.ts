import { param, type Param, type ParamSpec } from './param'

/** Text in which line breaks matter. */
export function multiline(spec: Parameters<typeof param.text>[0]): Param<string> & { readonly multiline: true } {
  return { ...param.text(spec), multiline: true }
}

export const isMultiline = (spec: ParamSpec): boolean => 'multiline' in spec
