/** The design values of Eurocodes 3, 9 and 2 and of EN 572-1, and typical values for annealed titanium. */
export const SOLIDS = {
  Steel: { young: '210 GPa', poisson: 0.3, density: '7850 kg/m³' },
  'Stainless steel': { young: '200 GPa', poisson: 0.3, density: '7900 kg/m³' },
  Aluminium: { young: '70 GPa', poisson: 0.3, density: '2700 kg/m³' },
  'Concrete C30/37, uncracked': { young: '33 GPa', poisson: 0.2, density: '2400 kg/m³' },
  Glass: { young: '70 GPa', poisson: 0.2, density: '2500 kg/m³' },
  'Titanium Ti-6Al-4V': { young: '114 GPa', poisson: 0.34, density: '4430 kg/m³' },
}

/** At 20 °C and one atmosphere. */
export const FLUIDS = {
  Water: { density: '998.2 kg/m³', viscosity: '1.002 mPa·s' },
  Air: { density: '1.204 kg/m³', viscosity: '0.0181 mPa·s' },
  Glycerol: { density: '1261 kg/m³', viscosity: '1.41 Pa·s' },
}
