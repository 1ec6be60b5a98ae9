export type Family =
  'solid' | 'shell' | 'beam' | 'truss' | 'axial spring' | 'spring' | 'dashpot' | 'mass' | 'coupler' | 'rigid'

const FAMILIES: readonly [RegExp, Family][] = [
  [/^(C3D(4|6|8|10|15|20|27)|(CPS|CPE|CAX)[3468])[RIM]?H?S?$/, 'solid'],
  [/^(S[3468]R?|S[489]R5|STRI(3|65))$/, 'shell'],
  [/^B[23][123]R?H?$/, 'beam'],
  [/^T[23]D[23]H?$/, 'truss'],
  [/^SPRINGA$/, 'axial spring'],
  [/^SPRING[12]$/, 'spring'],
  [/^DASHPOT[A12]$/, 'dashpot'],
  [/^MASS$/, 'mass'],
  [/^DCOUP3D$/, 'coupler'],
  [/^(R3D[34]|R2D2|RB[23]D2|RAX2)$/, 'rigid'],
]

const known = new Map<string, Family | undefined>()

/** Nothing for an element that has no counterpart. */
export function familyOf({ typeName }: { readonly typeName: string }): Family | undefined {
  if (known.size > 1000) known.clear()
  if (!known.has(typeName)) known.set(typeName, FAMILIES.find(([pattern]) => pattern.test(typeName))?.[1])
  return known.get(typeName)
}

/** Whether its nodes stay in the x–y plane. */
export const isPlanar = (typeName: string): boolean => /^(CP|CAX|B2|T2)/.test(typeName)

/** A beam of two nodes that bends between them. */
export const isCubic = (typeName: string): boolean => /^B[23]3/.test(typeName)

const PLANES: Readonly<Record<string, string>> = { CPS: 'stress', CPE: 'strain', CAX: 'axisymmetric' }

/**
 * The parameters of `element.solid` that make it this element. One Gauss point needs a made-up stiffness against
 * hourglass modes, so incompatible modes take its place.
 */
export function solidParams(typeName: string, isAbaqus: boolean): Readonly<Record<string, string | undefined>> {
  const [isLinear, isReduced] = [/^(C3D[468]|C[PA].[34])/.test(typeName), /\dR/.test(typeName)]
  const isIncompatible = isLinear && (isReduced || /\dI/.test(typeName))
  // Abaqus takes the mean change of volume in its plain bricks and quadrilaterals of first order.
  const isProjected = /H|\dM/.test(typeName) || (isAbaqus && /^(C3D8|CPE4|CAX4)$/.test(typeName))
  return {
    plane: PLANES[typeName.slice(0, 3)],
    order: isIncompatible ? 'incompatible' : isLinear ? 'linear' : undefined,
    integration: isReduced && !isLinear ? 'reduced' : undefined,
    dilatation: isProjected ? 'projected' : isIncompatible ? undefined : 'pointwise',
  }
}
