import { metresPerShot } from '../quantities/units.js';
import type { LineMaterial } from '../vessel/vessel.js';
import type { WatchSettings } from './settings.js';

/** The loads at which one machine's load alarms act. */
export interface LoadLevels {
  /** A line's working load limit, or a windlass's brake load. */
  limitKn: number;
  warningKn: number;
  /** From here the least run-out is slip. Below it, a run is judged by its length and speed. */
  slipFromKn: number;
  slipM: number;
  /** From here the machine is under load. */
  loadedKn: number;
  /** Not even a trial may pass this. */
  breakingKn: number;
}

/** What an anchor and its chain weigh in water. */
export interface Hanging {
  anchorKn: number;
  knPerM: number;
}

export interface PartingLevels extends LoadLevels {
  /** MBL_SD, or a chain's breaking load. */
  strengthKn: number;
  partedFromKn: number;
  /** The most that a parted line's tail and a zero that is off leave on the sensor. */
  tailKn: number;
  hanging?: Hanging;
  /** The least that a line of its material stretches before it breaks, as a share of its length. */
  leastStrain?: number;
}

interface LengthLevels {
  /** Of the whole line or cable; NaN if it is not known. */
  lengthM: number;
  /** With less than this left, the bitter end is near. */
  lastM: number;
}

export interface LineLevels extends PartingLevels, LengthLevels {
  mblSdKn: number;
  slackKn: number;
  automatic: boolean;
  runOutM: number;
  /** More than is paid out to let go, or to follow any tide. */
  longRunM: number;
  /** Of a long lead at its breaking load. */
  stretchM: number;
}

export interface ChainLevels extends PartingLevels, LengthLevels {
  hanging: Hanging;
  runawayMps: number;
  /** A long veer on this cable, and the most that is veered at one time. */
  veerM: number;
  mostVeerM: number;
}

export interface LineFacts {
  material?: LineMaterial;
  lengthM?: number;
  automatic?: boolean;
}

export interface ChainFacts {
  lengthM?: number;
  hanging?: Hanging;
}

/** A gypsy may be counted by its pockets, so one count more is not yet a slip. */
const leastChainSlipM = 1;
/** 4% for the tail and the zero, and a little for noise. */
const tailShare = 0.048;
const longLeadM = 80;
/** Generous, and with a fibre tail on wire and HMPE. */
const breakingStrain: Record<LineMaterial, number> = {
  'steel-wire': 0.05,
  hmpe: 0.06,
  polyester: 0.13,
  polypropylene: 0.17,
  polyamide: 0.25,
};
/** The part of a line that stretches. The counter's zero may be anywhere near the drum. */
const lead = { leastM: 15, mostM: 60, ofOut: 0.75 };
/** Of a rope that is worn in, with no tail. */
const leastBreakingStrain: Record<LineMaterial, number> = {
  'steel-wire': 0.015,
  hmpe: 0.02,
  polyester: 0.08,
  polypropylene: 0.1,
  polyamide: 0.15,
};
/** The lengths for a chain are those of a ship's cable, and shrink with a shorter one. */
const shipCableM = 8 * metresPerShot;
/** Two shots are veered at a time even from this. */
const shortCableM = 6 * metresPerShot;

function loadLevels(
  limitKn: number,
  strengthKn: number,
  settings: WatchSettings,
): Omit<PartingLevels, 'loadedKn'> {
  return {
    limitKn,
    warningKn: (limitKn * settings.warning_pct_of_limit) / 100,
    slipFromKn: (limitKn * settings.slip_from_pct_of_limit) / 100,
    slipM: settings.slip_m,
    breakingKn: strengthKn,
    strengthKn,
    partedFromKn: (strengthKn * settings.parted_from_pct_mbl) / 100,
    tailKn: strengthKn * tailShare,
  };
}

export function lineLevels(
  mblSdKn: number,
  workingLoadLimitKn: number,
  settings: WatchSettings,
  { material, lengthM = Number.NaN, automatic = false }: LineFacts = {},
): LineLevels {
  return {
    ...loadLevels(workingLoadLimitKn, mblSdKn, settings),
    mblSdKn,
    loadedKn: (mblSdKn * settings.loaded_pct_mbl) / 100,
    slackKn: (mblSdKn * settings.slack_pct_mbl) / 100,
    automatic,
    runOutM: automatic ? settings.automatic_run_out_m : settings.run_out_m,
    longRunM: Math.max(5 * settings.run_out_m, automatic ? 2 * settings.automatic_run_out_m : 0),
    stretchM: longLeadM * breakingStrain[material ?? 'polyamide'],
    leastStrain: leastBreakingStrain[material ?? 'steel-wire'],
    lengthM,
    lastM: (lengthM * settings.bitter_end_pct) / 100,
  };
}

/** The least that a drum must pay out to ease a whole line by this much. `outM` is NaN if it is not known. */
export function leastStretchM(
  { leastStrain = 0, strengthKn }: PartingLevels,
  outM: number,
  easedKn: number,
): number {
  const leadM = Math.max(lead.leastM, Math.min(lead.mostM, lead.ofOut * outM || 0));
  return (leadM * leastStrain * easedKn) / strengthKn;
}

export function chainLevels(
  brakeLoadKn: number,
  settings: WatchSettings,
  breakingKn = Number.POSITIVE_INFINITY,
  { lengthM = Number.NaN, hanging = { anchorKn: 0, knPerM: 0 } }: ChainFacts = {},
): ChainLevels {
  const loadedOfKn = Number.isFinite(brakeLoadKn) ? brakeLoadKn : breakingKn / 2;
  return {
    ...loadLevels(brakeLoadKn, breakingKn, settings),
    slipM: Math.max(settings.slip_m, leastChainSlipM),
    loadedKn: (loadedOfKn * settings.loaded_pct_mbl) / 100,
    hanging,
    runawayMps: settings.runaway_m_s,
    veerM: settings.veer_m * Math.min(1, lengthM / shipCableM || 1),
    mostVeerM: settings.veer_m * Math.min(1, lengthM / shortCableM || 1),
    lengthM,
    lastM: (lengthM * settings.bitter_end_pct) / 100,
  };
}
