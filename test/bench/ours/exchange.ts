// The other end of ../harness/equipath.ts.

export const readInput = <Input>(): Input => JSON.parse(process.argv[2])

export const printReport = <Report>(report: Report): void => console.log(JSON.stringify(report))
