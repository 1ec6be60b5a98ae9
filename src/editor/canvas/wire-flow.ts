import type { Context, Flow, PickParams, SocketData } from 'rete-connection-plugin'
import type { ShallowRef } from 'vue'
import type { Port } from '../model/node-shape'
import type { LooseEnd } from '../model/wire-options'
import { useDraft } from '../stores/draft'
import { useNotice } from '../stores/notice'
import type { Dragged, Schemes } from './schemes'

const nameOf = ({ nodeId, key }: SocketData): string => `${nodeId}.${key}`

/**
 * What dragging from a socket does. Rete's own flow removes an input's old wire before it asks whether the new one is
 * allowed; this one changes nothing until the wire is let go, and then makes a single edit.
 */
export class WireFlow implements Flow<Schemes, unknown[]> {
  private readonly draft = useDraft()
  private anchor?: SocketData

  constructor(
    private readonly dragged: ShallowRef<Dragged | undefined>,
    private readonly dropped: ShallowRef<LooseEnd | undefined>,
  ) {}

  async pick({ socket, event }: PickParams, { socketsCache }: Context<Schemes, unknown[]>): Promise<void> {
    if (!this.anchor) {
      if (event === 'down') this.begin(socket, [...socketsCache.values()])
    } else if (socket !== this.anchor) {
      this.attach(this.anchor, socket)
      this.end()
    } else if (event === 'down') {
      // After a release on the first socket, the wire follows the pointer until a second click. A click on that socket
      // cancels it.
      this.end()
    }
  }

  getPickedSocket(): SocketData | undefined {
    return this.anchor
  }

  /** Called when the wire is dropped away from any socket, and also after it was cancelled. */
  drop(): void {
    if (this.anchor && this.dragged.value) this.dropped.value = { ...this.dragged.value, at: nameOf(this.anchor) }
    this.end()
  }

  private begin(socket: SocketData, sockets: readonly SocketData[]): void {
    const holdsOne = socket.side === 'input' && !this.portOf(socket)?.several
    const wire = holdsOne ? this.draft.level.connections.find(({ to }) => to === nameOf(socket)) : undefined
    const source = wire && sockets.find((other) => other.side === 'output' && nameOf(other) === wire.from)
    this.anchor = source ?? socket
    this.dragged.value = { side: this.anchor.side, type: this.portOf(this.anchor)?.type, lifted: source && wire }
  }

  private attach(anchor: SocketData, socket: SocketData): void {
    if (socket.side === anchor.side) {
      return useNotice().show('Wire refused', `These are both ${socket.side}s. A wire runs from an output to an input.`)
    }
    const [from, to] = (anchor.side === 'output' ? [anchor, socket] : [socket, anchor]).map(nameOf)
    this.draft.connect({ from, to }, this.dragged.value?.lifted)
  }

  private end(): void {
    this.anchor = this.dragged.value = undefined
  }

  private portOf({ nodeId, side, key }: SocketData): Port | undefined {
    return this.draft.shapes.get(nodeId)?.[`${side}s`].find((port) => port.name === key)
  }
}
