import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Anchorage } from '../../../gateway/api/anchor.js';
import { bottoms } from '../../../shared-rules/anchor-watch/holding.js';
import { feed } from '../client/live.js';
import { apiPath, post } from '../client/request.js';
import { Shared, usePicked, useShared } from '../client/shared-value.js';
import { useShip } from '../client/ship.js';
import { Only } from '../controls/action.js';
import { Notice } from '../controls/badge.js';
import { DialogButton } from '../controls/dialog.js';
import { Choice, Field, Fields, Tick } from '../controls/fields.js';
import type { Entries } from '../controls/form.js';
import { inWords } from '../text/figures.js';
import { typedDegrees } from './typed-degrees.js';
import { whyUnlikely } from './unlikely-place.js';

export function BottomButton({ anchorage: { id, place, bottom } }: { anchorage: Anchorage }): VNode {
  const save = (entries: Entries): Promise<unknown> =>
    post(apiPath`/api/anchorages/${id}`, {
      place: entries.text('place') ?? null,
      bottom: entries.text('bottom') ?? null,
    });
  return (
    <Only roles={['operator']}>
      <DialogButton label="Bottom and name" title="This anchorage" action="Save" onSubmit={save}>
        <Choice
          name="bottom"
          label="Bottom"
          hint="From the chart. The estimate of holding power needs it. Sand is firm sand."
          initial={bottom ?? ''}
          options={[['', 'Not known'], ...bottoms.map((name) => [name, inWords(name)] as const)]}
        />
        <Field name="place" label="Name of the anchorage" initial={place ?? undefined} />
      </DialogButton>
    </Only>
  );
}

/** The place that the form has questioned. A tick answers for that place, and for no other. */
const questioned = new Shared<{ place: string; why: string } | null>(null);

async function correct(machine: string, entries: Entries): Promise<unknown> {
  const [lat, lon] = [entries.text('latDeg'), entries.text('lonDeg')];
  const position =
    (lat ?? lon)
      ? {
          latDeg: typedDegrees(lat ?? '', 'Latitude', 'NS'),
          lonDeg: typedDegrees(lon ?? '', 'Longitude', 'EW'),
        }
      : undefined;
  const [bearingDeg, distanceM, chainOutM, depthM] = ['bearingDeg', 'distanceM', 'chainOutM', 'depthM'].map(
    (name) => entries.number(name),
  );
  const place = { position, bearingDeg, distanceM };
  const anchorage = feed.value.live?.watch.anchorage;
  const anchor = anchorage?.anchors.find((each) => each.machine === machine);
  const reasons = anchorage ? whyUnlikely(place, anchor, anchorage) : [];
  const isConfirmed = questioned.value?.place === JSON.stringify(place) && entries.text('isChecked');
  questioned.set(reasons.length > 0 ? { place: JSON.stringify(place), why: reasons.join(' ') } : null);
  if (reasons.length > 0 && !isConfirmed)
    throw new Error('Nothing was changed. Mend the figures, or tick the box if they are right.');
  return post(apiPath`/api/machines/${machine}/anchor`, { ...place, chainOutM, depthM });
}

function Confirmation(): VNode | null {
  const question = useShared(questioned);
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => () => questioned.set(null), []);
  useEffect(() => {
    box.current?.scrollIntoView({ block: 'center' });
  }, [question]);
  return (
    question && (
      <div ref={box} key={question.place} role="alert">
        <Notice tone="warning">
          {question.why}
          <Tick name="isChecked">I have checked: the anchor is there</Tick>
        </Notice>
      </div>
    )
  );
}

/** Follows the watch, for she may begin to drag while the form is open. */
function EndsAlarm({ machine }: { machine: string }): VNode | null {
  const isDragging = usePicked(feed, ({ live }) =>
    live?.watch.anchorage?.anchors.some((each) => each.machine === machine && each.status === 'dragging'),
  );
  return isDragging ? (
    <Notice tone="warning">
      A new place for the anchor ends the drag alarm, even if she still drags. To silence it, press
      Acknowledge instead.
    </Notice>
  ) : null;
}

/** For an anchor that is not known to be down, it starts the watch. */
export function CorrectButton({ machine, isDown }: { machine: string; isDown: boolean }): VNode {
  const name = useShip().nameOf(machine);
  return (
    <Only roles={['operator']}>
      <DialogButton
        label={isDown ? 'Correct' : 'Watch anchor'}
        title={`${name}: ${isDown ? 'correct' : 'start'} the anchor watch`}
        action="Apply"
        onSubmit={(entries) => correct(machine, entries)}
      >
        <p>
          {isDown
            ? 'Fill in only what is wrong.'
            : 'The watch sets itself from a chain counter. Without one, give the chain that is out.'}
        </p>
        <Fields>
          <Field
            name="chainOutM"
            label="Chain out, m"
            type="number"
            required={!isDown}
            hint={isDown ? '0 ends the watch.' : undefined}
          />
          <Field name="depthM" label="Depth, m" type="number" hint="If there is no sounder." />
        </Fields>
        <Fields>
          <Field name="bearingDeg" label="Anchor's bearing, ° true" type="number" hint="From the hawse." />
          <Field name="distanceM" label="Its distance, m" type="number" hint="Default: the chain's reach." />
        </Fields>
        <Fields>
          <Field name="latDeg" label="Or its latitude" hint="As 53 10.812 N" />
          <Field name="lonDeg" label="And longitude" hint="As 005 25.703 E" />
        </Fields>
        <EndsAlarm machine={machine} />
        <Confirmation />
      </DialogButton>
    </Only>
  );
}
