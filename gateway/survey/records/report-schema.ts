import * as z from 'zod';
import { envelopeSchema } from './entry-schema.js';

// What a reader of a report relies on. As with records, keys that are not listed are allowed.

const text = z.string();
const figure = z.number();
const maybe = figure.nullable();
/** Within what a date can hold. */
const timeMs = figure.min(-8e15).max(8e15);
const position = z.object({ latDeg: figure, lonDeg: figure });

export const reportFormat = 'hawsewatch-report';

export const reportEnvelopeSchema = envelopeSchema.extend({
  format: z.literal(reportFormat),
  entry: z.enum(['stay', 'anchorage', 'register']),
});

const spell = z.object({ id: text.regex(/^[1-9]\d{0,9}$/), openedAtMs: timeMs, closedAtMs: timeMs });
const tally = z.object({
  measuredS: figure,
  underLoadS: figure,
  aboveWarningS: figure,
  aboveLimitS: figure,
  peakKn: maybe,
  peakAtMs: timeMs.nullable(),
});
const watched = z.object({
  vessel: z.object({ id: text, name: text }),
  simulated: z.boolean(),
  replayed: z.array(text),
  durationS: figure,
  wind: z.object({
    designWindMps: maybe,
    meanMps: maybe,
    peakMps: maybe,
    peakAtMs: timeMs.nullable(),
    peakFromDeg: maybe,
    aboveDesignS: figure,
    withoutDataS: figure,
  }),
  alarms: z.array(
    z.object({
      id: text,
      machine: text,
      kind: text,
      severity: text,
      state: text,
      message: text,
      raisedAtMs: timeMs,
      acknowledgedAtMs: timeMs.optional(),
      clearedAtMs: timeMs.optional(),
    }),
  ),
  alarmCount: figure,
});

const stay = watched.extend({
  stay: spell.extend({ port: text, side: text.optional(), openedBy: text, closedBy: text }),
  machines: z.array(
    tally.extend({ machine: text, mblSdKn: maybe, warningKn: maybe, limitKn: maybe, withoutDataS: figure }),
  ),
  course: z
    .object({
      stepS: figure.positive(),
      loads: z.array(z.object({ machine: text, peaksKn: z.array(maybe) })),
      windMps: z.array(maybe),
    })
    .optional(),
});

const anchorage = watched.extend({
  anchorage: spell.extend({ place: text.nullable(), bottom: text.nullable(), position: position.nullable() }),
  anchors: z.array(
    z.object({
      machine: text,
      downAtMs: timeMs,
      position: position.nullable(),
      draggedFrom: position.nullable(),
      drags: z
        .array(
          z.object({
            from: position,
            to: position,
            alarmedAtMs: timeMs.nullable(),
            reachM: maybe,
            speedMps: maybe,
            fastestMps: maybe,
          }),
        )
        .optional(),
      mostChainM: figure,
      peakTensionKn: maybe,
      unwatchedS: figure,
    }),
  ),
  assumed: z.object({}),
  corrections: z.array(z.object({ timeMs, by: text, what: text })),
  track: z.array(position.extend({ timeMs })),
});

const register = z.object({
  replayed: z.array(text),
  lines: z.array(
    z.object({
      id: text,
      tag: text,
      machine: text.nullable(),
      fittings: z.array(z.object({ machine: text, fittedAtMs: timeMs })),
      inspections: z.array(z.object({ on: text, condition: text, by: text })),
      retired: z.object({ atMs: timeMs, by: text, reason: text }).optional(),
      history: tally.extend({
        hoursUnderLoad: figure,
        cycles: z.array(z.object({ rangeKn: figure, count: figure })),
      }),
      findings: z.array(text),
    }),
  ),
});

export const reportSchemas = {
  stay: z.object({ report: stay }),
  anchorage: z.object({ report: anchorage }),
  register: z.object({ report: register }),
};
