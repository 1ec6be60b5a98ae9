import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { expect, it } from 'vitest'
import { prescribe } from '../../src/fem/constraints/supports'
import { dktPart } from '../../src/fem/elements/dkt/dkt'
import { pointLoad } from '../../src/fem/loads/loads'
import { Model } from '../../src/fem/model/model'
import { cylinderMesh } from '../../src/mesh/generate/cylinder'
import { anm } from '../../src/solve/continuation/anm'
import { followPath } from '../../src/solve/continuation/follow'
import { inertiaTest } from '../../src/solve/eigen/inertia'
import { direct } from '../../src/solve/linear/method'
import { Workspace } from '../../src/solve/workspace'

it.each([12.7, 6.35])(
  'the whole roof of thickness %d has the unstable modes that dense eigenvalues give',
  (thickness) => {
    const mesh = cylinderMesh({ radius: 2540, length: 508, angleFrom: -5.73, angleTo: 5.73, nAround: 6, nAlong: 4 })
    const material = { kind: 'elastic', young: 3102.75, poisson: 0.3, density: 0 }
    const { problem } = new Model(
      'model',
      [dktPart({ source: 'shell', mesh, where: 'all', material, thickness })],
      [
        prescribe('hinges', 'from or to', ['ux', 'uy', 'uz'], 0),
        pointLoad({ source: 'force', where: 'near(0, 254, 2540)', scaled: true }, [0, 0, -1000]),
      ],
    )
    const eigenvaluesAt = (state) => {
      const { addProduct } = problem.linearize(state)
      const columns = Array.from({ length: problem.size }, (_, j) => {
        const column = new Float64Array(state.length)
        addProduct(column.with(j, 1), column)
        return [...column.subarray(0, -1)]
      })
      const free = [...columns.keys()].filter((j) => columns[j][j] !== 0)
      return new EigenvalueDecomposition(new Matrix(columns).selection(free, free), { assumeSymmetric: true })
        .realEigenvalues
    }
    const goal = { name: 'λ', measure: { value: (z) => z.at(-1), rate: (z) => z.at(-1) }, target: 3 }
    const method = anm({ order: 20, tolerance: 1e-9, representation: 'pade' })
    const options = { goal, control: 'arc-length', maxSteps: 100, stability: inertiaTest }
    const points = [
      ...followPath(new Workspace(problem, direct), method, new Float64Array(problem.size + 1), options),
    ].flatMap(({ waypoints }) => [...waypoints])
    const softest = eigenvaluesAt(new Float64Array(problem.size + 1))[0]

    expect(points.filter(({ critical }) => critical?.kind === 'bifurcation').length).toBeGreaterThanOrEqual(2)
    for (const { state, unstable, critical } of points.filter(({ critical }, k) => critical || k % 5 === 0)) {
      const eigenvalues = eigenvaluesAt(state)
      if (critical) expect(Math.min(...eigenvalues.map(Math.abs))).toBeLessThan(1e-4 * softest)
      else expect(eigenvalues.filter((value) => value < 0)).toHaveLength(unstable)
    }
  },
)
