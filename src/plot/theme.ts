export interface PlotTheme {
  readonly background: string
  readonly text: string
  readonly muted: string
  readonly grid: string
  readonly failure: string
  /**
   * After Okabe and Ito's palette, which colour-blind readers can tell apart, with three more. With the seven
   * symbols, that gives seventy runs a look of their own.
   */
  readonly series: readonly string[]
}

export const LIGHT: PlotTheme = {
  background: '#ffffff',
  text: '#1b2330',
  muted: '#5b6677',
  grid: '#e8ebf0',
  failure: '#c22a2a',
  series: [
    '#0072b2',
    '#e69f00',
    '#009e73',
    '#cc79a7',
    '#d55e00',
    '#56b4e9',
    '#333333',
    '#7e57c2',
    '#8c6d31',
    '#8aa800',
  ],
}

export const DARK: PlotTheme = {
  background: '#1b2029',
  text: '#e6eaf0',
  muted: '#9aa5b5',
  grid: '#2b323e',
  failure: '#ff8580',
  series: [
    '#56b4e9',
    '#e69f00',
    '#1fbf92',
    '#cc79a7',
    '#f0742a',
    '#f0e442',
    '#dddddd',
    '#a78bfa',
    '#c49a6c',
    '#9ccc3c',
  ],
}

export const runColour = (theme: PlotTheme, index: number): string => theme.series[index % theme.series.length]

/** Viridis, by Smith and van der Walt: even in lightness, and legible with any colour blindness. */
// prettier-ignore
export const VIRIDIS = ['#440154', '#472d7b', '#3b528b', '#2c728e', '#21918c', '#28ae80', '#5ec962', '#addc30', '#fde725']
