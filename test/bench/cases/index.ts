import type { Case } from '../harness/case'
import { LARGE_ROOF, MEDIUM_ROOF } from '../models'
import { anm } from './anm'
import { editing } from './browser'
import { cable } from './cable'
import { cavityFlow } from './cavity'
import { cholesky } from './cholesky'
import { cylinder } from './cylinder'
import { dome, domeOfSprings } from './dome'
import { growth } from './growth'
import { kernel } from './kernel'
import { lu } from './lu'
import { memory } from './memory'
import { million } from './million'
import { mmpe } from './mmpe'
import { panel } from './panel'
import { queue } from './queue'
import { coarseRoof, fineRoof } from './roof'
import { sagFree } from './sag-free'
import { scaling } from './scaling'
import { snap } from './snap'
import { solid } from './solid'
import { threads } from './threads'
import { wake } from './wake'

/** By their names on the command line, in the order of the table. */
export const cases: Readonly<Record<string, Case>> = {
  roof: coarseRoof,
  'roof-fine': fineRoof,
  snap,
  cylinder,
  dome,
  'dome-springs': domeOfSprings,
  panel,
  solid,
  cavity: cavityFlow,
  wake,
  cable,
  'sag-free': sagFree,
  cholesky: cholesky({ cells: MEDIUM_ROOF, repeats: 5, rounds: 5 }),
  'cholesky-large': cholesky({ cells: LARGE_ROOF, repeats: 3, rounds: 1 }),
  lu,
  kernel,
  anm,
  mmpe,
  scaling,
  threads,
  queue,
  browser: editing,
  memory,
  million,
  growth,
}
