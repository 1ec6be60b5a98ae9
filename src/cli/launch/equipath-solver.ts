import { loadBundle } from './load-bundle'

void loadBundle().solver(process.argv.slice(2))
