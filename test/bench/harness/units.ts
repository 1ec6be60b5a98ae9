export type Unit = (value: number) => string

export const plain: Unit = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 })
export const count: Unit = (value) => value.toLocaleString('en')
export const times: Unit = (value) => `${plain(value)} ×`
export const faster: Unit = (value) => `${plain(value)} × as fast`
export const percent: Unit = (value) => `${(100 * value).toLocaleString('en', { maximumSignificantDigits: 2 })} %`
export const millions: Unit = (value) => `${plain(value / 1e6)} M`
export const gigaflops: Unit = (value) => `${plain(value / 1e9)} Gflop/s`
export const duration: Unit = (value) => (value < 1 ? `${plain(1000 * value)} ms` : `${plain(value)} s`)
export const bytes: Unit = (value) => (value < 1e9 ? `${plain(value / 1e6)} MB` : `${plain(value / 1e9)} GB`)
