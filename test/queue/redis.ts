import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer, type AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

const PREFIX = resolve('build/valkey')
const runs = (program: string) => spawnSync(program, ['--version']).status === 0
const found = () => ['redis-server', 'valkey-server', join(PREFIX, 'bin/valkey-server')].find(runs)

/** Installs conda-forge's Valkey into build/ if micromamba is there, and otherwise Debian's Redis. */
function serverProgram(): string {
  const asRoot = process.getuid?.() === 0 ? 'env' : 'sudo -n'
  const installers = [
    `micromamba create -y -q -p "${PREFIX}" --override-channels -c conda-forge valkey-server`,
    `${asRoot} apt-get update -q && ${asRoot} apt-get install -y -q redis-server`,
  ]
  for (const command of installers) if (!found()) spawnSync(command, { shell: true, stdio: 'ignore' })
  const program = found()
  if (!program) throw new Error('The tests of the queue need redis-server or valkey-server. Install one of them.')
  return program
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address() as AddressInfo
  await once(probe.close(), 'close')
  return port
}

/** A server on the loopback address that keeps nothing on disk. With `tls`, its certificate is its own authority. */
export async function startRedis({ password = '', tls = false } = {}) {
  const [program, port, folder] = [serverProgram(), await freePort(), mkdtempSync(join(tmpdir(), 'equipath-redis-'))]
  const [certificate, key] = ['certificate.pem', 'key.pem'].map((name) => join(folder, name))
  if (tls) {
    const request = 'req -x509 -nodes -newkey rsa:2048 -subj /CN=test -addext subjectAltName=IP:127.0.0.1'.split(' ')
    execFileSync('openssl', [...request, '-out', certificate, '-keyout', key], { stdio: 'ignore' })
  }
  const secure = { 'tls-port': port, 'tls-cert-file': certificate, 'tls-key-file': key, 'tls-auth-clients': 'no' }
  const settings = { bind: '127.0.0.1', port: tls ? 0 : port, save: '', requirepass: password, ...(tls && secure) }
  let server
  const redis = {
    port,
    pid: (): number => server.pid,
    certificate,
    url: `redis${tls ? 's' : ''}://${password && `:${encodeURIComponent(password)}@`}127.0.0.1:${port}`,
    async start() {
      const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)])
      server = spawn(program, args, { cwd: folder })
      await new Promise((ready, fail) => {
        server.stdout.on('data', (text) => /Ready to accept/.test(text) && ready(undefined))
        server.on('exit', () => fail(new Error(`${program} did not start.`)))
      })
    },
    async kill() {
      if (server.kill('SIGKILL')) await once(server, 'exit')
    },
    async remove() {
      await redis.kill()
      rmSync(folder, { recursive: true })
    },
  }
  await redis.start()
  return redis
}
