import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { overlaidInputs, plotHeading, requireProbe } from '../../src/graph/plot-request'
import type { Run } from '../../src/graph/result'

const profilesOf = (run: Run): string[] => Object.keys(run.profiles ?? {})

export const profilePlot = defineNode({
  type: 'plot.profile',
  title: 'Profile plot',
  summary: 'Draws what a line probe reads at the last point of each run, such as the velocity across a channel.',
  inputs: overlaidInputs,
  params: {
    profile: param.text({ default: '', help: 'The name of a line probe. Empty means the first.' }),
    along: param.choice({
      default: 'distance',
      options: ['distance', 'x', 'y', 'z'],
      help: 'The horizontal axis: the distance from the start of the line, or a coordinate.',
    }),
    swap: param.boolean({ default: false, help: 'Swaps the axes, as velocity profiles are usually drawn.' }),
  },
  output: plotSocket,
  run(inputs, { profile: wanted, along, swap }, context) {
    const runs = inputs.runs.flat()
    const [first] = runs.flatMap(profilesOf)
    const profile = wanted.trim() || (first ?? '')
    // A run that ended early may lack a profile although the probe is wired.
    const expected = runs.filter((run) => run.status === 'converged' || profilesOf(run).length > 0)
    if (first !== undefined) requireProbe(profile, expected, profilesOf, context)
    else if (expected.length > 0)
      context.report('warning', 'There is no profile to plot. Wire a line probe to the analysis.')
    return { kind: 'profile' as const, ...plotHeading(runs, 'Profile', context, inputs.data), profile, along, swap }
  },
})
