import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { Commands } from '../canvas/commands'

/** Lets the palette and dropped files add to the canvas, which is made anew for each graph. */
export const useCanvas = defineStore('canvas', () => ({ commands: shallowRef<Commands>() }))
