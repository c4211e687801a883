import { type Command, InvalidArgumentError } from 'commander';
import type { Model } from '../../src-shared/models/model.ts';
import { describeFeed, fastestFeed, feedKeyOf, processKeys } from '../../src-shared/prediction/fastest-feed.ts';
import { ordered, type Range } from '../../src-shared/prediction/ranges.ts';
import { limitProblem, type Values } from '../../src-shared/quantities/quantities.ts';
import { readQuantity } from '../../src-shared/quantities/read-quantity.ts';
import { readQuantityOption } from '../../src-shared/quantities/typed-number.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { notice, printResult } from './invocation.ts';
import { type Assignments, addPredictionOptions, assignment, checkRequest, requestOf } from './prediction-options.ts';

/** As typed, since their unit depends on the model. */
type Ends = readonly [min: string, max: string];

function ends(text: string): Ends {
  const [min = '', max = min, third] = text.split(':');
  if (third !== undefined || ![min, max].every((end) => /\d/.test(end))) {
    throw new InvalidArgumentError('It must be a number, or two with a colon between them, such as 2000:5000.');
  }
  // In `20:50um` the unit is that of both.
  return [readQuantity(min)?.unit ? min : `${min} ${readQuantity(max)?.unit ?? ''}`, max];
}

function rangeOf(model: Model, which: 'speed' | 'depth', given: Ends | undefined): Range | undefined {
  if (!given) return undefined;
  const key = processKeys(model)[which];
  if (!key) throw new Refusal(`The ${which} is not an input of ${model.id}. Leave out --${which}.`);
  const endAt = (text: string) => {
    const { value, problem } = readQuantityOption(text, key);
    if (value === undefined) throw new Refusal(`--${which}: ${problem}`);
    const beyond = limitProblem(key, value);
    if (beyond) throw new Refusal(beyond);
    return value;
  };
  return ordered({ key, min: endAt(given[0]), max: endAt(given[1]) });
}

function limitsOf(model: Model, given: Assignments): Values {
  for (const [output, limit] of given) {
    if (!model.outputs.includes(output)) {
      throw new Refusal(`${model.id} predicts ${model.outputs.join(' and ')}, not “${output}”.`);
    }
    if (limit <= 0) throw new Refusal(`The limit of ${output} must be above zero.`);
  }
  return Object.fromEntries(given);
}

async function answer(options: { limit: Assignments; speed?: Ends; depth?: Ends }, command: Command) {
  const request = await requestOf(command);
  const { model } = request;
  const limits = limitsOf(model, options.limit);
  const [speed, depth] = [rangeOf(model, 'speed', options.speed), rangeOf(model, 'depth', options.depth)];
  checkRequest(request, [feedKeyOf(model), speed?.key, depth?.key]);

  const result = fastestFeed(request, { inputs: { ...request.fallback, ...request.overrides }, limits, speed, depth });
  const { fastest, slowest, feedKey, banded, grid, warnings } = result;
  const there = fastest?.forecast.ok ? fastest.forecast : undefined;
  for (const warning of warnings) notice(warning);
  const json = {
    feedKey,
    fastest: fastest && {
      ...fastest,
      forecast: undefined,
      forces: there && Object.fromEntries(model.outputs.map((key) => [key, there.forces[key] ?? null])),
      band: there?.band,
    },
    slowest,
    banded,
    warnings,
    grid,
  };
  printResult(command, json, () => describeFeed(result).join('\n'));
}

export function addFastestFeedCommand(program: Command): void {
  const command = program
    .command('fastest-feed')
    .description('find the fastest feed that keeps each force under a limit')
    .requiredOption('--limit <force=newtons...>', 'such as axial_n=20 feed_n=15', assignment)
    .option('--speed <from:to>', 'the range of speed to search, in rpm (m/s for turning)', ends)
    .option('--depth <from:to>', 'the range of depth to search, in mm', ends);
  addPredictionOptions(command).action(answer);
}
