// The hold model on the bare kernel, as in ns3-hold.cc. usage: node hold.js PENDING EVENTS
import { Kernel, RandomStreams } from '../dist/index.js';

const [pending, total] = process.argv.slice(2).map(Number);
const random = new RandomStreams(1, 1).stream();
const gap = () => Math.floor(random.exponential(1e6));
const delays = Int32Array.from({ length: 1 << 16 }, gap);
const kernel = new Kernel();
let done = 0;

function hold() {
  if (++done === total) kernel.stop();
  kernel.schedule(delays[done & 0xffff], hold);
}

for (let i = 0; i < pending; i++) kernel.schedule(gap(), hold);
const start = performance.now();
kernel.run();
console.log(`events_per_s=${(total * 1000) / (performance.now() - start)}`);
