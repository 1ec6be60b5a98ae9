# A queue and its workers. In the project's folder, after "npm ci":
#   export EQUIPATH_QUEUE_PASSWORD=...
#   docker compose -f docs/examples/compose.yaml up --scale worker=4
#   npx equipath run graphs/knock-down.json --queue redis://127.0.0.1:6379 --out knock-down
services:
  queue:
    image: valkey/valkey:8
    command: ['valkey-server', '--save', '', '--requirepass', '${EQUIPATH_QUEUE_PASSWORD:?Choose a password}']
    ports: ['127.0.0.1:6379:6379']
  worker:
    image: node:22-slim
    init: true
    # The sender's own build, so that the versions agree.
    volumes: ['../..:/equipath:ro']
    command: ['node', '/equipath/dist/cli/equipath.js', 'worker', '--queue', 'redis://queue:6379', '--threads', '1']
    environment: [EQUIPATH_QUEUE_PASSWORD]
    depends_on: [queue]
    restart: on-failure
