/** The design values of Eurocodes 3, 9 and 2 and of EN 572-1, and typical values for annealed titanium. Expansions are per kelvin. */
export const SOLIDS = {
  Steel: { young: '210 GPa', poisson: 0.3, density: '7850 kg/m³', expansion: 1.2e-5 },
  'Stainless steel': { young: '200 GPa', poisson: 0.3, density: '7900 kg/m³', expansion: 1.6e-5 },
  Aluminium: { young: '70 GPa', poisson: 0.3, density: '2700 kg/m³', expansion: 2.3e-5 },
  'Concrete C30/37, uncracked': { young: '33 GPa', poisson: 0.2, density: '2400 kg/m³', expansion: 1e-5 },
  Glass: { young: '70 GPa', poisson: 0.2, density: '2500 kg/m³', expansion: 9e-6 },
  'Titanium Ti-6Al-4V': { young: '114 GPa', poisson: 0.34, density: '4430 kg/m³', expansion: 8.6e-6 },
}

/** The nominal yield stresses of EN 10025-2, EN 1993-1-4 and EN 1999-1-1, for thin plates. */
export const METALS = {
  'Steel S235': { ...SOLIDS.Steel, yield: '235 MPa' },
  'Steel S355': { ...SOLIDS.Steel, yield: '355 MPa' },
  'Stainless steel 1.4301': { ...SOLIDS['Stainless steel'], yield: '210 MPa' },
  'Aluminium 6061-T6': { ...SOLIDS.Aluminium, yield: '240 MPa' },
}

/** At 20 °C and one atmosphere. */
export const FLUIDS = {
  Water: { density: '998.2 kg/m³', viscosity: '1.002 mPa·s' },
  Air: { density: '1.204 kg/m³', viscosity: '0.0181 mPa·s' },
  Glycerol: { density: '1261 kg/m³', viscosity: '1.41 Pa·s' },
}
