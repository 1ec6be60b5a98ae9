// The other end of ../harness/equipath.ts.
import { readFileSync } from 'node:fs'

export const readInput = <Input>(): Input => JSON.parse(readFileSync(process.argv[2], 'utf8'))

export const printReport = <Report>(report: Report): void => console.log(JSON.stringify(report))
