import { contentOf, embedFile } from '../../graph/embedded-file'

/* A link holds the graph file in its fragment, as gzip in base64url. Browsers never send a fragment to a server. */

const PREFIX = '#graph='

export const hasGraph = (fragment: string): boolean => fragment.startsWith(PREFIX)

/** A host page may use the same prefix, so the first bytes of the gzip stream are checked too. */
export const hasOurGraph = (fragment: string): boolean => fragment.startsWith(`${PREFIX}H4sI`)

export function fragmentOf(graphFile: string): string {
  const { gzip } = embedFile('', new TextEncoder().encode(JSON.stringify(JSON.parse(graphFile))))
  return PREFIX + gzip.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

export function graphOfFragment(fragment: string): string {
  // A link copied from a sentence may end in punctuation. The data never end in - or _, since gzip ends with the size.
  const [data = ''] = /^[\w+/-]*[a-z\d]/i.exec(fragment.slice(PREFIX.length)) ?? []
  const gzip = data.replaceAll('-', '+').replaceAll('_', '/')
  try {
    return new TextDecoder().decode(contentOf({ name: '', gzip }))
  } catch {
    throw new Error(
      'The link is cut off or damaged, as mail and chat programs do to long ones. Ask for it again, or for the graph file.',
    )
  }
}
