import { expose } from 'comlink'
import { convertDeck } from '../../deck/read/convert-deck'

expose(convertDeck)
