import { inject, provide, type InjectionKey } from 'vue'
import type { Sketch } from './use-sketch'
import { useTools, type Tools } from './use-tools'

/** What the parts of the drawing editor share. */
interface SketchContext {
  readonly sketch: Sketch
  readonly tools: Tools
}

const KEY: InjectionKey<SketchContext> = Symbol('sketch')

export function provideSketchContext(sketch: Sketch): SketchContext {
  const context = { sketch, tools: useTools(sketch) }
  provide(KEY, context)
  return context
}

export const useSketchContext = (): SketchContext => inject(KEY) as SketchContext
