import { useQueries } from '@tanstack/react-query';
import { useCallback, useMemo } from 'react';
import type { Calibrated } from '../../src-shared/calibration/band.ts';
import type { CoefficientSet, Scope } from '../../src-shared/contract/coefficient-set.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { LibraryItem } from '../../src-shared/contract/library.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { isPreset, presetInputs } from '../../src-shared/models/presets.ts';
import { type Forecast, forcesOf, forecast, type Predictor } from '../../src-shared/prediction/forecast.ts';
import { type Range, rangesToShow } from '../../src-shared/prediction/ranges.ts';
import type { Measurement } from '../../src-shared/prediction/sweep.ts';
import { defaultRole, type ForceRole, type Values } from '../../src-shared/quantities.ts';
import { call } from '../backend/client.ts';
import { skip, useBackend } from '../backend/queries.ts';
import type { Choices } from './choices.ts';
import { type Scenario, scenarioOf } from './scenario.ts';

/** A model by name with its coefficients: what can be sent to the computing thread. */
export interface Basis {
  readonly spec: ModelSpec;
  readonly set: Calibrated | null;
}

interface SetOption {
  readonly key: string;
  readonly label: string;
  readonly set: Calibrated | null;
}

/** All that the screen's views draw from. */
export interface Exploration extends Scenario, Basis {
  readonly setOptions: readonly SetOption[];
  readonly setKey: string;
  readonly forecast: Forecast;
  /** The other models that have coefficients to predict with. */
  readonly overlays: readonly (Basis & { readonly model: Model; readonly isShown: boolean })[];
  readonly measurements: readonly Measurement[];
  /** One for each factor. */
  readonly ranges: readonly Range[];
  /** Newtons, for each force that has a limit. */
  readonly limits: Values;
  roleOf(output: string): ForceRole;
}

const ADOPTED = 'adopted';
const DEFAULT = 'default';

function setOptionsOf(model: Model, adopted: CoefficientSet | null): SetOption[] {
  return [
    ...(adopted ? [{ key: ADOPTED, label: adopted.name, set: adopted }] : []),
    ...(adopted && model.needsCalibration
      ? []
      : [{ key: DEFAULT, label: model.needsCalibration ? 'None yet' : 'Published', set: null }]),
    ...model.alternatives.map(({ name, values }) => ({
      key: `alternative ${name}`,
      label: name.replace(/^./, (first) => first.toUpperCase()),
      set: { values, evidence: null },
    })),
  ];
}

/** The adopted set of the scenario's model, then of each other model. */
function useAdoptedSets({ spec, others, tool, material, session }: Scenario) {
  const specs = [spec, ...others.map(({ model }) => ({ id: model.id }))];
  const [toolId, materialId] = [tool.id, material.id];
  const simulated = session?.simulated ?? false;
  const scopes: Scope[] = toolId && materialId ? specs.map((model) => ({ model, toolId, materialId, simulated })) : [];
  return useQueries({
    queries: scopes.map((scope) => ({
      queryKey: ['coefficients.inUse', scope],
      queryFn: () => call('coefficients.inUse', scope),
    })),
    combine: (answers) => answers.map(({ data }) => data ?? null),
  });
}

/** The session's observations, or the paper's own measurements, as long as tool and material are theirs. */
function useMeasurements({ session, model, tool, material }: Scenario): readonly Measurement[] {
  const isOwn = session !== null && tool.id === session.toolId && material.id === session.materialId;
  const observations = useBackend('observations.list', isOwn ? { sessionIds: [session.id] } : skip).data;
  const isPapers = !session && isPreset(tool, model, 'tool') && isPreset(material, model, 'material');
  return useMemo(() => {
    if (!isPapers) return observations?.filter(({ excluded }) => !excluded) ?? [];
    return (model.presets.measured ?? []).map((row, index) => ({
      label: `The paper’s trial ${index + 1}`,
      inputs: { ...presetInputs(model), ...row },
      forces: row,
    }));
  }, [isPapers, observations, model]);
}

/** Until the user sets one, a force's limit is a round figure a little above where the screen starts. */
function limitsOf(predictor: Predictor, start: Values, chosen: Choices['limits']): Values {
  const prediction = forcesOf(predictor)(start);
  const entries = predictor.model.outputs.map((output) => {
    const suggested = prediction.ok && Number((1.25 * Number(prediction.forces[output])).toPrecision(2));
    return [output, Object.hasOwn(chosen, output) ? chosen[output] : suggested];
  });
  return Object.fromEntries(entries.filter(([, limit]) => limit));
}

export function useExploration(
  choices: Choices,
  current: Session | null,
  library: readonly LibraryItem[],
): Exploration {
  const scenario = useMemo(() => scenarioOf(choices, current, library), [choices, current, library]);
  const adoptedSets = useAdoptedSets(scenario);
  const measurements = useMeasurements(scenario);
  // Kept apart from the inputs: a chart whose colours are unchanged is not drawn again until its data are.
  const roles = scenario.session?.outputRoles;
  const roleOf = useCallback(
    (output: string) => Object.entries(roles ?? {}).find(([key]) => key === output)?.[1] ?? defaultRole(output),
    [roles],
  );

  return useMemo(() => {
    const { model, session, inputs, others } = scenario;
    const [adopted = null, ...adoptedByOthers] = adoptedSets;
    const setOptions = setOptionsOf(model, adopted);
    const isLabsOwn = session || choices.toolId || choices.materialId;
    const wanted = choices.setKey ?? (isLabsOwn ? ADOPTED : DEFAULT);
    const { key: setKey = DEFAULT, set = null } = setOptions.find(({ key }) => key === wanted) ?? setOptions[0] ?? {};
    const overlays = others
      .map((other, index) => ({
        ...other,
        spec: { id: other.model.id },
        set: (isLabsOwn && adoptedByOthers[index]) || null,
      }))
      .filter((other) => other.set || !other.model.needsCalibration);
    const shown = rangesToShow({ model, set }, [inputs, ...measurements.map((measurement) => measurement.inputs)]);
    return {
      ...scenario,
      set,
      setKey,
      setOptions,
      overlays,
      measurements,
      forecast: forecast({ model, set }, inputs),
      ranges: shown.map((range) => choices.ranges.find(({ key }) => key === range.key) ?? range),
      limits: limitsOf({ model, set }, scenario.start, choices.limits),
      roleOf,
    };
  }, [scenario, adoptedSets, measurements, choices, roleOf]);
}
