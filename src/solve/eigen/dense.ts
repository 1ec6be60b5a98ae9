import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import type { Tangent } from '../tangent'
import { withSteadySign } from './inertia'
import type { StabilityTest } from './stability-test'

function spectrumOf({ state, linearization }: Tangent): EigenvalueDecomposition {
  const columns = Array.from({ length: state.length - 1 }, (_, j) => {
    const column = new Float64Array(state.length)
    linearization.addProduct(column.with(j, 1), column)
    return [...column.subarray(0, -1)]
  })
  return new EigenvalueDecomposition(new Matrix(columns).transpose())
}

/** For a small system with no potential, read as u̇ + R = 0: all eigenvalues of its Jacobian. */
export const denseTest = (): StabilityTest => ({
  unstable: (at) => spectrumOf(at).realEigenvalues.filter((value) => value < 0).length,
  margin: (at) => Math.min(...spectrumOf(at).realEigenvalues.map(Math.abs)),
  neutralModes(at, count) {
    const { realEigenvalues: re, imaginaryEigenvalues: im, eigenvectorMatrix } = spectrumOf(at)
    const vector = (k: number): Float64Array => Float64Array.from([...eigenvectorMatrix.getColumn(k), 0])
    const nearest = [...re.keys()].sort((a, b) => Math.abs(re[a]) - Math.abs(re[b])).slice(0, count)
    return nearest
      .filter((k) => im[k] >= 0)
      .map((k) =>
        im[k] === 0
          ? { shape: withSteadySign(vector(k)) }
          : { shape: vector(k), quadrature: vector(k + 1), omega: im[k] },
      )
  },
})
