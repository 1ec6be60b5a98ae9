export const DISCRETE_RODS = {}
