import { DeckService } from './deck-service'
import { serve } from './serve'

serve(DeckService)
