import type { InjectionKey } from 'vue'

/** The address of the manual's folder. An embedded editor has no manual beside it, so nothing provides this there. */
export const MANUAL: InjectionKey<string> = Symbol()
