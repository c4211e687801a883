import { channelRole } from '../../../../../src-shared/contract/common.ts';
import { runEvent } from '../../../../../src-shared/contract/run.ts';
import { isQuantityKey, limitProblem } from '../../../../../src-shared/quantities/quantities.ts';
import type { RunFacts } from '../../../recording-file.ts';
import { type Contents, contentsOf, pathText } from './contents.ts';
import { type Fields, linesOf, type MatValue, scalarOf } from './values.ts';

const itemsOf = (value: MatValue | undefined) => (value?.kind === 'struct' ? value.items : []);
const textIn = (fields: Fields, name: string) => linesOf(fields.get(name))?.[0];

function factsOf(info: Fields): RunFacts {
  const conditions = [...(itemsOf(info.get('conditions'))[0] ?? [])].flatMap(([key, field]) => {
    const value = scalarOf(field);
    return value !== undefined && isQuantityKey(key) && !limitProblem(key, value) ? [[key, value]] : [];
  });
  const events = itemsOf(info.get('events')).flatMap((event) => {
    const [startS, endS] = [scalarOf(event.get('start_s')), scalarOf(event.get('end_s'))];
    const fields = { kind: textIn(event, 'kind'), text: textIn(event, 'text') ?? '' };
    return runEvent.safeParse({ ...fields, startS, endS: endS === startS ? null : endS }).data ?? [];
  });
  return {
    name: textIn(info, 'name'),
    notes: textIn(info, 'notes'),
    knowsRoles: true,
    startedAt: textIn(info, 'started_at_is')
      ? undefined
      : (new Date(textIn(info, 'started_at') ?? '').toJSON() ?? undefined),
    simulated: Boolean(scalarOf(info.get('simulated'))),
    conditions: Object.fromEntries(conditions),
    events,
  };
}

/** A run that Grindbench exported, even if MATLAB has saved it again since. Undefined for any other file. */
export function ownExport(variables: Fields, notices: string[]): { contents: Contents; facts: RunFacts } | undefined {
  const [info] = itemsOf(variables.get('info'));
  const channels = itemsOf(info?.get('channels'));
  if (!info?.has('simulated') || !channels[0]?.has('variable')) return undefined;
  if (textIn(info, 'samples') === 'corrected') notices.push('These samples were exported with zero and drift removed.');

  const contents = contentsOf(new Map(variables.entries().filter(([name]) => name !== 'info')));
  const series = contents.series.map((each) => {
    const path = pathText(each);
    if (channels.some((channel) => textIn(channel, 'time') === path)) return { ...each, name: path, unit: 's' };
    const channel = channels.find((candidate) => textIn(candidate, 'variable') === path);
    if (!channel) return each;
    const role = channelRole.safeParse(textIn(channel, 'role')).data;
    const stated = { role, time: textIn(channel, 'time'), rateHz: scalarOf(channel.get('rate_hz')) };
    return { ...each, name: textIn(channel, 'name') ?? path, unit: textIn(channel, 'unit') ?? '', stated };
  });
  return { contents: { ...contents, series }, facts: factsOf(info) };
}
