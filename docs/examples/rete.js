import { EquipathPlugin } from 'equipath/rete'
import { readFileSync } from 'node:fs'
import { ClassicPreset, NodeEditor } from 'rete'

const editor = new NodeEditor()
const equipath = new EquipathPlugin({ onRefused: (reason) => console.error(reason) })
editor.use(equipath)

await equipath.load(readFileSync(new URL(import.meta.resolve('equipath/graphs/thin-roof.json')), 'utf8'))
const hpp = equipath.createNode('solver.hpp', { order: 8 })
await editor.addNode(hpp)
await editor.addConnection(new ClassicPreset.Connection(hpp, 'solver', editor.getNode('path'), 'solvers'))
// Refused: a solver is no probe.
await editor.addConnection(new ClassicPreset.Connection(hpp, 'solver', editor.getNode('path'), 'probes'))

for (const run of (await equipath.run()).runs) console.log(run.label, run.events[0].lambda)
