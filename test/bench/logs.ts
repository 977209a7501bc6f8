// Time and peak memory of reading long logs: `npx tsx test/bench/logs.ts [millions of rows]`.
// Each reading runs in a fresh process, on a bundle of the reader, so that no compiler shares its memory.
import { execFileSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, statSync, symlinkSync, writeSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import ExcelJS from 'exceljs';
import { packageFile } from '../../gateway/base/installation.js';

const memoryLimitMb = 200;
const mostRows = Number(process.argv[2] ?? 10) * 1e6;
const startMs = Date.UTC(2025, 0, 1);
const folder = mkdtempSync(join(tmpdir(), 'hawsewatch-bench-'));

const reader = `
  import { existsSync, readFileSync } from 'node:fs';
  import { readLog } from './gateway/readers/index.js';
  const log = await readLog(process.argv[2]);
  const surveyS = performance.now() / 1000;
  let samples = 0;
  for await (const batch of log.batches()) samples += batch.length;
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  // On Linux maxRSS starts at the parent's size, so the kernel's own mark is taken instead.
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  const peakMb = Number(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? maxRSS) / 1024;
  const totalS = performance.now() / 1000;
  console.log(JSON.stringify({ samples, surveyS, totalS, cpuS: (userCPUTime + systemCPUTime) / 1e6, peakMb }));
`;

const tensionKn = (index: number) => ((index % 4001) / 10).toFixed(1);
const payoutM = (index: number) => ((index % 20_011) / 100).toFixed(2);

function writeText(path: string, rows: number, header: string, line: (index: number) => string) {
  const file = openSync(path, 'w');
  writeSync(file, `${header}\n`);
  for (let start = 0; start < rows; start += 10_000) {
    const lines = Array.from({ length: Math.min(10_000, rows - start) }, (_, offset) => line(start + offset));
    writeSync(file, `${lines.join('\n')}\n`);
  }
  closeSync(file);
}

function writeClean(path: string, rows: number) {
  writeText(
    path,
    rows,
    'time,tension_kN,payout_m',
    (index) => `${index / 20},${tensionKn(index)},${payoutM(index)}`,
  );
}

function writeNewestFirst(path: string, rows: number) {
  writeText(path, rows, 'Time;Load (t);Chain out (ft)', (index) => {
    const time = new Date(startMs - index * 50).toISOString();
    return `${time};${tensionKn(index).replace('.', ',')};${payoutM(index).replace('.', ',')}`;
  });
}

function writeQuoted(path: string, rows: number) {
  writeText(
    path,
    rows,
    'time,tension_kN,payout_m',
    (index) => `"${index / 20}","${tensionKn(index)}","${payoutM(index)}"`,
  );
}

function writeTagBlocks(path: string, rows: number) {
  writeText(path, 2 * rows, 'time,tag,value', (index) =>
    index < rows
      ? `${index / 20},payout_m,${payoutM(index)}`
      : `${(index - rows) / 20},tension_kN,${tensionKn(index)}`,
  );
}

async function writeWorkbook(filename: string, rows: number) {
  const workbook = new ExcelJS.stream.xlsx.WorkbookWriter({ filename });
  const worksheet = workbook.addWorksheet('Log');
  worksheet.addRow(['time', 'tension_kN', 'payout_m']).commit();
  for (let index = 0; index < rows; index++) {
    worksheet.addRow([index / 20, Number(tensionKn(index)), Number(payoutM(index))]).commit();
  }
  await workbook.commit();
}

const cases = [
  ['clean CSV', mostRows / 10, writeClean],
  ['clean CSV', mostRows, writeClean],
  ['newest first, ISO times, decimal commas', mostRows, writeNewestFirst],
  ['every cell quoted', mostRows, writeQuoted],
  ['one reading a row, in two blocks', mostRows / 10, writeTagBlocks],
  ['xlsx', mostRows / 10, writeWorkbook],
] as const;

try {
  const bundle = join(folder, 'read.mjs');
  symlinkSync(packageFile('node_modules'), join(folder, 'node_modules'), 'junction');
  const stdin = { contents: reader, resolveDir: packageFile('.') };
  buildSync({ stdin, outfile: bundle, bundle: true, packages: 'external', platform: 'node', format: 'esm' });

  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`);
  console.log('| Log | Rows | File, MB | Checked, s | All samples read, s | CPU, s | Peak memory, MB |');
  console.log('|---|--:|--:|--:|--:|--:|--:|');
  for (const [title, rows, write] of cases) {
    const path = join(folder, 'log');
    await write(path, rows);
    const { samples, surveyS, totalS, cpuS, peakMb } = JSON.parse(
      execFileSync(process.execPath, [bundle, path], { encoding: 'utf8' }),
    );
    const seconds = [surveyS, totalS, cpuS].map((figure) => figure.toFixed(1));
    const cells = [
      title,
      rows.toLocaleString('en'),
      Math.round(statSync(path).size / 2 ** 20),
      ...seconds,
      Math.round(peakMb),
    ];
    console.log(`| ${cells.join(' | ')} |`);
    if (samples !== rows || peakMb > memoryLimitMb) {
      console.error(
        `Missed: ${samples} of ${rows} samples in ${Math.round(peakMb)} MB, against ${memoryLimitMb} MB.`,
      );
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
