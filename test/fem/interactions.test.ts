import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { ContactBarrier } from '../../src/fem/interactions/contact/barrier'
import { amongEdges } from '../../src/fem/interactions/contact/candidates'
import { gripOf } from '../../src/fem/interactions/contact/friction'
import { densePattern, mobilityOf } from '../../src/fem/interactions/fluid/mobility'
import { pushRotation, velocityOf } from '../../src/fem/interactions/velocity'
import { cubicSpline } from '../../src/fem/loads/actuation'
import { createDirectSolver } from '../../src/linalg/direct-solver'
import { addProduct, patternOf, zeroMatrix } from '../../src/linalg/sparse'
import { Widening } from '../../src/linalg/widening'
import { boxPairs } from '../../src/mesh/box-pairs'
import { add, cross, subtract, times } from '../../src/mesh/vec3'
import { expectWithin } from '../support/analysis'
import { randomSource, randomVector } from '../support/random'

const forSeeds = (check, numRuns = 30) => fc.assert(fc.property(fc.nat(1e6), check), { seed: 20, numRuns })

/** Rods of radius 0.1 through these points, whose unknowns are numbered in turn. */
function barrierOf(...rods) {
  let node = 0
  const edges = rods.flatMap((points) => {
    const nodes = points.map((point) => ({
      point,
      motion: [0, 1, 2].map((c) => 3 * node + c),
      rotation: [],
      node: node++,
    }))
    return nodes.slice(1).map((end, k) => ({
      source: String(rods.indexOf(points)),
      nodes: [nodes[k], end],
      radius: 0.1,
      length: Math.hypot(...subtract(end.point, nodes[k].point)),
    }))
  })
  return {
    size: 3 * node,
    barrier: new ContactBarrier(
      amongEdges(edges, (a, b) => a.source === b.source),
      () => 1,
    ),
  }
}

function forcesOf(barrier, at) {
  const forces = new Float64Array(at.length)
  barrier.addForces(at, forces)
  return forces
}

describe('contact', () => {
  it('presses crossed rods with E δ², wherever their edges end', () =>
    forSeeds((seed) => {
      const [random, depth] = [randomSource(seed), 1e-4]
      const [a, b] = [0.01 * random(), 0.01 * random()]
      const { barrier, size } = barrierOf(
        [-1, a, 1].map((x) => [x, 0, 0]),
        [-1, b, 1].map((y) => [0, y, 0.2 - depth]),
      )
      const forces = forcesOf(barrier, new Float64Array(size))
      expectWithin(forces[2] + forces[5] + forces[8], depth ** 2, 2e-3)
      expect(Math.abs(forces[0] + forces[3] + forces[6])).toBeLessThan(1e-5 * depth ** 2)
    }))

  it('has forces and a stiffness that are the derivatives of its energy, at any angle', () =>
    forSeeds((seed) => {
      const random = randomSource(seed)
      const angle = random() ** 3 * Math.PI
      const along = [Math.cos(angle), Math.sin(angle), 0]
      const { barrier, size } = barrierOf(
        [-1, 0.2 * random(), 1].map((x) => [x, 0, 0]),
        [-0.7, 0.2 * random(), 0.6].map((s) => add(times(along, s), [0, 0, 0.18])),
      )
      const [at, change, h] = [randomVector(size, seed, 0.005), randomVector(size, seed + 1), 1e-6]
      const [before, after] = [-h, h].map((step) => at.map((value, i) => value + step * change[i]))
      const forces = forcesOf(barrier, at)
      const work = forces.reduce((sum, force, i) => sum + force * change[i], 0)
      const slope = (barrier.energyAt(after) - barrier.energyAt(before)) / (2 * h)
      expect(Math.abs(slope - work)).toBeLessThan(1e-3 * Math.hypot(...forces))

      const product = new Float64Array(size)
      for (const { unknowns, matrix } of barrier.stiffnessAt(at))
        matrix.forEach((entry, k) => (product[unknowns[Math.floor(k / 12)]] += entry * change[unknowns[k % 12]]))
      const [low, high] = [before, after].map((each) => forcesOf(barrier, each))
      const misses = product.map((value, i) => value - (high[i] - low[i]) / (2 * h))
      expect(Math.hypot(...misses)).toBeLessThan(5e-3 * Math.hypot(...product))
    }))

  it('sees a rod that jumps through another, and not one that passes its end', () => {
    const { barrier, size } = barrierOf(
      [
        [-1, 0, 0],
        [1, 0, 0],
      ],
      [
        [0, -1, 5],
        [0, 1, 5],
      ],
    )
    const moved = (x, z) => Float64Array.from({ length: size }, (_, i) => (i < 6 ? 0 : [x, 0, z][i % 3]))
    expect(barrier.obstruction(moved(0, 0), moved(0, -10))).toMatch(/would pass into each other/)
    expect(barrier.obstruction(moved(1.3, 0), moved(1.3, -10))).toBeUndefined()
  })

  it('finds the pairs of boxes that comparing all would', () =>
    forSeeds((seed) => {
      const random = randomSource(seed)
      const boxes = Array.from({ length: 60 }, () => {
        const low = [random(), random(), random()]
        return [...low, ...low.map((x) => x + 0.05 + random() ** 8)]
      })
      const meet = (a, b) => [0, 1, 2].every((c) => a[c] <= b[c + 3] && b[c] <= a[c + 3])
      const all = boxes.flatMap((a, i) => boxes.flatMap((b, j) => (i < j && meet(a, b) ? [[i, j]] : [])))
      expect(boxPairs(Float64Array.from(boxes.flat()))).toEqual(all)
    }))

  it('has the smoothed law of friction, and its derivative', () =>
    forSeeds((seed) => {
      const [slip, change] = [[...randomVector(3, seed)], [...randomVector(3, seed + 1, 1e-7)]]
      const [grip, u] = [gripOf(slip, 1), Math.min(1, Math.hypot(...slip))]
      expect(Math.hypot(...grip.direction)).toBeCloseTo(2 * u - u * u, 12)
      const moved = subtract(gripOf(add(slip, change), 1).direction, grip.direction)
      expect(Math.hypot(...subtract(moved, grip.change(change)))).toBeLessThan(1e-12)
    }))

  it('adds blocks to a matrix wherever they fall', () => {
    const base = patternOf(12, [{ width: 2, unknowns: Int32Array.of(0, 1, 4, 5) }])
    const [widening, matrix] = [new Widening(base), zeroMatrix(base, false)]
    matrix.lower.fill(2)
    matrix.upper.fill(2)
    forSeeds((seed) => {
      const unknowns = Array.from(randomVector(3, seed), (x) => Math.floor(6 * x + 6))
      const block = { unknowns, rows: [0, 1, 2], weights: [1, 2, 3], matrix: randomVector(9, seed + 1) }
      const [x, found, expected] = [randomVector(12, seed + 2), new Float64Array(12), new Float64Array(12)]
      addProduct(widening.sum(matrix, [block]), x, found)
      addProduct(matrix, x, expected)
      block.matrix.forEach((entry, k) => {
        const [i, j] = [Math.floor(k / 3), k % 3]
        expected[unknowns[i]] += (i + 1) * (j + 1) * entry * x[unknowns[j]]
      })
      found.forEach((value, i) => expect(value).toBeCloseTo(expected[i], 12))
    })
  })
})

describe('Stokeslets', () => {
  it('give a sphere the drag of test M2', () => {
    const blobs = Array.from({ length: 200 }, (_, i) => {
      const [z, angle] = [1 - (2 * i + 1) / 200, i * Math.PI * (3 - Math.sqrt(5))]
      return { place: [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z], width: 0.1 }
    })
    const forces = Float64Array.from({ length: 600 }, (_, k) => Number(k % 3 === 2))
    createDirectSolver()
      .factorize(mobilityOf(blobs, 1, densePattern(600)))
      .solve(forces)
    expectWithin(
      forces.reduce((sum, force, k) => sum + (k % 3 === 2 ? force : 0), 0),
      1.00648 * 6 * Math.PI,
      1e-5,
    )
  })

  it('spin the fluid with half the curl of its velocity', () =>
    forSeeds((seed) => {
      const [place, load, h] = [[...randomVector(3, seed)], randomVector(6, seed + 1), 1e-5]
      const flowAt = (point) => {
        const [blobs, flow] = [[[0, 0, 0], point].map((each) => ({ place: each, width: 0.4 })), new Float64Array(12)]
        addProduct(mobilityOf(blobs, 1, densePattern(12)), Float64Array.of(...load, 0, 0, 0, 0, 0, 0), flow)
        return [...flow.slice(6)]
      }
      const curl = [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ]
        .map((e) => cross(e, subtract(flowAt(add(place, times(e, h))), flowAt(add(place, times(e, -h))))))
        .reduce(add)
      flowAt(place)
        .slice(3)
        .forEach((spin, c) => expect(spin).toBeCloseTo(curl[c] / (4 * h), 7))
    }))

  it('see the spin and the curvature of test M1', () => {
    const rotationAt = (s, t) => {
      const angle = Math.hypot(s, t, s * t)
      return Float64Array.of(Math.cos(angle / 2) - 1, ...times([s, t, s * t], Math.sin(angle / 2) / angle))
    }
    // In the section's axes a rate is minus that in space of the inverse rotation.
    const inverse = (s, t) => rotationAt(s, t).map((value, c) => (c ? -value : value))
    const rateAlong = (ds, dt) => {
      const [velocity, before] = [{ unknowns: [0, 1, 2, 3], columns: [] }, inverse(1 - ds, 2 - dt)]
      pushRotation(velocity.columns, { rotation: velocity.unknowns }, inverse(1, 2), -1)
      return velocityOf(
        velocity,
        inverse(1 + ds, 2 + dt).map((value, c) => (value - before[c]) / 2e-6),
      )
    }
    const expected = [-0.307979, 1.058844, 1.595145, 0.423538, 1.115226, 0.673005]
    ;[...rateAlong(1e-6, 0), ...rateAlong(0, 1e-6)].forEach((value, k) => expect(value).toBeCloseTo(expected[k], 5))
  })
})

it('gives a muscle the B-spline that is a line when its coefficients lie at the Greville points', () =>
  forSeeds((seed) => {
    const s = (seed % 101) / 100
    expect(cubicSpline([0, 1 / 9, 1 / 3, 2 / 3, 8 / 9, 1], s)).toBeCloseTo(s, 12)
  }))
