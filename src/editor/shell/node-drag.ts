/** The kind of data under which a node's type is dragged from the palette to the canvas. */
export const NODE_DRAG_TYPE = 'application/x-equipath-node'
