import { createPublicKey, verify } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { packageFile } from '../../../../gateway/base/installation.js';
import { compileDossier } from '../../../../gateway/survey/records/dossier.js';
import { readEntries } from '../../../../gateway/survey/records/entry-sources.js';
import { readPublicKey } from '../../../../gateway/survey/records/keys.js';
import { packColumn, unpackColumn } from '../../../../gateway/survey/records/packed-column.js';
import { verifyEntry } from '../../../../gateway/survey/records/verify.js';
import { signedAfresh } from '../../../support/records.js';

// These were signed by an earlier run, and must verify in every later release. Add to them; never remake one.
const folder = packageFile('test/fixtures/records/v1');
const keyFile = join(folder, 'signing-key.pub.pem');
const names = readdirSync(folder).filter((name) => name.endsWith('.json'));
const fixture = (name: string) =>
  readFileSync(join(folder, name.endsWith('.json') ? name : `${name}.json`), 'utf8');

type Path = (string | number)[];

function pathsIn(value: unknown, path: Path = []): Path[] {
  if (typeof value !== 'object' || value === null) return [path];
  return [path, ...Object.entries(value).flatMap(([key, inner]) => pathsIn(inner, [...path, key]))];
}

function holderOf(entry: unknown, path: Path) {
  const holder = path.slice(0, -1).reduce((value, key) => value[key], entry);
  return [holder, path.at(-1)];
}

function set(path: string, value: unknown) {
  return (entry: unknown) => {
    const [holder, key] = holderOf(entry, path.split('.'));
    expect(holder, path).toHaveProperty([key]);
    holder[key] = value;
  };
}

describe('records of earlier releases', () => {
  it('cover every shape, and are sound', async () => {
    const dossier = compileDossier(await readEntries([folder], [readPublicKey(keyFile)]));
    expect(dossier.refused).toEqual([]);
    expect(dossier.chains).toMatchObject([{ missing: [], breaks: [] }]);
    const shapes = dossier.entries.map(({ entry }) =>
      entry.entry === 'trial' ? entry.evidence.source : entry.entry,
    );
    expect(new Set(shapes)).toEqual(new Set(['live', 'log', 'sheet', 'countersignature', 'voiding']));
  });

  it('can have their signature checked from the description of the format alone', () => {
    const canonical = (value: unknown): string => {
      if (Array.isArray(value)) return `[${value.map(canonical)}]`;
      if (typeof value !== 'object' || value === null) return JSON.stringify(value);
      return `{${Object.keys(value)
        .sort()
        .map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`)}}`;
    };
    const entry = JSON.parse(fixture('log-hoist-deep'));
    const signature = Buffer.from(entry.signature.value, 'base64');
    delete entry.signature.value;
    expect(
      verify(null, Buffer.from(canonical(entry)), createPublicKey(readFileSync(keyFile)), signature),
    ).toBe(true);
  });
});

describe('records of rule book 2', () => {
  const textOf = (name: string) =>
    readFileSync(packageFile(`test/fixtures/records/book-2/${name}.json`), 'utf8');

  it.each(['log-brake-holding', 'log-hoist-deep'])('are sound, with nothing to tell: %s', (name) => {
    expect(verifyEntry(textOf(name))).toMatchObject({ sound: true, revised: null, notes: [] });
  });

  it("are sound with a caution, where today's judge sees that the load may have peaked over the limit", () => {
    expect(verifyEntry(textOf('log-brake-render'))).toMatchObject({
      sound: true,
      revised: { verdict: 'invalid', caution: expect.stringContaining('judged PASS under rule book 2') },
    });
  });

  it('are still held to their limits', () => {
    const lowered = textOf('log-brake-holding').replaceAll(/\b472\b/g, '400');
    expect(verifyEntry(signedAfresh(lowered, () => {})).sound).toBe(false);
  });
});

describe.each(names)('%s', (name) => {
  const text = fixture(name);
  const paths = pathsIn(JSON.parse(text)).slice(1);

  it('is not sound with any one value changed, removed or added', () => {
    const otherValue = fc.jsonValue({ maxDepth: 1 });
    const nudged = (value: unknown) =>
      typeof value === 'number'
        ? value * (1 + 2 ** -50) || 1
        : typeof value === 'boolean'
          ? !value
          : `${value} `;
    fc.assert(
      fc.property(otherValue, fc.constantFrom('extra', '__proto__', 'toJSON', ''), (other, newKey) => {
        for (const path of paths) {
          const edits = [
            (holder, key) => Reflect.set(holder, key, nudged(holder[key])),
            (holder, key) => Reflect.set(holder, key, other),
            (holder, key) => (Array.isArray(holder) ? holder.splice(key, 1) : delete holder[key]),
            (holder) =>
              Array.isArray(holder)
                ? holder.push(other)
                : Object.defineProperty(holder, newKey, { value: other, enumerable: true }),
          ];
          for (const edit of edits) {
            const entry = JSON.parse(text);
            const before = JSON.stringify(entry);
            edit(...holderOf(entry, path));
            const changed = JSON.stringify(entry);
            if (changed !== before && verifyEntry(changed).sound)
              throw new Error(`Sound after a change at ${path}`);
          }
        }
      }),
      { seed: text.length, numRuns: 1, endOnFailure: true },
    );
  });

  it('is not sound with any one byte changed', () => {
    const bytes = Buffer.from(JSON.stringify(JSON.parse(text)));
    const place = fc.noBias(fc.nat(bytes.length - 1));
    fc.assert(
      fc.property(place, fc.integer({ min: 1, max: 255 }), (at, bits) => {
        const changed = Buffer.from(bytes);
        changed[at] ^= bits;
        // 1e-7 and 1E-7 are the same number.
        fc.pre(!/^\de-\d$/.test(bytes.toString('latin1', at - 1, at + 3)));
        expect(verifyEntry(changed).sound).toBe(false);
      }),
      { seed: 7, numRuns: 100 },
    );
  });

  it('never throws, whatever is signed afresh in it', () => {
    fc.assert(
      fc.property(fc.noBias(fc.constantFrom(...paths)), fc.jsonValue({ maxDepth: 1 }), (path, value) => {
        const forged = signedAfresh(text, (entry) => Reflect.set(...holderOf(entry, path), value));
        const { sound, problems } = verifyEntry(forged);
        expect(problems.length === 0).toBe(sound);
      }),
      { seed: 9, numRuns: 40 },
    );
  });
});

describe('the text of a record', () => {
  const text = fixture('log-brake-holding');
  const { signature } = JSON.parse(text);

  it('may be spaced and ordered in any way', () => {
    const reordered = JSON.stringify(
      Object.fromEntries(Object.entries(JSON.parse(text)).reverse()),
      null,
      '\t',
    );
    expect(verifyEntry(reordered)).toMatchObject({ sound: true, identity: verifyEntry(text).identity });
  });

  it('may be saved again by a Windows editor', () => {
    const named = signedAfresh(text, (entry) => Object.assign(entry, { ranBy: 'Ύπαρχος, старпом, Fører' }));
    const resaved = `\ufeff${JSON.stringify(JSON.parse(named), null, 4).replaceAll('\n', '\r\n')}`;
    const littleEndian = () => Buffer.from(resaved, 'utf16le');
    for (const bytes of [Buffer.from(resaved), littleEndian(), littleEndian().swap16()]) {
      expect(verifyEntry(bytes)).toMatchObject({ sound: true, identity: verifyEntry(named).identity });
    }
  });

  it('may not give a key twice', () => {
    expect(verifyEntry(text.replace('{', '{"verdict":"fail",')).problems[0]).toContain('given twice');
  });

  it('may not write the signature in another base64 for the same bytes', () => {
    const spareBitSet = String.fromCharCode(signature.value.charCodeAt(85) + 1);
    for (const value of [`${signature.value.slice(0, 85)}${spareBitSet}==`, signature.value.slice(0, 86)]) {
      expect(Buffer.from(value, 'base64')).toEqual(Buffer.from(signature.value, 'base64'));
      expect(verifyEntry(text.replace(signature.value, value)).sound).toBe(false);
    }
  });

  it('says whether its key is trusted, merely in the file, or not trusted', () => {
    const trusted = [readPublicKey(keyFile)];
    expect(verifyEntry(text, trusted)).toMatchObject({ sound: true, key: { trust: 'trusted' } });
    expect(verifyEntry(text)).toMatchObject({ sound: true, key: { trust: 'in-file' } });
    const forged = signedAfresh(text, () => {});
    expect(verifyEntry(forged)).toMatchObject({ sound: true, key: { trust: 'in-file' } });
    expect(verifyEntry(forged, trusted)).toMatchObject({ sound: false, key: { trust: 'not-trusted' } });
  });
});

describe('a record that is signed afresh', () => {
  it.each([
    ['sheet-chain-wear', 'verdict', 'pass', 'verdict is "pass" in the record, but the evidence gives "fail"'],
    ['sheet-chain-wear', 'checks.0.verdict', 'pass', 'checks.0.verdict'],
    ['sheet-chain-wear', 'checks.0.below', 13, 'checks.0.below'],
    ['sheet-chain-wear', 'shots.1.renew', false, 'shots.1.renew'],
    ['sheet-chain-wear', 'evidence.rows.1.values.d_min_mm', 70, 'verdict'],
    ['log-hoist-deep', 'checks.0.measured', 5.01, 'checks.0.measured'],
    ['log-hoist-deep', 'checks.0.margin', 1, 'checks.0.margin'],
    ['log-hoist-deep', 'checks.0.units', 'm/s', 'checks.0.units'],
    ['log-hoist-deep', 'stretch.toS', 300, 'stretch.toS'],
    ['log-hoist-deep', 'plan.limits.0.value', 1, 'plan.limits'],
    ['log-hoist-deep', 'plan.runs.0.spec.allowedS', 600, 'plan.runs.0.spec.allowedS'],
    ['log-hoist-deep', 'plan.limits.0.standing', 'override', 'fromVesselFile'],
    ['log-hoist-deep', 'plan.judgeVersion', 999, 'cannot be judged again'],
    ['log-hoist-deep', 'design.windlasses.0.waterline_at_m', 5, 'stretch'],
    ['log-hoist-deep', 'evidence.samples.count', 10 ** 9, 'claims more than'],
    ['log-hoist-deep', 'version', 2, 'record format 2'],
    ['log-brake-holding', 'design.winches.1.line.mbl_sd_kN', 900, 'verdict'],
    ['log-brake-holding', 'options.layer', 1, 'verdict'],
    ['log-brake-holding', 'plan.settings.0.value', 600, 'plan.settings'],
    ['log-brake-holding', 'kind', 'hauling', 'verdict'],
    ['live-hauling', 'simulated', false, 'simulated'],
    ['live-hauling', 'evidence.runs.0.node.outcome.verdict', 'fail', 'node.agrees'],
    ['live-hauling', 'evidence.runs.0.segments.0.scales.load.countsPerKn', 100, 'verdict'],
    ['live-hauling', 'evidence.runs.0.segments.0.calibration.zeroCounts', 1, 'its calibration gives'],
    ['live-hauling', 'evidence.runs.0.segments.0.calibration.dueOn', '2001-01-01', 'calibrationOverdue'],
    ['voiding', 'chain.previous', null, 'first entry'],
    ['voiding', 'id', '../elsewhere', 'id'],
  ])('is not sound: %s with %s = %s', (name, path, value, problem) => {
    const { sound, problems } = verifyEntry(signedAfresh(fixture(name), set(path, value)));
    expect(sound).toBe(false);
    expect(problems.join('\n')).toContain(problem);
  });

  it('is not sound with a wrong verdict of any kind', () => {
    for (const text of names.map(fixture).filter((each) => JSON.parse(each).entry === 'trial')) {
      for (const verdict of ['pass', 'fail', 'invalid']) {
        expect(verifyEntry(signedAfresh(text, set('verdict', verdict))).sound).toBe(
          verdict === JSON.parse(text).verdict,
        );
      }
    }
  });

  it('is not sound when a lower limit is written in everywhere alike', () => {
    // 80% of 590 kN is 472 kN.
    const lowered = fixture('log-brake-holding').replaceAll(/\b472\b/g, '400');
    expect(verifyEntry(signedAfresh(lowered, () => {})).problems.join('\n')).toMatch(
      /is 400 in the record, but the rules give.* 472/,
    );
  });

  it('is not sound with other samples', () => {
    const forged = signedAfresh(fixture('log-brake-holding'), ({ evidence: { samples } }) => {
      samples.tensionKn = packColumn(unpackColumn(samples.tensionKn, samples.count).map((kN) => kN / 2));
    });
    expect(verifyEntry(forged).problems[0]).toContain('the evidence gives "invalid"');
  });

  it('stays sound when only its wording differs from this release', () => {
    const reworded = signedAfresh(fixture('sheet-chain-wear'), (entry) => {
      for (const path of [
        'reasons.0',
        'checks.0.title',
        'checks.0.clause',
        'plan.requirement',
        'plan.limits.0.title',
      ]) {
        set(path, 'As it once was put')(entry);
      }
    });
    expect(verifyEntry(reworded)).toMatchObject({
      sound: true,
      notes: expect.arrayContaining([expect.stringContaining('cites')]),
    });
  });
});
