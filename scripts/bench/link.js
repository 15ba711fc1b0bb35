const PACKET_BYTES = 1400;

/**
 * One link that all responses share. A request and a cancel each take a round trip to have their effect, so bytes
 * that were already on their way still take up the link, and count. The most urgent transfers take turns.
 */
export function createLink({ megabits, roundTrip }) {
  const transfers = [];
  const log = [[0, 0]];
  let credit = 0;
  let last = performance.now();

  const timer = setInterval(() => {
    const now = performance.now();
    credit += ((now - last) * megabits * 1000) / 8;
    last = now;
    let total = log.at(-1)[1];
    while (credit > 0) {
      const ready = transfers.filter((each) => each.from <= now && each.until > now);
      const next = ready.reduce((best, each) => (each.urgency < best.urgency ? each : best), ready[0]);
      // An idle link saves nothing up.
      if (!next) credit = 0;
      else {
        const packet = next.body.subarray(next.sent, (next.sent += PACKET_BYTES));
        const finished = next.sent >= next.body.length;
        credit -= packet.length;
        total += packet.length;
        transfers.splice(transfers.indexOf(next), 1);
        if (!finished) transfers.push(next);
        if (next.until === Infinity) next.response[finished ? 'end' : 'write'](packet);
      }
    }
    if (total > log.at(-1)[1]) log.push([Date.now(), total]);
  }, 2);

  return {
    send(response, body, urgency) {
      const transfer = { response, body, urgency, sent: 0, from: performance.now() + roundTrip, until: Infinity };
      response.on('close', () => (transfer.until = performance.now() + roundTrip));
      transfers.push(transfer);
    },
    bytesAt: (time) => log.findLast(([at]) => at <= time)[1],
    /** The least time in which these bytes can arrive. */
    limit: (bytes) => roundTrip + (bytes * 8) / (megabits * 1000),
    close: () => clearInterval(timer),
  };
}
