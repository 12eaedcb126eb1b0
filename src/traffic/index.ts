import { constantRate } from './constant-rate.js';
import { fileTransfer } from './file-transfer.js';
import { onOff } from './on-off.js';
import { poisson } from './poisson.js';
import { defineTraffic, type TrafficModule } from './traffic.js';

const fullBuffer = defineTraffic({
  name: 'full-buffer',
  help: 'Always something to send. Offered rate, loss and delay do not exist for it.',
  create: () => ({}),
});

export const trafficModels: readonly TrafficModule[] = [
  fullBuffer,
  constantRate,
  poisson,
  onOff,
  fileTransfer,
];
