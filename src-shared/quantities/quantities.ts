/**
 * The one table of quantities. A key carries its lab unit (`feed_mm_min`), and everything that is stored, typed,
 * exported or sent to the page is in that unit under that key. Physics is in SI, by name (`feedRate`).
 */

export const FORCE_ROLES = ['axial', 'feed', 'cross'] as const;
/** A direction of the dynamometer. */
export type ForceRole = (typeof FORCE_ROLES)[number];

type Owner = 'condition' | 'tool' | 'material' | 'force';

export interface Quantity {
  readonly key: string;
  readonly label: string;
  readonly symbol: string;
  readonly unit: string;
  /** Lab value times this is SI. */
  readonly toSi: number;
  /** Limits in lab units, ends included. */
  readonly min: number;
  readonly max: number;
  readonly owner: Owner;
}

const of =
  (owner: Owner) =>
  (key: string, label: string, symbol: string, unit: string, toSi: number, min: number, max: number): Quantity => ({
    key,
    label,
    symbol,
    unit,
    toSi,
    min,
    max,
    owner,
  });
const [condition, tool, material, force] = [of('condition'), of('tool'), of('material'), of('force')];
export const DEGREE = Math.PI / 180;

export const QUANTITIES = {
  spindleSpeed: condition('spindle_rpm', 'Spindle speed', 'n', 'rpm', 1 / 60, 1, 500_000),
  feedRate: condition('feed_mm_min', 'Feed rate', 'vf', 'mm/min', 1e-3 / 60, 1e-3, 100_000),
  depth: condition('depth_mm', 'Depth of cut', 'ap', 'mm', 1e-3, 1e-5, 100),
  width: condition('width_mm', 'Width of cut', 'w', 'mm', 1e-3, 1e-3, 1000),
  amplitude: condition('amplitude_um', 'Amplitude', 'A', 'µm', 1e-6, 0, 200),
  frequency: condition('frequency_hz', 'Frequency', 'f', 'Hz', 1, 0, 200_000),
  cuttingSpeed: condition('cutting_speed_m_s', 'Cutting speed', 'vc', 'm/s', 1, 1e-3, 300),
  feedPerRevolution: condition('feed_mm_rev', 'Feed per revolution', 'fr', 'mm/rev', 1e-3, 1e-4, 10),
  referenceDepth: condition('reference_depth_mm', 'Reference depth', 'ap0', 'mm', 1e-3, 1e-4, 100),

  outerDiameter: tool('outer_diameter_mm', 'Outer diameter', 'Do', 'mm', 1e-3, 0.01, 1000),
  innerDiameter: tool('inner_diameter_mm', 'Inner diameter', 'Di', 'mm', 1e-3, 0, 1000),
  filletRadius: tool('fillet_radius_mm', 'Fillet radius', 'rc', 'mm', 1e-3, 1e-3, 100),
  grainSize: tool('grain_size_um', 'Grain size', 'b', 'µm', 1e-6, 0.1, 2000),
  protrusion: tool('protrusion_um', 'Grain protrusion', 'he', 'µm', 1e-6, 0.01, 1000),
  protrusionDeviation: tool('protrusion_sd_um', 'Protrusion deviation', 'σh', 'µm', 1e-6, 0, 500),
  grainHalfAngle: tool('grain_half_angle_deg', 'Grain half angle', 'β', '°', DEGREE, 5, 85),
  concentration: tool('concentration', 'Concentration', 'Ca', '', 1, 1, 300),
  grainTipRadius: tool('grain_tip_radius_um', 'Grain tip radius', 'R', 'µm', 1e-6, 1e-3, 500),
  activeGrainSpacing: tool('active_grain_spacing_um', 'Active grain spacing', 'λ', 'µm', 1e-6, 0.1, 100_000),
  noseRadius: tool('nose_radius_mm', 'Nose radius', 'r', 'mm', 1e-3, 1e-3, 50),
  edgeRadius: tool('edge_radius_um', 'Edge radius', 'rd', 'µm', 1e-6, 0.01, 1000),

  modulus: material('modulus_gpa', 'Elastic modulus', 'E', 'GPa', 1e9, 0.1, 1500),
  hardness: material('hardness_gpa', 'Hardness', 'H', 'GPa', 1e9, 0.01, 150),
  toughness: material('toughness_mpa_sqrt_m', 'Fracture toughness', 'KIC', 'MPa·√m', 1e6, 0.01, 300),
  poisson: material('poisson', 'Poisson’s ratio', 'ν', '', 1, 0, 0.5),
  adhesionFriction: material('adhesion_friction', 'Adhesion friction', 'µa', '', 1, 0, 2),
  density: material('density_g_cm3', 'Density', 'ρ', 'g/cm³', 1e3, 0.1, 25),
  surfaceEnergy: material('surface_energy_j_m2', 'Surface energy', 'γ0', 'J/m²', 1, 1e-3, 1000),
  compressiveStrength: material('compressive_strength_mpa', 'Compressive strength', 'σc', 'MPa', 1e6, 1, 20_000),
  pitDepth: material('pit_depth_um', 'Pit depth', 'h', 'µm', 1e-6, 0.01, 1000),
  crackAngle: material('crack_angle_deg', 'Crack angle', 'α1', '°', DEGREE, 1, 89),

  axialForce: force('axial_n', 'Axial force', 'Fa', 'N', 1, 0, 1e6),
  feedForce: force('feed_n', 'Feed force', 'Ff', 'N', 1, 0, 1e6),
  normalForce: force('normal_n', 'Normal force', 'Fn', 'N', 1, 0, 1e6),
  tangentialForce: force('tangential_n', 'Tangential force', 'Ft', 'N', 1, 0, 1e6),
  cuttingForce: force('cutting_n', 'Cutting force', 'Fc', 'N', 1, 0, 1e6),
} as const satisfies Record<string, Quantity>;

export type QuantityName = keyof typeof QUANTITIES;

/** Numbers in lab units under their keys. A power law's own columns may stand here too. */
export type Values = Record<string, number>;

const BY_KEY = new Map<string, Quantity>(Object.values(QUANTITIES).map((quantity) => [quantity.key, quantity]));

export const isQuantityKey = (key: string): boolean => BY_KEY.has(key);

/** The quantity under a key. Any other key is a user's own column, named after itself and without a unit. */
export function quantityOf(key: string): Quantity {
  return BY_KEY.get(key) ?? condition(key, key, key, '', 1, -Number.MAX_VALUE, Number.MAX_VALUE);
}

export const isForce = (key: string): boolean => quantityOf(key).owner === 'force';

/** A sentence if the value is outside its quantity's limits. */
export function limitProblem(key: string, value: number): string | undefined {
  const { label, unit, min, max } = quantityOf(key);
  if (!Number.isFinite(value)) return `${label} must be a number.`;
  if (value >= min && value <= max) return undefined;
  return `${label} must be between ${min} and ${`${max} ${unit}`.trim()}, not ${value}.`;
}

const FEED_DIRECTION = new Set(['feed_n', 'tangential_n', 'cutting_n']);

/** The dynamometer direction that measures a force, unless a session maps it otherwise. It also picks the colour. */
export const defaultRole = (forceKey: string): ForceRole => (FEED_DIRECTION.has(forceKey) ? 'feed' : 'axial');
