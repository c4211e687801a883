import type { Command } from 'commander';
import { listPorts } from '../instruments/ports.ts';
import { printResult, textTable } from './invocation.ts';

export function addPortsCommand(program: Command): void {
  program
    .command('ports')
    .description('list the serial ports of this PC')
    .action(async (_options, command: Command) => {
      const ports = await listPorts();
      const rows = ports.map(({ path, manufacturer, usb }) => [
        path,
        manufacturer ?? '',
        usb ? `${usb.vendorId}:${usb.productId}` : '',
        usb?.serialNumber ?? '',
      ]);
      printResult(command, ports, () =>
        ports.length > 0
          ? textTable([['Port', 'Maker', 'USB', 'Serial number'], ...rows])
          : 'No serial port was found.',
      );
    });
}
