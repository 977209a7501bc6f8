import type { Readings } from './readings.js';

const lookEveryS = 0.95;
const kept = 90;
/** A fall is remembered only once it is too old to be the one that is being judged. In looks. */
const fall = { endedAgo: 9, longest: 6, forgottenOverS: 600 };
const workedM = 0.3;
/** A chain jerks while it is worked, and until she has fetched up on it. */
const turned = { m: 1, withinS: 240 };
const noiseOverLooks = 20;
/** The median size of white noise's second differences, in standard deviations. */
const secondDifferenceSd = 1.65;
/** A swell adds to what looks like noise, so the estimate follows the quiet spells. */
const noiseGain = { down: 0.25, up: 0.15, farUp: 0.01 };
/** Of the strength. Anything rougher is the load itself. */
const mostNoise = 0.0035;

/** About one second of readings. */
export interface Look {
  atS: number;
  /** The reading at `atS`. */
  firstKn: number;
  meanKn: number;
  samples: number;
  travelM: number;
}

/** What a load has lately been doing, and how finely its instrument shows it. */
export class LoadHistory {
  /** The most that the load has lately lost in a few seconds with the drum still, beyond its noise. */
  usualFallKn = 0;
  /** About the lowest that it has lately been; NaN at first. */
  usualLowKn = Number.NaN;
  /** The least change between two readings. */
  stepKn = Number.POSITIVE_INFINITY;

  private looks: Look[] = [];
  private workedAtS = Number.NEGATIVE_INFINITY;
  private workedToM = 0;
  private lastKn = Number.NaN;
  private learntNoiseKn: number | undefined;
  private roughnessKn: number[] = [];

  constructor(private readonly strengthKn: number) {}

  /** The standard deviation of a look's mean. */
  get noiseKn(): number {
    return this.learntNoiseKn ?? 0;
  }

  push({ elapsedS, rawKn, travelM }: Readings): void {
    this.stepKn = Math.min(this.stepKn, Math.abs(rawKn - this.lastKn) || Number.POSITIVE_INFINITY);
    this.lastKn = rawKn;
    const last = this.looks.at(-1);
    if (last && elapsedS - last.atS < lookEveryS) {
      last.meanKn += (rawKn - last.meanKn) / ++last.samples;
      return;
    }
    if (Math.abs(travelM - this.workedToM) > turned.m) [this.workedAtS, this.workedToM] = [elapsedS, travelM];
    this.learnNoise();
    this.learnFalls(elapsedS - (last?.atS ?? elapsedS));
    this.looks.push({ atS: elapsedS, firstKn: rawKn, meanKn: rawKn, samples: 1, travelM });
    if (this.looks.length > kept) this.looks.shift();
  }

  /** Whether the drum had lately turned, either way. */
  wasWorkedBefore(timeS: number): boolean {
    return timeS - this.workedAtS < turned.withinS;
  }

  /** Oldest first, and for no more than a minute and a half. */
  since(timeS: number): Look[] {
    return this.looks.filter(({ atS }) => atS >= timeS);
  }

  /** How far the drum has paid out since then, whatever it has heaved in. */
  paidOutM(sinceS: number): number {
    let leastM = Number.POSITIVE_INFINITY;
    let paidM = 0;
    for (const { travelM } of this.since(sinceS)) {
      leastM = Math.min(leastM, travelM);
      paidM = Math.max(paidM, travelM - leastM);
    }
    return paidM;
  }

  /** The longest that the load stayed under a level, before this time. */
  longestUnderS(levelKn: number, untilS: number): number {
    let aboveAtS = this.looks[0]?.atS ?? untilS;
    let longestS = 0;
    for (const { atS, meanKn } of this.looks.filter((look) => look.atS < untilS)) {
      if (meanKn > levelKn) aboveAtS = atS;
      longestS = Math.max(longestS, atS - aboveAtS);
    }
    return longestS;
  }

  /** Keeps what has been learnt. */
  forget(): void {
    this.looks = [];
  }

  private ago(looks: number): Look {
    return this.looks[this.looks.length - 1 - looks] as Look;
  }

  private learnNoise(): void {
    const { roughnessKn } = this;
    if (this.looks.length < 3) return;
    roughnessKn.push(Math.abs(this.ago(0).meanKn - 2 * this.ago(1).meanKn + this.ago(2).meanKn));
    if (roughnessKn.length < noiseOverLooks) return;
    const medianKn = roughnessKn.sort((a, b) => a - b)[noiseOverLooks / 2] as number;
    const seenKn = Math.min(medianKn / secondDifferenceSd, mostNoise * this.strengthKn);
    const knownKn = this.learntNoiseKn ?? seenKn;
    const gain = seenKn < knownKn ? 'down' : seenKn < 1.5 * knownKn ? 'up' : 'farUp';
    this.learntNoiseKn = knownKn + noiseGain[gain] * (seenKn - knownKn);
    this.roughnessKn = [];
  }

  private learnFalls(stepS: number): void {
    const { endedAgo: end, longest, forgottenOverS } = fall;
    this.usualFallKn *= 1 - stepS / forgottenOverS;
    if (this.looks.length <= end + longest + 2) return;
    // No reading counts without its neighbour, since it may be wild.
    const lowKn = Math.max(this.ago(end).meanKn, this.ago(end - 1).meanKn);
    this.usualLowKn =
      lowKn > this.usualLowKn
        ? this.usualLowKn + ((lowKn - this.usualLowKn) * stepS) / forgottenOverS
        : lowKn;
    if (Math.abs(this.ago(end - 1).travelM - this.ago(end + longest + 2).travelM) > workedM) return;
    for (let start = end + 1; start <= end + longest; start++) {
      const besideKn = Math.max(this.ago(start + 1).meanKn, this.ago(start - 1).meanKn);
      const highKn = Math.min((this.ago(start).meanKn + besideKn) / 2, 1.5 * besideKn);
      this.usualFallKn = Math.max(this.usualFallKn, highKn - lowKn - 2.5 * this.noiseKn);
    }
  }
}
