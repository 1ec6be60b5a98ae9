import { serve } from './serve'
import { VerifyService } from './verify-service'

serve(VerifyService)
