import { useMemo } from 'react';
import { describeFeed, type FeedAnswer, processKeys } from '../../../src-shared/prediction/fastest-feed.ts';
import { ordered } from '../../../src-shared/prediction/ranges.ts';
import { formatQuantity } from '../../../src-shared/quantities/format.ts';
import { Chart } from '../../charts/Chart.tsx';
import { usePalette } from '../../charts/palette.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/feedback.tsx';
import { KeepUnits } from '../../ui/KeepUnits.tsx';
import { useComputed } from '../computing/use-computed.ts';
import { feedOption } from '../options/feed-option.ts';
import { Warnings } from '../Warnings.tsx';
import { LimitField, RangeFields } from './fields.tsx';
import type { ViewProps } from './view.ts';

function Answer({ answer, choices, choose, exploration }: ViewProps & { answer: FeedAnswer }) {
  const palette = usePalette();
  const { speed, depth } = processKeys(exploration.model);
  const option = useMemo(() => {
    const varies = (key?: string) => key && new Set(answer.grid.map(({ conditions }) => conditions[key])).size > 1;
    const [along, across] = [speed, depth].filter(varies);
    return along && answer.fastest && feedOption(answer, along, across, palette);
  }, [answer, speed, depth, palette]);
  const { fastest, feedKey, warnings } = answer;
  const [result = '', ...details] = describeFeed(answer);
  if (!fastest) return <Notice tone="warning">{result}</Notice>;
  return (
    <>
      <div className="predict-answer">
        <output className="predict-numeral" aria-label="Fastest feed">
          {formatQuantity(feedKey, fastest.feed)}
        </output>
        <p className="muted small grow">
          <KeepUnits>{result}</KeepUnits>
        </p>
        <Button onPress={() => choose({ edits: { ...choices.edits, ...fastest.conditions } })}>
          Use these conditions
        </Button>
      </div>
      <p className="muted small">
        <KeepUnits>{details.join(' ')}</KeepUnits>
      </p>
      <Warnings warnings={warnings} />
      {option && <Chart title="Fastest feed over the range" option={option} height={160} />}
    </>
  );
}

export function FeedView(view: ViewProps) {
  const { spec, set, model, inputs, limits, ranges } = view.exploration;
  const keys = processKeys(model);
  const [speed, depth] = [keys.speed, keys.depth].map((key) => ranges.find((range) => range.key === key));
  const request = useMemo(
    () => ({ spec, set, inputs, limits, speed: speed && ordered(speed), depth: depth && ordered(depth), digits: 3 }),
    [spec, set, inputs, limits, speed, depth],
  );
  const { result: answer, error, isStale } = useComputed('feed', request);
  return (
    <div className="predict-split">
      <div className="stack predict-controls">
        <div className="halves">
          {model.outputs.map((output) => (
            <LimitField key={output} {...view} output={output} />
          ))}
        </div>
        {[speed, depth].map(
          (range) => range && <RangeFields key={range.key} range={range} choices={view.choices} choose={view.choose} />,
        )}
      </div>
      <div className="stack grow" aria-busy={isStale}>
        {error && <Notice tone="warning">{error}</Notice>}
        {answer && <Answer {...view} answer={answer} />}
      </div>
    </div>
  );
}
