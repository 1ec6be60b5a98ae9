/** What each layer may import, besides itself. See docs/architecture.md. */
const layers = {
  'src/linalg': [],
  'src/formula': [],
  'src/autodiff': ['src/linalg'],
  'src/solve': ['src/linalg'],
  'src/mesh': ['src/formula'],
  'src/fem': ['src/linalg', 'src/autodiff', 'src/mesh', 'src/formula', 'src/solve'],
  'src/graph': ['src/formula', 'src/mesh/mesh.ts'],
  'src/analysis': ['src/fem', 'src/mesh', 'src/solve', 'src/graph/(result|solution|label|define-node).ts'],
  'src/strategies': ['src/solve', 'src/analysis/strategy.ts', 'src/graph/(label|define-node).ts'],
  'src/preview': ['src/fem', 'src/mesh', 'src/graph'],
  'src/runtime': ['src/graph'],
  nodes: ['src/graph', 'src/mesh', 'src/fem', 'src/solve', 'src/analysis', 'src/preview', 'src/strategies'],
  'src/verify': ['src/graph', 'src/runtime', 'src/mesh', 'src/fem', 'src/solve', 'src/analysis', 'nodes/sockets.ts'],
  'src/deck': ['src/graph', 'src/runtime', 'src/mesh', 'src/fem', 'src/solve', 'src/analysis', 'src/formula', 'nodes'],
  'src/threads': ['src/runtime', 'src/linalg/threads', 'nodes'],
  'src/plot': ['src/graph'],
  'src/editor': [
    'src/graph',
    'src/runtime',
    'src/verify',
    'src/deck',
    'src/threads',
    'src/plot',
    'src/mesh/import',
    'src/mesh/orient.ts',
    'src/mesh/outline',
    'src/mesh/shapes.ts',
    'src/preview/picking',
    'nodes',
  ],
  'src/api': ['src/deck', 'src/graph', 'src/runtime', 'src/verify', 'src/threads', 'nodes'],
  'src/cli': ['src/deck', 'src/graph', 'src/runtime', 'src/verify', 'src/threads', 'src/plot', 'src/bundling', 'nodes'],
}

const typesOnly = (from, to) => ({
  name: `${from} takes only types from ${to}`,
  severity: 'error',
  from: { path: `^${from}/` },
  to: { path: `^${to}/`, dependencyTypesNot: ['type-only'] },
})

module.exports = {
  forbidden: [
    { name: 'no cycles', severity: 'error', from: {}, to: { circular: true } },
    ...Object.entries(layers).map(([layer, allowed]) => ({
      name: `${layer} keeps to its layer`,
      severity: 'error',
      from: { path: `^${layer}/` },
      to: { path: '^(src|nodes)/', pathNot: [layer, ...allowed].map((path) => `^${path}(/|$)`) },
    })),
    {
      name: 'generic code imports no particular element',
      severity: 'error',
      from: { path: '^src/', pathNot: '^src/fem/elements/' },
      to: { path: '^src/fem/elements/[^/]+/' },
    },
    {
      name: 'one element imports no other',
      severity: 'error',
      from: { path: '^src/fem/elements/([^/]+)/' },
      to: { path: '^src/fem/elements/[^/]+/', pathNot: '^src/fem/elements/$1/' },
    },
    typesOnly('src/fem', 'src/solve'),
    typesOnly('src/plot', 'src/graph'),
    typesOnly('src/graph', 'src/mesh'),
    {
      name: 'only the editor knows Vue and Rete',
      severity: 'error',
      from: { path: '^(src|nodes)/', pathNot: '^src/editor/' },
      to: { path: 'node_modules/(vue|pinia|rete)' },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'types', 'default'] },
  },
}
