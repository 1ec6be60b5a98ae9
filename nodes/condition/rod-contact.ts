import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { vec3 } from '../../src/mesh/vec3'
import { length, where } from '../params'
import { sockets } from '../sockets'

type Code = typeof import('../../src/fem/interactions/contact/conditions')

const common = {
  inputs: {},
  output: sockets.condition,
  load: (): Promise<Code> => import('../../src/fem/interactions/contact/conditions'),
}

const touching = {
  where: where('The rods that may touch'),
  friction: param.number({ default: 0, min: 0, help: 'Coulomb’s coefficient. It acts in a motion.', main: true }),
  name: param.text({ default: '', help: 'If it is given, a probe of this name reads the contact force.' }),
  stiffness: param.number({
    default: 1,
    above: 0,
    advanced: true,
    help: 'A factor on the stiffness that the rods’ material gives.',
  }),
  damping: param.number({
    default: 0.3,
    min: 0,
    advanced: true,
    help: 'Of impacts, as a share of the critical one. With 0 they are elastic.',
  }),
  creep: param.number({
    default: 0,
    min: 0,
    dimension: 'length / time',
    advanced: true,
    help: 'The speed below which a body is stuck. With 0 it creeps by under 0.1 % of the model’s size in all.',
  }),
}

export const rodContact = defineNode({
  ...common,
  type: 'condition.rod-contact',
  title: 'Contact of rods',
  summary: 'Keeps rods from passing through themselves and each other.',
  keywords: 'contact, self-contact, knot, friction, collision, touch',
  params: touching,
  run: (_, params, { id, code }) => code.rodContact({ source: id, ...params }),
})

export const obstacle = defineNode({
  ...common,
  type: 'condition.obstacle',
  title: 'Obstacle',
  summary: 'A fixed plane, sphere or cylinder, on which rods and balls rest, slide and roll.',
  keywords: 'floor, ground, wall, contact, friction, pulley',
  params: {
    shape: param.choice({
      default: 'plane',
      options: ['plane', 'sphere', 'cylinder'],
      help: 'A plane and a cylinder have no end.',
      main: true,
    }),
    point: param.vector({
      default: [0, 0, -1],
      dimension: 'length',
      help: 'On the plane or the axis, or the centre.',
      main: true,
    }),
    direction: param.vector({ default: [0, 0, 1], help: 'The normal towards the rods, or the axis.' }),
    radius: { ...length(1, 'Of a sphere or a cylinder.'), when: { param: 'shape', is: ['sphere', 'cylinder'] } },
    ...touching,
    anisotropy: param.vector({
      default: [1, 1, 1],
      help: 'Factors on friction for a rod that slides towards its end, towards its start, and sideways.',
    }),
  },
  run: (_, { shape, point, direction, radius, anisotropy, ...params }, { id, code }) =>
    code.obstacle(
      { source: id, ...params, anisotropy: vec3(anisotropy) },
      { shape, point: vec3(point), direction: vec3(direction), radius },
    ),
})

export const ball = defineNode({
  ...common,
  type: 'condition.ball',
  title: 'Ball',
  summary:
    'A rigid ball that rods, obstacles and other balls touch. Its centre is a node, which takes loads, supports and probes.',
  keywords: 'sphere, contact, grip',
  params: {
    at: param.vector({
      default: [0, 0, 2],
      dimension: 'length',
      help: 'Its centre. On a node of the mesh, it is fixed there.',
      main: true,
    }),
    radius: length(1, 'Of the ball.', true),
    mass: param.number({ default: 1, min: 0, dimension: 'mass', help: 'It is spread evenly.', main: true }),
    ...touching,
  },
  run: (_, { at, radius, mass, ...params }, { id, code }) =>
    code.ball({ source: id, ...params }, vec3(at), radius, mass),
})
