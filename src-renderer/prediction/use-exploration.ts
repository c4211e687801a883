import { useCallback, useMemo } from 'react';
import type { Calibrated } from '../../src-shared/calibration/band.ts';
import type { CoefficientSet } from '../../src-shared/contract/coefficient-set.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { LibraryItem } from '../../src-shared/contract/library.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { isPreset, presetInputs } from '../../src-shared/models/presets.ts';
import { type Forecast, forcesOf, forecast, type Predictor } from '../../src-shared/prediction/forecast.ts';
import { type Range, rangesToShow } from '../../src-shared/prediction/ranges.ts';
import type { Measurement } from '../../src-shared/prediction/sweep.ts';
import { capitalised } from '../../src-shared/quantities/format.ts';
import type { ForceRole, Values } from '../../src-shared/quantities/quantities.ts';
import { roleOf } from '../../src-shared/quantities/roles.ts';
import { skip, useBackend } from '../backend/queries.ts';
import type { Choices } from './choices.ts';
import { type Scenario, scenarioOf, settingOf } from './scenario.ts';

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
  /** Until the sets in use are known, a prediction might come from the wrong coefficients. */
  readonly isLoading: boolean;
  readonly measurements: readonly Measurement[];
  /** One for each factor. */
  readonly ranges: readonly Range[];
  /** Newtons, for each force that has a limit. */
  readonly limits: Values;
  roleOf(output: string): ForceRole;
}

const NO_SETS: readonly CoefficientSet[] = [];
const ADOPTED = 'adopted';
const PUBLISHED = 'published';

function setOptionsOf(model: Model, adopted: CoefficientSet | null): SetOption[] {
  return [
    ...(adopted ? [{ key: ADOPTED, label: adopted.name, set: adopted }] : []),
    ...(adopted && model.needsCalibration
      ? []
      : [
          {
            key: PUBLISHED,
            label: model.needsCalibration ? 'No coefficients yet' : 'Published coefficients',
            set: null,
          },
        ]),
    ...model.alternatives.map(({ name, values }) => ({
      key: `alternative ${name}`,
      label: capitalised(name),
      set: { values, evidence: null },
    })),
  ];
}

/** Null while they are on their way. A paper's tool that the library lacks has none. */
function useSetsInUse({ tool, material, session }: ReturnType<typeof settingOf>): readonly CoefficientSet[] | null {
  const [toolId, materialId, simulated] = [tool.id, material.id, session?.simulated ?? false];
  const { data, isLoading } = useBackend(
    'coefficients.allInUse',
    toolId && materialId ? { toolId, materialId, simulated } : skip,
  );
  return isLoading ? null : (data ?? NO_SETS);
}

/** The session's observations, or the paper's own measurements, as long as tool and material are theirs. */
function useMeasurements({ session, model, tool, material }: Scenario): readonly Measurement[] {
  const isOwn = session !== null && tool.id === session.toolId && material.id === session.materialId;
  const observations = useBackend('observations.list', isOwn ? { sessionIds: [session.id] } : skip).data;
  const isPapers = !session && isPreset(tool, model, 'tool') && isPreset(material, model, 'material');
  return useMemo(() => {
    if (!isPapers) return observations?.filter(({ excluded, doubted }) => !excluded && !doubted) ?? [];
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
  const inUse = useSetsInUse(settingOf(choices, current, library));
  const scenario = useMemo(
    () => scenarioOf(choices, current, library, inUse ?? NO_SETS),
    [choices, current, library, inUse],
  );
  const measurements = useMeasurements(scenario);
  // Kept apart from the inputs: a chart whose colours are unchanged is not drawn again until its data are.
  const roles = scenario.session?.outputRoles;
  const roleOfOutput = useCallback((output: string) => roleOf(roles, output), [roles]);

  return useMemo(() => {
    const { model, session, inputs, adopted } = scenario;
    const setOptions = setOptionsOf(model, adopted);
    const isLabsOwn = session || choices.toolId || choices.materialId;
    const wanted = choices.setKey ?? (isLabsOwn ? ADOPTED : PUBLISHED);
    const { key: setKey = PUBLISHED, set = null } = setOptions.find(({ key }) => key === wanted) ?? setOptions[0] ?? {};
    // A trial outside the model, such as one without vibration, must not stretch an axis.
    const predict = forcesOf({ model, set });
    const covered = measurements
      .map((measurement) => measurement.inputs)
      .filter((at) => predict({ ...inputs, ...at }).ok);
    const shown = rangesToShow({ model, set }, [inputs, ...covered]);
    return {
      ...scenario,
      set,
      setKey,
      setOptions,
      isLoading: inUse === null,
      measurements,
      forecast: forecast({ model, set }, inputs),
      ranges: shown.map((range) => choices.ranges.find(({ key }) => key === range.key) ?? range),
      limits: limitsOf({ model, set }, scenario.start, choices.limits),
      roleOf: roleOfOutput,
    };
  }, [scenario, inUse, measurements, choices, roleOfOutput]);
}
