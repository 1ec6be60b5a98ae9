export const SMOOTH_RODS = {}
