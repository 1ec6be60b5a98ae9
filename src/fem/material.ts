export interface Elastic {
  readonly kind: 'elastic'
  readonly young: number
  readonly poisson: number
  readonly density: number
}

export interface Fluid {
  readonly kind: 'fluid'
  readonly density: number
  /** Dynamic. */
  readonly viscosity: number
}

export type Material = Elastic | Fluid

/** Relates (σxx, σyy, σxy) to (εxx, εyy, 2εxy). Row by row. */
export function planeStress({ young, poisson }: Elastic): number[] {
  const c = young / (1 - poisson ** 2)
  return [c, c * poisson, 0, c * poisson, c, 0, 0, 0, (c * (1 - poisson)) / 2]
}
