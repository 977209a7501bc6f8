// Lines that part as their drum kicks out, beside whole ones that are eased smartly and then left alone.
// Usage: npx tsx test/bench/kicks.ts [CASES] [FIRST_SEED]
import { lineLevels } from '../../shared-rules/watch/levels.js';
import { MachineDetector } from '../../shared-rules/watch/machine-detector.js';
import { watchSettings } from '../../shared-rules/watch/settings.js';
import { Chance } from '../truth/watch/chance.js';
import { MATERIALS } from '../truth/watch/gear.js';
import { chooseInstrument, Recorder } from '../truth/watch/instrument.js';

type Material = keyof typeof MATERIALS;

const [cases = 200, firstSeed = 70_000] = process.argv.slice(2).map(Number);
const settings = watchSettings();
const mblKn = 1000;

/** The seconds until `line-parted`, or NaN. */
function delayS(seed: number, materials: Material[], parts: boolean): number {
  const chance = new Chance(seed, 500);
  const material = chance.pick(materials);
  const { power, breakStrain } = MATERIALS[material];
  const recorder = new Recorder(
    'line',
    chooseInstrument(chance, mblKn, chance.pick([1, 1, 2, 5, 10])),
    0,
    chance,
  );
  const breakStretchM = chance.between(25, 70) * breakStrain;
  const stretchM =
    breakStretchM * (parts ? chance.spread(0.1, 0.38) : chance.spread(0.03, 0.2)) ** (1 / power);
  const [swell, swellShare] = [chance.sway(chance.between(6, 20)), chance.spread(0.01, 0.1)];
  const givesM = parts ? chance.between(0.1, 0.5) : stretchM * chance.between(0.3, 1.5);
  const overS = parts ? chance.between(0.3, 1.5) : givesM / chance.between(0.08, 0.5);
  const atS = 200 + chance.between(0, 1);
  while (recorder.timeS < atS + 60) {
    const { timeS } = recorder;
    const givenM = givesM * Math.max(0, Math.min(1, (timeS - atS) / overS));
    const leftM = parts && timeS >= atS ? 0 : stretchM * (1 + swellShare * swell(timeS)) - givenM;
    recorder.step(mblKn * (0.004 + (Math.max(0, leftM) / breakStretchM) ** power), 40 + givenM);
  }
  const detector = new MachineDetector(lineLevels(mblKn, mblKn / 2, settings, { material }), settings);
  const { timeMs, tensionKN, payoutM } = recorder.log;
  const raisedMs = timeMs.find((ms, at) => {
    detector.push({
      timeS: ms / 1000,
      tensionKn: tensionKN[at] as number,
      payoutM: payoutM[at] as number,
      quality: 0,
    });
    return detector.parting.count > 0;
  });
  return (raisedMs ?? Number.NaN) / 1000 - atS;
}

const families: Material[][] = [
  ['steel-wire', 'hmpe'],
  ['polyester', 'polyamide', 'polypropylene'],
];
for (const materials of families) {
  for (const parts of [true, false]) {
    const found = Array.from({ length: cases }, (_, at) => delayS(firstSeed + at, materials, parts)).filter(
      Number.isFinite,
    );
    console.log(
      `${materials.join(', ')}, ${cases} ${parts ? 'parted' : 'eased'}: ${found.length} alarmed,` +
        ` ${found.filter((each) => each <= 5).length} within 5 s, longest ${Math.max(0, ...found).toFixed(1)} s`,
    );
  }
}
