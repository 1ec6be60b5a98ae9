const NOT_ALLOWED = 'permission is denied. Check its permissions, or choose another.'
const FILE_IN_THE_WAY = 'a file stands where a folder should be. Check the path.'

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist. Check the path.',
  EISDIR: 'it is a folder, where a file should be. Check the path.',
  ENOTDIR: FILE_IN_THE_WAY,
  EEXIST: FILE_IN_THE_WAY,
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EROFS: 'the disk is read-only. Choose another folder.',
  ENOSPC: 'the disk is full. Free some space, or choose another folder.',
  EADDRINUSE: 'another program is using it. Choose another with --port.',
}

/** An error of the operating system in plain words, after what was being `attempted`. Other errors pass unchanged. */
export function explained(error: unknown, attempted: string): unknown {
  if (!(error instanceof Error && 'code' in error)) return error
  return new Error(`${attempted}: ${REASONS[String(error.code)] ?? error.message}`, { cause: error })
}
