/** A number, or a formula that gives one. */
export type Numeric = number | string

export interface Described<Stored> {
  readonly default: Stored
  /** Its name in words, where the words of its key do not serve. */
  readonly title?: string
  /** What it means, in a sentence. */
  readonly help: string
  /** Shown on the node itself, beside the form. Two or three per node. */
  readonly main?: boolean
  /** Rarely changed, so the form folds it away while it has its default. */
  readonly advanced?: boolean
  /** The editor shows it only while another parameter has one of these values. */
  readonly when?: { readonly param: string; readonly is: readonly string[] }
  /** For text that holds formulas: the names that are its own variables, given the node's stored parameters. */
  readonly variablesOf?: (stored: Readonly<Record<string, unknown>>) => readonly string[]
  /** For text that holds ids of nodes, with commas between them. Inside a group they mean the group's own nodes. */
  readonly listsNodes?: boolean
}

export interface Dimensioned {
  /** Such as `length`, `force / area` or `any`. Without one, the parameter is a plain number, and takes no unit. */
  readonly dimension?: string
  /** Where the dimension depends on the node's other parameters. */
  readonly dimensionOf?: (stored: Readonly<Record<string, unknown>>) => string
}

interface Bounds {
  readonly min?: number
  readonly max?: number
  readonly above?: number
  readonly below?: number
}

export type NumberSpec = Described<Numeric> & Dimensioned & Bounds & { readonly integer?: boolean }
export type VectorSpec = Described<readonly Numeric[]> & Dimensioned
export type FormulaSpec<Stored> = Described<Stored> & Dimensioned & { readonly variables: readonly string[] }
export type ChoiceSpec<Stored, Option> = Described<Stored> & { readonly options: readonly Option[] }
export type FileSpec = Described<string> & {
  /** The extensions that the editor's file dialog offers, such as `.csv`. */
  readonly accept: readonly string[]
}

/** `picks` is what a click in the 3D view takes at first. Without it, that is whatever lies under the pointer. */
export type WhereSpec = Described<string> & { readonly picks?: 'node' | 'edge' | 'face' }

export type ParamSpec =
  | ({ readonly kind: 'number' } & NumberSpec)
  | ({ readonly kind: 'vector' } & VectorSpec)
  | ({ readonly kind: 'formula' } & FormulaSpec<Numeric>)
  | ({ readonly kind: 'formulas' } & FormulaSpec<readonly Numeric[]>)
  | ({ readonly kind: 'choice' } & ChoiceSpec<string, string>)
  | ({ readonly kind: 'choices' } & ChoiceSpec<readonly string[], string>)
  | ({ readonly kind: 'boolean' } & Described<boolean>)
  | ({ readonly kind: 'where' } & WhereSpec)
  | ({ readonly kind: 'text' } & Described<string> & Dimensioned)
  | ({ readonly kind: 'file' } & FileSpec)

/** `Value` is what the node's `run` receives, and exists for the type checker alone. */
export type Param<Value = unknown> = ParamSpec & { readonly value?: Value }

/** A function of the declared variables, in their order. `text` is the formula, unless it is a number. */
export type FormulaValue = ((...variables: number[]) => number) & { readonly text?: string }

/** Until a file is chosen, both are empty. */
export interface FileValue {
  readonly name: string
  readonly bytes: Uint8Array
}

/** Whether a parameter has any use, given the node's stored parameters. */
export const isRelevant = ({ when }: ParamSpec, stored: Readonly<Record<string, unknown>>): boolean =>
  !when || when.is.some((option) => option === stored[when.param])

export function dimensionOf(spec: ParamSpec, stored: Readonly<Record<string, unknown>>): string | undefined {
  const declared = spec as Dimensioned
  return declared.dimensionOf?.(stored) ?? declared.dimension
}

/** What the editor calls a parameter. Without a title, `maxIterations` becomes "Max iterations". */
export const paramTitle = (name: string, spec?: ParamSpec): string =>
  spec?.title ?? name.replace(/(?<=[a-z])[A-Z]/g, (c) => ` ${c.toLowerCase()}`).replace(/^./, (c) => c.toUpperCase())

export const param = {
  number: (spec: NumberSpec): Param<number> => ({ kind: 'number', ...spec }),
  integer: (spec: NumberSpec): Param<number> => ({ kind: 'number', integer: true, ...spec }),
  /** As many numbers as its default has. */
  vector: (spec: VectorSpec): Param<readonly number[]> => ({ kind: 'vector', ...spec }),
  formula: (spec: FormulaSpec<Numeric>): Param<FormulaValue> => ({ kind: 'formula', ...spec }),
  /** As many formulas as its default has. */
  formulas: (spec: FormulaSpec<readonly Numeric[]>): Param<readonly FormulaValue[]> => ({ kind: 'formulas', ...spec }),
  choice: <const Option extends string>(spec: ChoiceSpec<NoInfer<Option>, Option>): Param<Option> => ({
    kind: 'choice',
    ...spec,
  }),
  choices: <const Option extends string>(
    spec: ChoiceSpec<readonly NoInfer<Option>[], Option>,
  ): Param<readonly Option[]> => ({ kind: 'choices', ...spec }),
  boolean: (spec: Described<boolean>): Param<boolean> => ({ kind: 'boolean', ...spec }),
  text: (spec: Described<string> & Dimensioned): Param<string> => ({ kind: 'text', ...spec }),
  /** A selection from a mesh, handed on as text: only the mesh knows its groups. */
  where: (spec: WhereSpec): Param<string> => ({ kind: 'where', ...spec }),
  /** Stored as an `EmbeddedFile`, or as a path that the command line embeds before it runs the graph. */
  file: ({ help, accept }: { help: string; accept: string | readonly string[] }): Param<FileValue> => ({
    kind: 'file',
    default: '',
    help,
    accept: [accept].flat(),
  }),
}
