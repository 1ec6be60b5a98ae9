import { loadBundle } from './load-bundle'

void loadBundle().helper()
