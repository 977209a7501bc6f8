// A result does not depend on where its samples came from, so the judge gives advice that suits a file.
// A live trial has no column to name and no log to read again, and is shown the other form.

interface Remedy {
  /** As signed records hold it. To reword one, add a new remedy and keep the old, for the records that have it. */
  file: string;
  live: string;
}

/** All advice that names a flag, a column or a file's units. */
export const fileRemedies = {
  recordTension: {
    file: 'Record the load cell, as tension_kN in a log, or name its column with --tension-column.',
    live: 'Repeat the trial with a load sensor.',
  },
  recordPayout: {
    file: 'Record the counter, as payout_m in a log, or name its column with --payout-column.',
    live: 'Repeat the trial with a counter.',
  },
  recordPayoutOrMark: {
    file: 'Name its column with --payout-column, or have a witness state that a mark on the drum did not move (--mark-unmoved).',
    live: 'Repeat the trial with a counter, or as you stop it have a witness state that a mark on the drum did not move.',
  },
  markDrum: {
    file: 'mark the drum and have a witness state that the mark did not move (--mark-unmoved)',
    live: 'mark the drum, and as you stop the trial have a witness state that the mark did not move',
  },
  reversePayout: {
    file: 'read the log with --payout-reversed.',
    live: 'reverse the payout in the vessel file, flash the node again if it is a board, and repeat the trial.',
  },
  reverseTension: {
    file: 'Read the log with --tension-reversed.',
    live: "Correct the load sensor's sign, and repeat the trial.",
  },
  dropUnconnectedPayout: {
    file: 'If the counter was not connected, leave it out with --payout-column none.',
    live: 'If chain did come in, check the counter.',
  },
  dropUnmeasuredTension: {
    file: "If a log's tension was not measured, leave it out with --tension-column none.",
    live: '',
  },
  dropNominalTension: {
    file: 'If the tension is only nominal, read the log with --tension-column none.',
    live: '',
  },
  tensionTooGreat: {
    file: 'Check that the right column is read, and its unit: it may be N or kg.',
    live: "Check the load sensor's calibration or scale, and repeat the trial.",
  },
  tensionTooSmall: {
    file: "Check the tension's column and unit: it may be in tonnes.",
    live: "Check the load sensor's calibration or scale, and repeat the trial.",
  },
  payoutTooLong: {
    file: 'Check that the right column is read, and its unit: it may be feet or millimetres.',
    live: "Check the counter's zero and its scale in the vessel file, and repeat the trial.",
  },
  payoutTooFast: {
    file: 'Check that the right columns are read, and the units of the time and the payout.',
    live: "Check the counter's scale in the vessel file, and repeat the trial.",
  },
  payoutJumped: {
    file: 'Check the counter and the units of the log, and repeat the trial.',
    live: 'Check the counter and its scale in the vessel file, and repeat the trial.',
  },
  payoutAgainstWeight: {
    file: 'Check the unit of the payout, which may be feet or fathoms, and the load cell.',
    live: "Check the counter's scale in the vessel file, and the load cell, and repeat the trial.",
  },
  swappedColumns: {
    file: 'Check its unit, and that the tension and payout columns are not swapped.',
    live: "Check the counter's scale in the vessel file, and that the load and the payout are not swapped there.",
  },
} as const satisfies Record<string, Remedy>;

/** One of the judge's reasons, as advice to someone who ran the trial live. */
export function withLiveRemedies(reason: string): string {
  return Object.values(fileRemedies)
    .reduce((words, { file, live }) => words.replaceAll(file, live), reason)
    .trimEnd();
}
