import { type InstrumentSetup, unitOfRole } from '../../src-shared/contract/instrument-setup.ts';
import { optionProblem } from '../../src-shared/contract/instruments.ts';
import { isForceRole } from '../../src-shared/quantities/roles.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { driverOf } from './drivers/registry.ts';

const firstRepeat = (items: readonly string[]) => items.find((item, index) => items.indexOf(item) !== index);

/** Throws a Refusal that names the first thing wrong with one instrument's set-up. */
export function checkSetup(setup: InstrumentSetup): void {
  const driver = driverOf(setup.driver);
  const { label, options, sourceLabel, sources } = driver.declaration;
  for (const [key, value] of Object.entries(setup.options)) {
    const option = Object.hasOwn(options, key) ? options[key] : undefined;
    const problem = option ? optionProblem(option, value) : `The driver ${setup.driver} has no option “${key}”.`;
    if (problem) throw new Refusal(problem);
  }
  for (const { name, role, source, unit } of setup.channels) {
    if (source > sources)
      throw new Refusal(`${name} reads ${sourceLabel} ${source}, but ${label} has only ${sources}.`);
    const required = unitOfRole(role) ?? unit;
    if (unit !== required) throw new Refusal(`${name} is stored in ${required}. Convert to that with its scale.`);
  }
  const forces = setup.channels.filter(({ role }) => isForceRole(role)).length;
  if (setup.crossTalk && [setup.crossTalk, ...setup.crossTalk].some(({ length }) => length !== forces)) {
    throw new Refusal(`The cross-talk matrix needs a row and a column for each of the ${forces} forces.`);
  }
  if (setup.crossTalk?.some((row, index) => row[index] === 0)) {
    throw new Refusal(
      'The cross-talk matrix has a zero on its diagonal, which would discard a force. It is usually 1.',
    );
  }
  if (setup.speedUp > 1 && !setup.simulated) throw new Refusal('Only a simulated instrument can have a speed-up.');
  driver.check?.(setup);
}

/** The same for instruments that are to run together. */
export function checkSetups(setups: readonly InstrumentSetup[]): void {
  for (const setup of setups) checkSetup(setup);
  const channels = setups.flatMap((setup) => setup.channels);
  const port = firstRepeat(setups.map((setup) => setup.port));
  if (port) throw new Refusal(`Two instruments use ${port}. Give each its own port.`);
  const instrument = firstRepeat(setups.map(({ name }) => name));
  if (instrument) throw new Refusal(`Two instruments are named “${instrument}”. Rename one.`);
  const channel = firstRepeat(channels.map(({ name }) => name));
  if (channel) throw new Refusal(`Two channels are named “${channel}”. Rename one.`);
  const role = firstRepeat(channels.filter(({ role }) => isForceRole(role)).map((force) => force.role));
  if (role) throw new Refusal(`Two channels measure the ${role} force. Give one of them the role Other.`);
}
