import { type Command, InvalidArgumentError } from 'commander';
import { parseDecimal } from '../../src-shared/format.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { describeFeed, fastestFeed, feedKeyOf, processKeys } from '../../src-shared/prediction/fastest-feed.ts';
import { ordered, type Range } from '../../src-shared/prediction/ranges.ts';
import { limitProblem, type Values } from '../../src-shared/quantities.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { notice, printResult } from './invocation.ts';
import { type Assignments, addPredictionOptions, assignment, checkRequest, requestOf } from './prediction-options.ts';

type Ends = Omit<Range, 'key'>;

function ends(text: string): Ends {
  const parts = text.split(':').map(parseDecimal);
  const [min, max] = [parts[0], parts.at(-1)];
  if (parts.length > 2 || min === undefined || max === undefined) {
    throw new InvalidArgumentError('It must be a number, or two with a colon between them, such as 2000:5000.');
  }
  return { min, max };
}

function rangeOf(model: Model, which: 'speed' | 'depth', given: Ends | undefined): Range | undefined {
  if (!given) return undefined;
  const key = processKeys(model)[which];
  if (!key) throw new Refusal(`The ${which} does not enter ${model.id}. Leave out --${which}.`);
  const problem = limitProblem(key, given.min) ?? limitProblem(key, given.max);
  if (problem) throw new Refusal(problem);
  return ordered({ key, ...given });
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
      forces: there?.forces,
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
