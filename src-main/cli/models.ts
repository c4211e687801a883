import type { Command } from 'commander';
import type { Model } from '../../src-shared/models/model.ts';
import { presetInputs } from '../../src-shared/models/presets.ts';
import { MODELS, resolveModel } from '../../src-shared/models/registry.ts';
import { formatExact } from '../../src-shared/quantities/format.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { savedSpec } from './equation-options.ts';

import { printResult, textTable } from './invocation.ts';

/** Field by field, because scripts depend on this JSON and the declaration is free to change. */
function modelJson(model: Model) {
  const { id, name, process, citation, trust, inputs, factors, outputs, alternatives, details, presets } = model;
  return {
    id,
    name,
    process,
    citation,
    trust,
    needsCalibration: model.needsCalibration ?? false,
    inputs,
    factors,
    outputs,
    coefficients: model.coefficients.map(({ name, label, value, min, max, free }) => ({
      name,
      label,
      value,
      min,
      max,
      free,
    })),
    alternatives,
    details,
    presets: { tool: presets.tool, material: presets.material, conditions: presets.conditions, plans: presets.plans },
  };
}

function description(model: Model): string {
  const preset = presetInputs(model);
  const assumed = [...model.presets.tool.assumed, ...model.presets.material.assumed];
  const inputs = model.inputs.map((key) => {
    const range = model.factors.find((factor) => factor.key === key);
    const { label, unit } = quantityOf(key);
    const value = `${formatExact(preset[key])}${assumed.includes(key) ? ' (assumed)' : ''}`;
    return [key, label, unit, value, range ? `${range.min} to ${range.max}` : ''];
  });
  const coefficients = model.coefficients.map(({ name, label, value, free }) => [
    name,
    label,
    model.needsCalibration ? 'none' : value,
    free ? 'free' : 'held',
  ]);
  return [
    `${model.id}: ${model.process}\n${model.citation}.\n${model.trust}`,
    ...(model.equation ? [model.equation.text] : []),
    textTable([['Input', 'Meaning', 'Unit', 'Preset', 'Range'], ...inputs]),
    textTable([['Coefficient', 'Meaning', 'Published', 'In a fit'], ...coefficients]),
    `Forces: ${model.outputs.join(', ')}\nCoefficient sets: ${['published', ...model.alternatives.map(({ name }) => name)].join(', ')}`,
  ].join('\n\n');
}

export function addModelsCommand(program: Command): void {
  program
    .command('models')
    .description('list the force models, or describe one')
    .argument('[id]', 'a model to describe, or an equation’s name')
    .action(async (id: string | undefined, _options: unknown, command: Command) => {
      const model = id === undefined ? undefined : resolveModel((await savedSpec(command, id)) ?? { id });
      if (model) return printResult(command, modelJson(model), () => description(model));
      const rows = MODELS.map(({ id, outputs, process }) => [id, outputs.join(', '), process]);
      printResult(command, MODELS.map(modelJson), () => textTable([['Model', 'Forces', 'Process'], ...rows]));
    });
}
