import { cliJson } from '../../../support/cli.ts';
import { sharedData } from '../../../support/files.ts';

/** Public tables of measured forces: the file, its response and its factors. */
export const FORCE_TABLES = [
  ...['Aouici', 'Fnides'].flatMap((source) =>
    ['Fx', 'Fy', 'Fz'].map((force) => [`${source}_${force}_dados`, 'Força', 'n', 'f', 'a']),
  ),
  ...['Radial force Fp (N)', 'Cutting force Fc (N)', 'Feed force Fa (N)'].map((force) => [
    'mata-2010-peek-cf30',
    force,
    'cutting_speed_m_s',
    'feed_mm_rev',
    'depth_mm',
  ]),
  ['liao-2019-micromilling', 'Experimental Results (N)', 'spindle_rpm', 'Feed (μm/tooth)', 'depth_mm'],
  ['flat_grinding_L8', 'Fn_N', 'vc_m_per_s', 'ae_um', 'vw_mm_per_min'],
  ['turning_feed_series', 'Fz', 'f'],
];

/** How far the exponents of a typed power law, from starts of 1, are from the built-in one's at worst. */
export async function exponentGap([file, response, ...factors], residuals) {
  const fit = (...options) =>
    cliJson('calibrate', sharedData(`tables/${file}.csv`), '--residuals', residuals, ...options);
  const powers = factors.map((factor, j) => `'${factor}'^p${j}`);
  const typed = await fit('--equation', `'${response}' = c * ${powers.join(' * ')}`);
  const builtIn = await fit('--response', response, '--factors', factors.join());
  const gapOf = (factor, j) => Math.abs(typed.coefficients[`p${j}`].value - builtIn.coefficients[factor].value);
  return Math.max(...factors.map(gapOf));
}
