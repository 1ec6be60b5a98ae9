import type { NodeDefinition } from '../src/graph/define-node'
import { andersonAccelerator } from './accelerator/anderson'
import { epsilonAccelerator } from './accelerator/epsilon'
import { mmpeAccelerator } from './accelerator/mmpe'
import { mpeAccelerator } from './accelerator/mpe'
import { plain } from './accelerator/none'
import { padeAccelerator } from './accelerator/pade'
import { rreAccelerator } from './accelerator/rre'
import { branchesAnalysis } from './analysis/branches'
import { bucklingAnalysis } from './analysis/buckling'
import { correctAnalysis } from './analysis/correct'
import { dampedModesAnalysis } from './analysis/damped-modes'
import { hopfAnalysis } from './analysis/hopf'
import { indicatorAnalysis } from './analysis/indicator'
import { linearAnalysis } from './analysis/linear'
import { pathAnalysis } from './analysis/path'
import { shooting } from './analysis/shooting'
import { stepAnalysis } from './analysis/step'
import { transientAnalysis } from './analysis/transient'
import { vibrationAnalysis } from './analysis/vibration'
import { bond } from './condition/bond'
import { contactPlane } from './condition/contact'
import { coupling } from './condition/coupling'
import { damping } from './condition/damping'
import { damper, dashpot } from './condition/dashpot'
import { displacement } from './condition/displacement'
import { displacementTable } from './condition/displacement-table'
import { drag, stokeslets } from './condition/drag'
import { nodeEquations } from './condition/equations'
import { elasticFoundation } from './condition/foundation'
import { hinge } from './condition/hinge'
import { initialVelocity } from './condition/initial-velocity'
import { mass } from './condition/mass'
import { mount } from './condition/mount'
import { freePoints } from './condition/points'
import { rigid } from './condition/rigid'
import { ball, obstacle, rodContact } from './condition/rod-contact'
import { spring } from './condition/spring'
import { support } from './condition/support'
import { symmetryPlane } from './condition/symmetry'
import { tie } from './condition/tie'
import { inlet } from './condition/velocity'
import { noSlip } from './condition/wall'
import { dataTable } from './data/table'
import { bilayer } from './element/bilayer'
import { discreteRod } from './element/discrete-rod'
import { dkt } from './element/dkt'
import { hex27 } from './element/hex27'
import { q9 } from './element/q9'
import { rod } from './element/rod'
import { segmentRod } from './element/segment-rod'
import { shell } from './element/shell'
import { chebyshevRod, clothoid } from './element/smooth-rods'
import { solid } from './element/solid'
import { axialSpring } from './element/spring'
import { truss } from './element/truss'
import { centralDifference, rungeKutta } from './integrator/explicit'
import { bdf2, generalizedAlpha, implicitEuler } from './integrator/implicit'
import { projection } from './integrator/projection'
import { conjugateGradientSolver } from './linear/conjugate-gradients'
import { directSolver } from './linear/direct'
import { reducedBasisSolver } from './linear/reduced-basis'
import { substructureSolver } from './linear/substructures'
import { muscle, swelling } from './load/actuation'
import { bodyLoad } from './load/body'
import { centrifugal } from './load/centrifugal'
import { edgeForce } from './load/edge'
import { gravityLoad } from './load/gravity'
import { loadHistory, shaking } from './load/history'
import { pointForce } from './load/point'
import { pressureLoad } from './load/pressure'
import { surfaceForce } from './load/surface'
import { loadTable } from './load/table'
import { temperature } from './load/temperature'
import { temperatureTable } from './load/temperature-table'
import { anisotropic } from './material/anisotropic'
import { elastic } from './material/elastic'
import { fluid } from './material/fluid'
import { laminateMaterial } from './material/laminate'
import { orthotropic } from './material/orthotropic'
import { plastic } from './material/plastic'
import { rubber } from './material/rubber'
import { box } from './mesh/box'
import { channel } from './mesh/channel'
import { curve } from './mesh/curve'
import { cylinder } from './mesh/cylinder'
import { expansion } from './mesh/expansion'
import { imperfection } from './mesh/imperfection'
import { meshImport } from './mesh/import'
import { linearPattern } from './mesh/linear-pattern'
import { lines } from './mesh/lines'
import { merge } from './mesh/merge'
import { mirror } from './mesh/mirror'
import { modeImperfection } from './mesh/mode-imperfection'
import { randomImperfection } from './mesh/random-imperfection'
import { outline } from './mesh/outline'
import { polarPattern } from './mesh/polar-pattern'
import { rectangle } from './mesh/rectangle'
import { refine } from './mesh/refine'
import { step } from './mesh/step'
import { surface } from './mesh/surface'
import { transform } from './mesh/transform'
import { trim } from './mesh/trim'
import { assemble } from './model/assemble'
import { column } from './model/column'
import { equations } from './model/equations'
import { modelImperfection } from './model/imperfection'
import { sagFree } from './model/sag-free'
import { sandwich } from './model/sandwich'
import { stage } from './model/stage'
import { diagramPlot } from './plot/diagram'
import { energyPlot } from './plot/energy'
import { historyPlot } from './plot/history'
import { hopfPlot } from './plot/hopf'
import { modesPlot } from './plot/modes'
import { pathPlot } from './plot/path'
import { phasePlot } from './plot/phase'
import { profilePlot } from './plot/profile'
import { reachPlot } from './plot/reach'
import { residualPlot } from './plot/residual'
import { spectrumPlot } from './plot/spectrum'
import { stepPlot } from './plot/step'
import { histogramPlot } from './plot/histogram'
import { mapPlot } from './plot/map'
import { scatterPlot } from './plot/scatter'
import { sweepPlot } from './plot/sweep'
import { flowRate } from './probe/flow-rate'
import { force } from './probe/force'
import { line } from './probe/line'
import { nodesProbe } from './probe/nodes'
import { point } from './probe/point'
import { anmSolver } from './solver/anm'
import { hppSolver } from './solver/hpp'
import { modifiedNewtonSolver } from './solver/modified-newton'
import { newtonSolver } from './solver/newton'
import { listValue } from './value/list'
import { numberValue } from './value/number'
import { randomValue } from './value/random'
import { rangeValue } from './value/range'
import { searchValue } from './value/search'

/** In the order of the palette. */
export const builtinNodes: readonly NodeDefinition[] = [
  rectangle,
  outline,
  cylinder,
  surface,
  box,
  curve,
  lines,
  channel,
  step,
  expansion,
  meshImport,
  transform,
  mirror,
  linearPattern,
  polarPattern,
  merge,
  trim,
  refine,
  imperfection,
  modeImperfection,
  randomImperfection,
  elastic,
  plastic,
  rubber,
  laminateMaterial,
  orthotropic,
  anisotropic,
  fluid,
  dkt,
  shell,
  solid,
  rod,
  truss,
  axialSpring,
  discreteRod,
  chebyshevRod,
  clothoid,
  segmentRod,
  bilayer,
  q9,
  hex27,
  support,
  symmetryPlane,
  displacement,
  displacementTable,
  spring,
  elasticFoundation,
  hinge,
  rigid,
  tie,
  bond,
  coupling,
  nodeEquations,
  freePoints,
  contactPlane,
  rodContact,
  obstacle,
  ball,
  mass,
  damping,
  dashpot,
  damper,
  initialVelocity,
  drag,
  stokeslets,
  inlet,
  noSlip,
  mount,
  pointForce,
  edgeForce,
  surfaceForce,
  pressureLoad,
  gravityLoad,
  bodyLoad,
  centrifugal,
  loadTable,
  temperature,
  temperatureTable,
  loadHistory,
  shaking,
  swelling,
  muscle,
  assemble,
  stage,
  modelImperfection,
  sagFree,
  equations,
  column,
  sandwich,
  point,
  force,
  line,
  nodesProbe,
  flowRate,
  newtonSolver,
  modifiedNewtonSolver,
  hppSolver,
  anmSolver,
  plain,
  mmpeAccelerator,
  padeAccelerator,
  andersonAccelerator,
  epsilonAccelerator,
  mpeAccelerator,
  rreAccelerator,
  generalizedAlpha,
  bdf2,
  implicitEuler,
  centralDifference,
  rungeKutta,
  projection,
  directSolver,
  conjugateGradientSolver,
  reducedBasisSolver,
  substructureSolver,
  pathAnalysis,
  linearAnalysis,
  bucklingAnalysis,
  vibrationAnalysis,
  transientAnalysis,
  branchesAnalysis,
  hopfAnalysis,
  dampedModesAnalysis,
  indicatorAnalysis,
  shooting,
  correctAnalysis,
  stepAnalysis,
  numberValue,
  listValue,
  rangeValue,
  randomValue,
  searchValue,
  dataTable,
  pathPlot,
  historyPlot,
  phasePlot,
  spectrumPlot,
  energyPlot,
  hopfPlot,
  modesPlot,
  profilePlot,
  diagramPlot,
  residualPlot,
  stepPlot,
  sweepPlot,
  histogramPlot,
  scatterPlot,
  mapPlot,
  reachPlot,
]
