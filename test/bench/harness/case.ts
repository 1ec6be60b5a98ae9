import type { Row } from './row'

export interface Peer {
  readonly name: string
  /** What to install on Debian. */
  readonly packages: string
  isInstalled(): Promise<boolean>
}

export interface Case {
  readonly peer?: Peer
  /** Unless the command line says otherwise. Slow cases have fewer. */
  readonly repeats: number
  measure(repeats: number): Promise<Row[]>
}

export async function repeat<Sample>(count: number, take: () => Promise<Sample>): Promise<Sample[]> {
  const samples: Sample[] = []
  while (samples.length < count) samples.push(await take())
  return samples
}

/** The two sides alternate, so that a drift in the machine's speed falls on both. */
export const inTurn = <A, B>(count: number, ours: () => Promise<A>, theirs: () => Promise<B>): Promise<[A, B][]> =>
  repeat(count, async () => [await ours(), await theirs()])
