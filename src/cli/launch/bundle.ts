/** The entry of the one script that holds the command, its helper threads and a worker's solvers. Each runs only the modules it needs. */
export const command = async (argv: readonly string[]): Promise<void> => (await import('../main')).main(argv)

export const helper = async (): Promise<void> => void (await import('../../threads/helper'))

export const solver = async (modules: readonly string[]): Promise<void> =>
  (await import('../../queue/solver-process')).serveAsSolver(modules)
