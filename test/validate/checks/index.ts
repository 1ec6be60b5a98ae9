import type { Check } from '../trial'
import { buckling, spuriousModes } from './buckling'
import { calculix } from './calculix'
import { catalogue } from './catalogue'
import { coupled } from './coupled'
import { discreteRods } from './discrete-rods'
import { elements } from './elements'
import { invariances } from './invariance'
import { motion } from './motion'
import { notation } from './notation'
import { reactions } from './reactions'
import { smoothRods } from './smooth-rods'
import { softRods } from './soft-rods'
import { solvers } from './solvers'
import { studies } from './studies'
import { tension } from './tension'
import { heating, yielding } from './yielding'

export const checks: readonly Check[] = [
  solvers,
  ...invariances,
  elements,
  buckling,
  spuriousModes,
  reactions,
  tension,
  catalogue,
  notation,
  yielding,
  heating,
  motion,
  calculix,
  ...discreteRods,
  ...smoothRods,
  ...softRods,
  coupled,
  ...studies,
]
