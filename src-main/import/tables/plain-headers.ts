/**
 * The headers that a power law converts into our units. Its scale depends on the units of its columns, and scripts
 * and stored sets hold that scale. So these lists must not grow when the vocabulary does.
 */
import type { TableColumn } from '../../../src-shared/contract/imports.ts';
import { quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { headingOf, plainName } from '../cells/headers.ts';
import { stemOf } from './names.ts';

/** Beside the quantity's label, symbol and key. */
const NAMES: Readonly<Record<string, string>> = {
  spindle_rpm: 'rpm, n, S, speed, rotational speed, rotation speed, Drehzahl, 主轴转速, 转速',
  feed_mm_min: 'feed speed, vw, work speed, table speed, Vorschub, 进给速度',
  depth_mm: 'cutting depth, grinding depth, axial depth, doc, Schnitttiefe, 切削深度, 磨削深度, 切深',
  width_mm: 'cutting width, grinding width, 切削宽度',
  amplitude_um: 'vibration amplitude, ultrasonic amplitude, 振幅, 超声振幅',
  frequency_hz: 'f, vibration frequency, ultrasonic frequency, Frequenz, 频率',
  cutting_speed_m_s: 'speed, wheel speed, vs, Schnittgeschwindigkeit, 切削速度',
  feed_mm_rev: 'f, feed rate, Vorschub, 进给量',
  outer_diameter_mm: 'tool diameter, diameter',
  fillet_radius_mm: 'corner radius',
  protrusion_um: 'protrusion height, height, 出刃高度',
  modulus_gpa: 'Young’s modulus',
  poisson: 'Poisson ratio',
  axial_n: 'Fz, thrust, thrust force, 轴向力',
  feed_n: 'Fx, 进给力',
  normal_n: '法向力',
  tangential_n: '切向力',
  cutting_n: '切削力',
};

const UNITS = [
  'N kN daN mN kgf gf lbf newton newtons 牛',
  'nm um mm cm m in inch micron microns micrometre micrometer millimetre millimeter 微米 毫米',
  'mm/min mm/s um/s m/min m/s in/min ipm mm·min-1 m·min-1 m·s-1 mm/rev um/rev in/rev mm/r mm/U mm·r-1',
  'rpm krpm r/min rev/min 1/min U/min min-1 r·min-1 rev/s r/s rps Hz kHz',
  'Pa kPa MPa GPa N/mm2 ° deg degree degrees rad g/cm3 kg/m3 MPa·√m MPa·sqrt·m MPa·m0.5 MPa·m1/2 J/m2',
].flatMap((line) => line.split(' '));

const plainUnit = (unit: string) => plainName(unit.replace(/[\s_]per[\s_]/i, '/')).replaceAll('μ', 'u');

/** Whether a recognised column has a bare name and a common unit, as `Feed rate (mm/s)` has. */
export function hasPlainHeader({ header, key, repeatOf, unit }: TableColumn): boolean {
  const quantity = quantityOf(repeatOf ?? key);
  const { name } = headingOf(header);
  const names = [
    quantity.key,
    quantity.label,
    quantity.symbol,
    stemOf(quantity),
    ...(NAMES[quantity.key]?.split(', ') ?? []),
  ];
  return (
    names.some((each) => [header, name].map(plainName).includes(plainName(each))) &&
    (unit === null || UNITS.some((each) => plainUnit(each) === plainUnit(unit)))
  );
}
