const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0)

/** Aitken's Δ² for vectors: if the increments shrink by a steady ratio, jump to the sum of that geometric series. */
function extrapolate(cycle) {
  const [before, last] = cycle.slice(-2)
  // A state ends with λ, which has another unit and stays out of scalar products.
  const [a, b] = [before, last].map(({ increment }) => increment.subarray(0, -1))
  const ratio = dot(a, b) / dot(a, a)
  return last.state.map((value, i) => value + last.increment[i] / (1 - ratio))
}

/** @type {import('equipath').NodeModule} */
export default ({ defineNode, param, sockets, cyclic }) => [
  defineNode({
    type: 'accelerator.aitken',
    title: 'Aitken',
    summary: 'Sums the increments as a geometric series.',
    inputs: {},
    params: {
      restart: param.integer({ default: 4, min: 2, help: 'Iterations in a cycle.', main: true }),
    },
    output: sockets.accelerator,
    run: (_, { restart }, { id }) => ({ id, label: 'Aitken', accelerator: cyclic(restart, extrapolate) }),
  }),
]
