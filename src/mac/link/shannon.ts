import { toSeconds } from '../../kernel/time.js';
import { defineLink } from './link.js';

export const shannon = defineLink({
  name: 'shannon',
  help: 'An ideal link: it serves the delivered rate, without errors.',
  create: (_, { book, queues, tti }) => ({
    transmit(now) {
      const seconds = toSeconds(tti);
      for (let flow = 0; flow < queues.length; flow++) {
        if (book.rate[flow] > 0) queues[flow].serve(book.rate[flow] * seconds, now + tti);
      }
    },
  }),
});
