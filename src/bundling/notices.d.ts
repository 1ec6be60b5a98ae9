import type { Plugin } from 'vite'

export function notices(): { emit: Plugin; collect: () => Plugin[] }
