import type { Handling } from './controls.js';
import type { ChainLevels } from './levels.js';
import type { Readings } from './readings.js';
import type { Gravity, RunJudge } from './run-out.js';

/** No motor walks back faster than the one, or slower than the other. */
const motorMps = { most: 0.5, least: 0.07 };
/** Over a metre, as counted. */
const leastFreeMps = 0.45;
/** Three shots may be veered on the motor, so this share of what goes at its pace counts toward no warning. */
const driven = { leastMps: 0.11, share: 0.32 };
/** A brakeman needs this long to check a running chain. */
const checkS = 8;
/** After lying still this long with her anchor on the bottom, she is brought up, and any veering is over. */
const stillS = { onBottom: 8, riding: 120, broughtUp: 600 };
/** What is found lying still has most likely been so for long. */
const foundStillS = stillS.broughtUp - 10;
const creepM = { warning: 3, alarm: 6 };
const creepMemoryS = 7200;
const heavedM = 2;
/** On the brake, chain is given a length at a time. Of the most that is veered. */
const lengthShare = 0.5;
/** Of the cable's last part, which a seaman may use in need: the rest he never does. */
const endShare = 0.6;
/** Of the chain's strength. In such weather chain is veered by the motor, and a little at a time. */
const heavyShare = 0.1;

/**
 * Letting go and veering are also chain running out, so without word from the controls a run is judged by
 * what no seaman does: too fast, too slow, too much once she is brought up, or too near the end.
 */
export class ChainRun implements RunJudge {
  runM = 0;

  private sinceMarkM = 0;
  private sinceMarkS = 0;
  private stillForS = foundStillS;
  private onBottomForS = 0;
  private isRiding = false;
  private isBroughtUp = false;
  private creptM = 0;
  /** Of `runM`. */
  private drivenM = 0;
  private heavyRunM = 0;
  /** Since the chain was last checked. */
  private uncheckedM = 0;

  constructor(private readonly levels: ChainLevels) {}

  push(readings: Readings, handling: Handling, leftM: number): Gravity {
    const { stepS, movedM, speedMps } = readings;
    const { runawayMps, lastM, veerM, mostVeerM } = this.levels;
    this.sinceMarkM += movedM;
    this.sinceMarkS += stepS;
    this.stillForS += stepS;
    if (this.sinceMarkM <= -heavedM) this.reset();
    if (this.sinceMarkM < 1) {
      if (this.stillForS >= stillS.riding) this.lie(readings);
      return 'none';
    }
    this.mark(readings, handling);

    const isFree = speedMps > motorMps.most;
    if (speedMps > runawayMps || (isFree && leftM < this.roomToCheckM(speedMps))) return 'alarm';
    if (handling === 'worked') return 'none';
    const veers = handling === 'fast' ? 10 : this.isBroughtUp ? 1 : 0;
    const isNearEnd = this.runM > lastM && leftM < endShare * lastM;
    if (isNearEnd || veers * this.runM > 1.5 * mostVeerM || this.heavyRunM > veerM / 2) return 'alarm';
    if (this.creptM >= creepM.alarm) return 'alarm';
    const isLong = veers * this.runM > mostVeerM + (handling === 'fast' ? 0 : driven.share * this.drivenM);
    return isLong || this.creptM >= creepM.warning ? 'warning' : 'none';
  }

  reset(): void {
    this.runM = 0;
    this.creptM = 0;
    this.heavyRunM = 0;
    this.uncheckedM = 0;
    this.sinceMarkM = 0;
    this.stillForS = 0;
    this.onBottomForS = 0;
    this.isRiding = false;
    this.isBroughtUp = false;
  }

  /** A length that is being given gently can be checked within the cable's last part. */
  private roomToCheckM(speedMps: number): number {
    const { lastM, veerM } = this.levels;
    const checkM = checkS * speedMps;
    if (this.uncheckedM > lengthShare * veerM) return lastM + checkM;
    return Math.max(endShare * lastM, Math.min(lastM, checkM) + checkM);
  }

  /** Another metre has gone. */
  private mark({ loadKn, speedMps }: Readings, handling: Handling): void {
    const { sinceMarkM: goneM, sinceMarkS: tookS } = this;
    this.sinceMarkM = 0;
    this.sinceMarkS = 0;
    this.stillForS = 0;
    const isCreep = goneM < motorMps.least * tookS;
    this.uncheckedM = goneM < leastFreeMps * tookS ? 0 : this.uncheckedM + goneM;
    if (handling === 'worked') {
      this.runM = 0;
      this.creptM = 0;
      return;
    }
    const isDriven = goneM >= driven.leastMps * tookS && this.uncheckedM === 0;
    this.drivenM = Math.min(this.drivenM, this.runM) + (isDriven ? goneM : 0);
    this.runM += goneM;
    // An anchor that is not on the bottom may be eased down a little at a time.
    const creptM = this.isRiding ? goneM : goneM / 2;
    // Each pause in honest work makes one slow metre, which the metres after it outweigh.
    const honestM = this.uncheckedM > 0 ? goneM / 1.5 : goneM / 4;
    this.creptM = Math.max(0, this.creptM * Math.exp(-tookS / creepMemoryS) + (isCreep ? creptM : -honestM));
    const isHeavy = this.isRiding && speedMps > motorMps.most && loadKn > heavyShare * this.levels.strengthKn;
    this.heavyRunM = isHeavy ? this.heavyRunM + goneM : 0;
  }

  private lie({ loadKn, stepS, rawPayoutM: outM }: Readings): void {
    const { hanging, veerM } = this.levels;
    const hangsKn = hanging.anchorKn + hanging.knPerM * outM;
    // An anchor that has been walked back may hang for long before it is let go.
    const mayHang = Number.isNaN(loadKn) ? outM < 1.5 * veerM : Math.abs(loadKn / hangsKn - 1) < 0.2;
    this.onBottomForS = mayHang || outM < 0.75 * veerM ? 0 : this.onBottomForS + stepS;
    if (this.onBottomForS >= stillS.onBottom) this.isRiding = true;
    if (this.stillForS < stillS.broughtUp) return;
    this.runM = 0;
    this.isBroughtUp = this.isRiding;
  }
}
