import type { Height, Reach } from './reach.js';
import type { Tackle } from './tackle.js';

const peakSpellS = 45;
const surgeS = 6;
/** With no depth at all, the chain out is taken to be this many times the hawse's height above the bottom. */
export const usualScope = { times: 4.5, errorShare: 0.25 };
/** Less than this of chain under water is a stopper's doing. */
const leastWetM = 2.5;

/** What the tension has been since the anchor landed, and what that says of the sensor's zero and of the depth. */
export class TensionMemory {
  /** The greatest tension of the last few seconds. */
  surgeKn = 0;
  /** The least pull that has lasted. The sensor may read this on a slack chain. */
  idleKn = Number.POSITIVE_INFINITY;
  /** It reads low by at least this, for it has shown less than the chain that hangs. */
  lowKn = 0;

  private leastHangingM = Number.POSITIVE_INFINITY;
  private tensions: { kn: number; timeS: number }[] = [];
  private restingSinceS: number | undefined;
  private pullsKn: number[] = [];
  private peaks = { sinceS: 0, nowKn: 0, beforeKn: 0 };

  constructor(private readonly tackle: Tackle) {}

  /** The greatest horizontal pull of the last minute or so that three readings in a row reached. */
  get peakPullKn(): number {
    return Math.max(this.peaks.nowKn, this.peaks.beforeKn);
  }

  takeTension(kn: number, timeS: number): void {
    this.tensions = this.tensions.filter((each) => each.kn > kn && timeS - each.timeS < surgeS);
    this.tensions.push({ kn, timeS });
    this.surgeKn = this.tensions[0]?.kn ?? kn;
  }

  /** `heightM` is null unless the depth is known. */
  takeReach({ curve }: Reach, heightM: number | null, isWorked: boolean, timeS: number): void {
    if (this.pullsKn.push(curve?.pullKn ?? 0) > 3) this.pullsKn.shift();
    if (timeS - this.peaks.sinceS > peakSpellS)
      this.peaks = { sinceS: timeS, nowKn: 0, beforeKn: this.peaks.nowKn };
    this.peaks.nowKn = Math.max(this.peaks.nowKn, Math.min(...this.pullsKn));
    this.restingSinceS = isWorked || !curve ? undefined : (this.restingSinceS ?? timeS);
    if (this.restingSinceS === undefined) return;
    const { weightKnPerM } = this.tackle;
    if (timeS - this.restingSinceS > peakSpellS) this.idleKn = Math.min(this.idleKn, this.peakPullKn);
    this.leastHangingM = Math.min(this.leastHangingM, this.surgeKn / weightKnPerM);
    if (heightM !== null) this.lowKn = Math.max(this.lowKn, heightM * weightKnPerM - this.surgeKn);
  }

  /** For want of a depth. The chain that hangs from the hawse is no heavier than the least tension. */
  guessedHeight(lengthM: number): Height | null {
    const { hawseHeightM, weightKnPerM } = this.tackle;
    const hangingM = this.surgeKn / weightKnPerM;
    if (hangingM < hawseHeightM + leastWetM) return null;
    const heightM = Math.min(lengthM / usualScope.times, this.leastHangingM, hangingM);
    return { heightM, leastM: heightM, errorM: usualScope.errorShare * heightM };
  }
}
