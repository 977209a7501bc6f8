/** `lively` is how much of the swell and ripple reaches the line, from 0 to 1. */
export interface Moment {
  timeS: number;
  tensionKn: number;
  payoutM: number;
  lively: number;
}

/** What a machine really did: tension and the drum's payout, straight between one moment and the next. */
export class Motion {
  readonly moments: Moment[];
  lively = 0;

  constructor(payoutM: number, tensionKn = 0) {
    this.moments = [{ timeS: 0, tensionKn, payoutM, lively: 0 }];
  }

  get now(): Moment {
    return this.moments[this.moments.length - 1] as Moment;
  }

  /** Over so many seconds the tension goes to this, and so much line goes out. */
  go(seconds: number, tensionKn = this.now.tensionKn, outM = 0): this {
    const { timeS, payoutM } = this.now;
    this.moments.push({ timeS: timeS + seconds, tensionKn, payoutM: payoutM + outM, lively: this.lively });
    return this;
  }

  /** A spike too short to count as sustained. */
  jolt(peakKn: number, outM = 0): this {
    const { tensionKn } = this.now;
    return this.go(0.2, peakKn, outM / 3).go(0.4, tensionKn, (2 * outM) / 3);
  }

  at(timeS: number): Moment {
    let low = 0;
    let high = this.moments.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((this.moments[middle] as Moment).timeS <= timeS) low = middle;
      else high = middle;
    }
    const a = this.moments[low] as Moment;
    const b = this.moments[high] as Moment;
    const part = Math.min(1, Math.max(0, (timeS - a.timeS) / (b.timeS - a.timeS || 1)));
    return {
      timeS,
      tensionKn: a.tensionKn + part * (b.tensionKn - a.tensionKn),
      payoutM: a.payoutM + part * (b.payoutM - a.payoutM),
      lively: a.lively + part * (b.lively - a.lively),
    };
  }

  /** For how long, at most, the tension has now been at or above this. */
  secondsAbove(tensionKn: number): number {
    const below = this.moments.filter((moment) => moment.tensionKn < tensionKn).pop();
    return this.now.timeS - (below?.timeS ?? 0);
  }

  /** When the payout first falls below this, after the given time; NaN if it never does. */
  heavedTo(payoutM: number, afterS = 0): number {
    const index = this.moments.findIndex((moment) => moment.timeS > afterS && moment.payoutM < payoutM);
    const [a, b] = [this.moments[index - 1], this.moments[index]];
    if (!a || !b) return Number.NaN;
    return a.timeS + ((b.timeS - a.timeS) * (a.payoutM - payoutM)) / (a.payoutM - b.payoutM);
  }
}
