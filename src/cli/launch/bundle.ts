/** The entry of the one script that holds the command and its helper threads. Each runs only the modules it needs. */
export const command = async (argv: readonly string[]): Promise<void> => (await import('../main')).main(argv)

export const helper = async (): Promise<void> => void (await import('../../threads/helper'))
