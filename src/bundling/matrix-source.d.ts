export const MATRIX_SOURCE: Record<string, string>
