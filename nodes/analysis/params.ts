import { param } from '../../src/graph/param'
import { any, many, one } from '../../src/graph/socket'
import { sockets } from '../sockets'

export const studyInputs = { model: one(sockets.model), solvers: many(sockets.solver), probes: any(sockets.probe) }

export const goalParams = {
  until: param.text({
    default: 'lambda',
    help: 'What the target is a value of: lambda, or a probe’s name.',
    main: true,
  }),
  target: param.number({
    default: 1,
    dimension: 'any',
    help: 'The analysis ends exactly where this value is first reached.',
    main: true,
  }),
}

export const pathParams = {
  ...goalParams,
  control: param.choice({
    default: 'arc-length',
    options: ['arc-length', 'load'],
    help: 'Arc-length control passes limit points and snap-backs. Load control stops at the first limit point.',
  }),
  reverse: param.boolean({
    advanced: true,
    default: false,
    help: 'Whether to set off away from the target, or against the load.',
  }),
  maxSteps: param.integer({
    advanced: true,
    default: 500,
    min: 1,
    max: 100_000,
    help: 'A run that needs more steps has failed.',
  }),
}

export const modeCount = param.integer({
  title: 'Number of modes',
  default: 4,
  min: 1,
  max: 100,
  help: 'How many of the lowest modes to find.',
  main: true,
})
