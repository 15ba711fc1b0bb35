import * as transfers from '../../../../src/core/scheduler/transfer.ts';

globalThis.transfers = transfers;
transfers.observeTransfers();

export const Observing = () => null;
