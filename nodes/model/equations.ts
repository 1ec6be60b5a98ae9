import { defineNode } from '../../src/graph/define-node'
import type { Stored } from '../../src/graph/formula-params'
import { multiline } from '../../src/graph/multiline'
import { listText, numberList, readNumberList, splitList } from '../../src/graph/number-list'
import { param } from '../../src/graph/param'
import { sockets } from '../sockets'

const items = (text: string): string[] =>
  text
    .split(/[;\n]/)
    .flatMap(splitList)
    .filter((item) => item !== '')

const inUnknowns = { dimension: 'any', variablesOf: ({ unknowns = 'u' }: Stored) => items(listText(unknowns)) }

const EQUATIONS = {
  ...inUnknowns,
  default: 'u*(1 - u)*(2 - u) - lambda',
  help: "Formulas of them and lambda that must be zero, one per line or with commas. A motion also knows t, and the derivatives u' and u''.",
  main: true,
}

export const equations = defineNode({
  type: 'model.equations',
  title: 'Equations',
  summary:
    'Your own small system R(u, λ) = 0. Each unknown is a probe, and the series come from the formulas themselves.',
  keywords: 'ode, formula',
  inputs: {},
  params: {
    unknowns: numberList({ ...inUnknowns, default: 'u', help: 'Their names, with commas between them.', main: true }),
    equations: { ...numberList(EQUATIONS), ...multiline(EQUATIONS) },
    start: numberList({
      default: '',
      dimension: 'any',
      help: 'Their values at λ = 0, or a guess at them. Empty means zeros.',
    }),
    rates: numberList({
      title: 'Starting rates',
      default: '',
      dimension: 'any',
      advanced: true,
      help: 'For a motion with second derivatives: the first ones at its start. Empty means zeros.',
    }),
    domain: param.text({
      ...inUnknowns,
      default: '',
      help: 'A condition that the path must keep, such as u < 2. Empty means none.',
    }),
  },
  output: sockets.model,
  load: () => import('../../src/fem/systems/typed-equations'),
  run(_, params, { code }) {
    const names = items(params.unknowns)
    const [start, rates] = (['start', 'rates'] as const).map((name) => {
      const values = params[name]?.trim() ? readNumberList(name, params[name]) : names.map(() => 0)
      if (values.length === names.length) return values
      throw new Error(`There are ${names.length} unknowns, so ${name} needs ${names.length} values.`)
    })
    return new code.TypedEquations({ names, equations: items(params.equations), start, rates, domain: params.domain })
  },
})
