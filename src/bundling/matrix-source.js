import { join } from 'node:path'

/** An alias for the bundles. The usual entry is one CommonJS file, which hides its unused parts and its dependencies. */
export const MATRIX_SOURCE = { 'ml-matrix': join(import.meta.dirname, '../../node_modules/ml-matrix/src/index.js') }
