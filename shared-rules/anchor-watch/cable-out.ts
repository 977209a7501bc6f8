/** No windlass heaves faster, so a count that falls faster has been reset or has failed. */
const fastestHeaveMps = 1.5;
/** A counter that counts pockets moves in steps. */
const stepM = 3;
const workedM = 1;

/** What outlives a restart. */
export interface CableCount {
  lengthM: number;
  /** An officer's correction to the counter. */
  offsetM: number;
}

/** The cable that is out, as far as its counter can be believed, and when it was last worked. */
export class CableOut {
  /** False while `count` is only the last that was known. */
  isCounted = false;
  workedAtS = Number.NEGATIVE_INFINITY;
  heavedAtS = Number.NEGATIVE_INFINITY;

  private counterM: number | null = null;
  private heardAtS = Number.NEGATIVE_INFINITY;
  private restM: number;

  constructor(readonly count: CableCount = { lengthM: 0, offsetM: 0 }) {
    this.restM = count.lengthM;
  }

  take(counterM: number | null, timeS: number, isDown: boolean): void {
    this.counterM = counterM;
    this.isCounted = false;
    if (counterM === null) return;
    if (!isDown && counterM <= workedM) this.count.offsetM = 0;
    const lengthM = counterM + this.count.offsetM;
    const leastM = this.count.lengthM - stepM - fastestHeaveMps * (timeS - this.heardAtS);
    if (!isDown && this.heardAtS === Number.NEGATIVE_INFINITY) this.restM = lengthM;
    this.heardAtS = timeS;
    if (isDown && lengthM < leastM) return;
    this.isCounted = true;
    this.move(lengthM, timeS);
  }

  /** The counter, if there is one, goes on from here. */
  correct(lengthM: number, timeS: number): void {
    this.count.offsetM = lengthM - (this.counterM ?? lengthM);
    this.move(lengthM, timeS);
  }

  private move(lengthM: number, timeS: number): void {
    this.count.lengthM = lengthM;
    if (Math.abs(lengthM - this.restM) < workedM) return;
    this.workedAtS = timeS;
    if (lengthM < this.restM) this.heavedAtS = timeS;
    this.restM = lengthM;
  }
}
