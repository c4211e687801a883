import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { port } from '../../../src-shared/contract/instruments.ts';
import { runCli, startCli } from '../../support/cli.ts';
import { expectedData, hasSharedData, sharedData, temporaryFolder } from '../../support/files.ts';
import { closeTo, connect, setupWith } from '../../support/instruments.ts';
import { hasPty, openPty } from '../../support/pty.ts';

async function simulate(...args) {
  const simulator = startCli(['simulate', '--json', ...args]);
  onTestFinished(() => simulator.stop('SIGKILL'));
  const said = (text) => expect.poll(() => simulator.output.stderr).toContain(text);
  return { ...simulator, said, summary: await simulator.nextJson() };
}

const connectTo = ({ driver, ...setup }) => connect(setupWith(driver, setup));
const meanOf = (rows, channel) => rows.reduce((sum, row) => sum + row[channel], 0) / rows.length;

it('lists the ports, or says why it cannot', async () => {
  const { code, stdout, stderr } = await runCli('ports', '--json');
  if (code === 0) expect(() => port.array().parse(JSON.parse(stdout))).not.toThrow();
  else expect(stderr).toContain('Type the port’s path instead.');
});

describe.skipIf(!hasPty)('simulate', () => {
  it('grinds a slot for a line of conditions, survives bad lines and ends cleanly', async () => {
    const { summary, child, said, output, stop } = await simulate('--speed', 20, '--rate', 500);
    expect(summary).toMatchObject({ speedUp: 20, model: 'kang-2021', dynamometer: { driver: 'ascii', rateHz: 500 } });
    const [dynamometer, laser] = [connectTo(summary.dynamometer), connectTo(summary.laser)];
    await dynamometer.untilState('streaming');
    await laser.untilState('streaming');
    for (const { instrument } of [dynamometer, laser])
      expect(instrument.setup).toMatchObject({ simulated: true, speedUp: 20 });

    child.stdin.end('feed 40\n{"feed": 40}\n{"feed_mm_min": -1}\n{"feed_mm_min": 50}\n');
    await said('Slot 1 ended.');
    for (const problem of ['not JSON', 'no condition “feed”', 'Feed rate must be between'])
      expect(output.stderr).toContain(problem);
    const announced = Number(/axial ([\d.]+) N/.exec(output.stderr)[1]);
    const rows = dynamometer.log.rows();
    const cutting = rows.filter((row) => row[2] > rows[0][2] + announced / 2);
    const middle = cutting.slice(cutting.length / 3, (2 * cutting.length) / 3);
    expect((meanOf(middle, 2) - meanOf(rows.slice(0, 500), 2)) / announced).toBeCloseTo(1, 1);
    expect(await stop()).toMatchObject({ code: 0, stdout: `${JSON.stringify(summary)}\n` });
    await dynamometer.untilState('disconnected');
  });

  it('offers the other devices, and grinds by itself under --repeat', async () => {
    const { summary, said } = await simulate(
      '--dynamometer',
      'dataq-di-2108',
      '--laser',
      'ild1420',
      '--rate',
      1000,
      '--repeat',
    );
    await said('Slot 1 begins');
    await connectTo(summary.dynamometer).untilState('streaming');
    await connectTo(summary.laser).untilState('streaming');
  });

  it('replays a file from its first sample once the port is opened', async () => {
    const path = join(temporaryFolder(), 'cut.csv');
    const rows = Array.from({ length: 300 }, (_, i) => [i / 4, -i]);
    writeFileSync(path, `Time [s];Fx [N];Fz [N]\n${rows.map((row, i) => [i / 1000, ...row].join(';')).join('\n')}\n`);
    const { summary, said } = await simulate('--replay', path);
    const { log } = connectTo(summary.dynamometer);
    await said('The replay ended after 300 samples.');
    await expect.poll(() => log.rows()).toEqual(closeTo(rows));
  });

  it.each([
    [['--speed', 21], 'from 1 to 20'],
    [['--dynamometer', 'kistler'], 'Allowed choices are ascii'],
    [['--model', 'nobody'], 'There is no model'],
    [['--laser', 'ild1420', '--laser-rate', 123], 'measures at 250'],
    [['--rate', 100_000, '--speed', 20], 'Lower --rate or --speed'],
    [['--replay', 'no-such-file.csv'], 'does not exist'],
  ])('refuses %j', async (args, problem) => {
    expect(await runCli('simulate', ...args)).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining(problem),
    });
  });
});

it.skipIf(!hasPty || !hasSharedData)('reads every line of a DynoWare export, header and all, from a port', async () => {
  const expected = expectedData().recordings.find(({ file }) => file.includes('f1500'));
  const pty = await openPty();
  onTestFinished(pty.close);
  const channels = setupWith('ascii').channels.map((channel) => ({ ...channel, source: channel.source + 1 }));
  const { log } = connect(setupWith('ascii', { port: pty.path, rateHz: 10_000, channels, options: { clock: 's' } }));
  await pty.opened();
  await pty.write(readFileSync(sharedData(expected.file)));
  await expect.poll(() => log.rows().length).toBe(expected.sample_count);
  expect(log.timeline).not.toContain(null);
  expect([channels.map((_, c) => meanOf(log.rows(), c))]).toEqual(
    closeTo([expected.channels.map(({ mean }) => mean)], 4),
  );
});
