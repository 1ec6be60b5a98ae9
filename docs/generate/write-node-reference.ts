import { writeFileSync } from 'node:fs'
import { nodeReference } from './node-reference'

writeFileSync('docs/nodes.md', nodeReference())
