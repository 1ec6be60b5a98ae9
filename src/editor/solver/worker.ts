import { serve } from './serve'
import { SolverService } from './solver-service'

serve(SolverService)
