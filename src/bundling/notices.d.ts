import type { Plugin } from 'vite'

export function notices(tools?: readonly string[]): { emit: Plugin; collect: () => Plugin[] }
