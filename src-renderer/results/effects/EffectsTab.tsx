import { useMemo } from 'react';
import type { Session } from '../../../src-shared/contract/sessions.ts';
import { isBaseline, NO_VIBRATION } from '../../../src-shared/results/compare.ts';
import { defaultEffectsRequest } from '../../../src-shared/results/default-request.ts';
import { type Effects, type EffectsRequest, effects, variedFactors } from '../../../src-shared/results/effects.ts';
import { GOAL_NAMES, GOALS } from '../../../src-shared/results/main-effects.ts';
import { anovaTable, fitTable, textRows } from '../../../src-shared/results/printed.ts';
import { usedRows } from '../../../src-shared/results/settings.ts';
import type { ResultTable } from '../../../src-shared/results/table.ts';
import { Button } from '../../ui/Button.tsx';
import { Empty, Notice } from '../../ui/feedback.tsx';
import { Checkbox, Select } from '../../ui/fields.tsx';
import { Figure } from '../../ui/readouts.tsx';
import { createSignal } from '../../ui/signal.ts';
import { columnOptions, Notes, NothingToAnalyse, TablePanel } from '../analysis/parts.tsx';
import { chosenResponse, outcomeOf, useResponse } from '../analysis/use-analysis.ts';
import { BestSetting } from './BestSetting.tsx';
import { MainEffects } from './MainEffects.tsx';
import { Surface } from './Surface.tsx';

const TERMS = [
  { value: 'main', label: 'Main effects' },
  { value: 'interactions', label: 'With interactions' },
  { value: 'quadratic', label: 'Quadratic surface' },
] as const;
const GOAL_OPTIONS = GOALS.map((value) => ({ value, label: GOAL_NAMES[value] }));

type Choices = Partial<Omit<EffectsRequest, 'response'>>;

/** What the user changed. It belongs to the sessions that were shown, since another study has another design. */
const changed = createSignal<{ study: string; choices: Choices }>({ study: '', choices: {} });

function Variance({ result, choose }: { result: Effects; choose(choices: Choices): void }) {
  const fit = fitTable(result);
  const [values = []] = textRows(fit);
  const isOfRatios = result.fitted !== result.response;
  const ofRatios = result.mainEffects.every(({ signalToNoise }) => signalToNoise) && (
    <Checkbox
      label="Analyse S/N ratios"
      checked={isOfRatios}
      onChange={(fitsSignalToNoise) => choose({ fitsSignalToNoise })}
    />
  );
  return (
    <TablePanel table={anovaTable(result)} actions={ofRatios}>
      <dl className="figures">
        {fit.columns.map(({ heading }, i) => (
          <Figure key={heading} name={heading} value={values[i] || '–'} />
        ))}
      </dl>
    </TablePanel>
  );
}

/** What each factor does to a response. */
export function EffectsTab({ table, sessions }: { table: ResultTable; sessions: readonly Session[] }) {
  const { responses, response } = useResponse(table);
  const study = sessions.map(({ id }) => id).join();
  const kept = changed.use();
  const choices = kept.study === study ? kept.choices : undefined;
  const choose = (more: Choices) => changed.set({ study, choices: { ...choices, ...more } });
  const varied = useMemo(() => variedFactors(table), [table]);
  const usual = useMemo(() => response && defaultEffectsRequest(table, response.key), [table, response]);
  const request = useMemo((): EffectsRequest | undefined => {
    if (!response) return undefined;
    const { factors = [], terms = 'main', ...rest } = { ...usual, withBaselines: undefined, ...choices };
    const keys = varied.map(({ key }) => key).filter((key) => factors.includes(key));
    return { ...rest, response: response.key, factors: keys, terms };
  }, [response, usual, choices, varied]);
  const outcome = useMemo(() => request && outcomeOf(() => effects(table, request)), [table, request]);

  if (!response || !request || !outcome) return <NothingToAnalyse />;
  if (varied.length === 0) {
    return <Empty title="No factor varies">Plan trials at several settings on the Bench, such as a Taguchi L9.</Empty>;
  }
  const { result, problem } = outcome;
  const { factors, terms, goal = 'smaller' } = request;
  const toggle = (key: string, isOn: boolean) =>
    choose({ factors: isOn ? [...factors, key] : factors.filter((other) => other !== key) });
  return (
    <>
      <div className="panel analysis-bar">
        <Select
          label="Response"
          value={response.key}
          options={columnOptions(responses)}
          onChange={chosenResponse.set}
        />
        <Select
          label="Goal"
          value={goal}
          options={GOAL_OPTIONS}
          onChange={(to) => choose({ goal: to, fitsSignalToNoise: false })}
        />
        <Select label="Terms" value={terms} options={TERMS} onChange={(to) => choose({ terms: to })} />
        <fieldset className="analysis-factors">
          <legend className="field-label">Factors</legend>
          <div className="row wrap">
            {varied.map(({ key, label }) => (
              <Checkbox
                key={key}
                label={label}
                checked={factors.includes(key)}
                onChange={(isOn) => toggle(key, isOn)}
              />
            ))}
          </div>
        </fieldset>
        {usedRows(table).some(({ values }) => isBaseline(values, NO_VIBRATION)) && (
          <div className="analysis-factors">
            <div className="row">
              <Checkbox
                label="Include rows at amplitude 0"
                checked={request.withBaselines ?? result?.baselinesLeftOut === 0}
                onChange={(withBaselines) => choose({ withBaselines })}
              />
            </div>
          </div>
        )}
      </div>
      {result ? (
        <>
          <Notes notes={result.notes} />
          {terms !== 'quadratic' && <MainEffects result={result} />}
          <Variance result={result} choose={choose} />
          {terms === 'quadratic' && <Surface result={result} />}
          <BestSetting table={table} request={request} response={response} responses={responses} sessions={sessions} />
          {terms === 'quadratic' && <MainEffects result={result} />}
        </>
      ) : (
        <Notice
          tone="warning"
          action={
            request.fitsSignalToNoise && (
              <Button onPress={() => choose({ fitsSignalToNoise: false })}>Analyse the values</Button>
            )
          }
        >
          {problem}
        </Notice>
      )}
    </>
  );
}
