import { contentOf, embedFile } from '../../graph/embedded-file'

/* A link holds the graph file in its fragment, as gzip in base64url. Browsers never send a fragment to a server. */

const PREFIX = '#graph='

export const hasGraph = (fragment: string): boolean => fragment.startsWith(PREFIX)

/** A host's page may have its own use for the prefix, but not for the first bytes of a gzip after it. */
export const hasOurGraph = (fragment: string): boolean => fragment.startsWith(`${PREFIX}H4sI`)

export function fragmentOf(graphFile: string): string {
  const { gzip } = embedFile('', new TextEncoder().encode(JSON.stringify(JSON.parse(graphFile))))
  return PREFIX + gzip.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

export function graphOfFragment(fragment: string): string {
  // A link that is copied from a sentence brings its punctuation. The size that ends a gzip never ends in - or _.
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
