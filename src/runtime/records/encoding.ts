import { parse, stringify } from 'devalue'

/** Text that keeps what JSON would lose: typed arrays, maps, NaN and infinities. The copy drops each run's solution. */
export const encode = (value: unknown): string => stringify(structuredClone(value))

/** It makes only plain data, whatever the text. */
export const decode = <Value>(text: string): Value => parse(text)
