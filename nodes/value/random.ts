import { randomSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { nameParam } from '../../src/graph/named-values'
import { param } from '../../src/graph/param'
import { keepParam } from '../../src/graph/summary'
import { MAX_SUMMARIES } from '../../src/graph/sweep'

const only = (...is: string[]): { param: string; is: string[] } => ({ param: 'distribution', is })
const [bell, uniform] = [only('normal', 'lognormal'), only('uniform')]

export const randomValue = defineNode({
  type: 'value.random',
  title: 'Random values',
  summary: 'Sweeps a parameter over random values. Those of one graph are drawn together, as one sample for each run.',
  source: 'McKay, Beckman and Conover (1979)',
  keywords: 'study, Monte Carlo, Latin hypercube, sample, scatter, uncertainty, seed, statistics, probability',
  inputs: {},
  params: {
    distribution: param.choice({
      default: 'normal',
      options: ['normal', 'lognormal', 'uniform', 'seeds'],
      help: 'A lognormal value is always positive. seeds gives whole numbers for the seed of a random imperfection.',
      main: true,
    }),
    mean: param.number({ default: 1, dimension: 'any', help: 'Of the values themselves.', when: bell }),
    deviation: param.number({
      default: 0.1,
      above: 0,
      dimension: 'any',
      help: 'Their standard deviation.',
      when: bell,
    }),
    from: param.number({ default: 0, dimension: 'any', help: 'The lowest value.', when: uniform }),
    to: param.number({ default: 1, dimension: 'any', help: 'The highest value.', when: uniform }),
    count: param.integer({ default: 20, min: 1, max: MAX_SUMMARIES, help: 'How many samples.', main: true }),
    sampling: param.choice({
      default: 'independent',
      options: ['independent', 'latin-hypercube'],
      help: 'A Latin hypercube draws once from each of count equally likely intervals, which gives means with fewer runs.',
      when: only('normal', 'lognormal', 'uniform'),
    }),
    seed: param.integer({ default: 1, min: 0, max: 9999, help: 'The same seed gives the same values again.' }),
    name: nameParam,
    keep: keepParam,
  },
  output: randomSocket,
  load: () => import('../../src/graph/random-values'),
  run: (_, params, { id, code }) => code.randomValues(params, id),
})
