/** What labs and papers call each quantity, beside its label and its key. The unit tells `Feed (mm/min)` from `Feed (N)`. */
import { QUANTITIES, type Quantity, type QuantityName } from '../../../src-shared/quantities/quantities.ts';
import { unitFactor } from '../../../src-shared/quantities/units.ts';
import { plainName } from '../cells/headers.ts';

const PROCESS = '(cutting|grinding|milling|machining|drilling|turning)';
const VIBRATION = '(tool|axial|longitudinal)? (ultrasonic|ultrasound|us|uv)? (vibration(al)?|oscillation|vib)?';
const FORCE = `${PROCESS}? (force|load) (component)?`;
const FEED = 'feed|Vorschub|avance|avanço|avanzamento|posuw|подача|进给量?|送り量?|이송량?';

/** Patterns, in which case, accents and spaces do not count. */
const NAMES: Partial<Record<QuantityName, readonly string[]>> = {
  spindleSpeed: [
    `(tool|(grinding)? wheel|spindle|${PROCESS})? (rotation(al)?|rotating|rotary|revolution)? (speed|velocity)`,
    '(tool|wheel|spindle)? (rotation|revolutions?|rpm)|spindle|(rotation(al)?)? speed of (the)? (spindle|tool|wheel)',
    'Spindel|(Spindel|Werkzeug)? drehzahl|vitesse de (rotation|broche)|(velocidad de)? (giro|husillo)|rotação|prędkość obrotowa',
    'частота вращения (шпинделя)?|(主轴|砂轮|刀具)? 转速|(主軸)? 回転 (数|速度)|(주축)? 회전 (수|속도)',
  ],
  feedRate: [
    `(axial|longitudinal|table|tool|work (piece)?|${PROCESS})? (in)? feed (ing)? (rate|speed|velocity)?|${FEED}`,
    '(work (piece)?|(work)? table|traverse) (speed|velocity)|Vorschubgeschwindigkeit|(vitesse d|velocidad de) avance',
    'velocidade de avanço|скорость подачи|(工件|工作台|纵向|轴向)? 进给 (速度|速率|率|量)|(工件|工作台) 速度|送り速度|이송 속도',
  ],
  depth: [
    `(axial)? ${PROCESS}? depth (of (the)? (cut|cutting|grinding))?|cut depth|(axial)? doc|down feed|infeed`,
    'Schnittt?iefe|Zustellung|profondeur de (passe|coupe)|profundidade? de (corte|pasada)|profondità di (taglio|passata)',
    'głębokość skrawania|глубина (резания|шлифования)|(轴向)? ((切削|磨削|铣削)? 深度|切深|磨深)|背吃刀量|切り?込み (量|深さ)?|(절삭|연삭) 깊이',
  ],
  width: [`${PROCESS}? width (of cut)?|woc|Schnittbreite|(切削|磨削|铣削) 宽度|切宽`],
  amplitude: [
    `${VIBRATION} (amplitude?|ampl?)|amplitude of (the)? ${VIBRATION}|(Schwingungs|Ultraschall) amplitude`,
    'ampiezza|amplituda|амплитуда (колебаний)?|(超声波?|超音波)? (振动)? (振幅|幅值)|진폭',
  ],
  frequency: [
    `${VIBRATION} (resonant)? (frequency|freq)|Frequenz|fréquence|frecuencia|частота|(超声)? (振动)? 频率|周波数|주파수`,
  ],
  cuttingSpeed: [
    `((grinding)? wheel|${PROCESS})? (peripheral|linear|surface|circumferential)? (speed|velocity)|Schnittgeschwindigkeit`,
    'vitesse de coupe|velocidade? de corte|velocità di taglio|скорость резания|(切削|磨削|砂轮线?|线) 速度|절삭 속도',
  ],
  feedPerRevolution: [`feed (rate|speed)? (per rev (olution)?)?|${FEED}|每转进给量?|进给 (速度|率)`],
  outerDiameter: ['(tool|wheel|grinding wheel)? (outer)? diameter|Werkzeugdurchmesser|(刀具|砂轮) 直径'],
  filletRadius: ['(tool)? (corner|(transition)? fillet) radius|圆角半径'],
  grainSize: ['(abrasive)? (grain|grit|abrasive) (size|diameter)|Korngröße|磨粒 (尺寸|粒径|直径)'],
  protrusion: ['(grain)? (protrusion)? height|出刃高度'],
  noseRadius: ['tool nose radius|刀尖 (圆弧)? 半径'],
  modulus: ['Youngs modulus|弹性模量'],
  poisson: ['Poisson ratio|泊松比'],
  axialForce: [
    `(axial|thrust) (${FORCE})?|F (axial|thrust)|Axialkraft|(force|effort|fuerza|força) axiale?|осевая сила|轴向 (磨削|切削)? 力`,
  ],
  feedForce: [
    `feed (direction)? ${FORCE}|F feed|Vorschubkraft|(force|effort) d avance|fuerza de avance|força de avanço|进给 (方?向)? 力|送り分力`,
  ],
  normalForce: [
    `normal ${FORCE}|F normal|Normalkraft|(force|effort|fuerza|força) normale?|法向 (磨削)? 力|法線 (研削)? (抵抗|力)`,
  ],
  tangentialForce: [
    `tangential ${FORCE}|F tangential|Tangentialkraft|(fuerza|força) tangencial|切向 (磨削)? 力|接線 (研削)? (抵抗|力)`,
  ],
  cuttingForce: [
    '(main|primary)? cutting force|Schnittkraft|(force|effort) de coupe|(fuerza|força) de corte|сила резания|主? 切削力|主分力',
  ],
};

/** Beside the quantity's own symbol. */
const SYMBOLS: Partial<Record<QuantityName, readonly string[]>> = {
  spindleSpeed: ['n', 'S', 'nr', 'ns'],
  feedRate: ['vw', 'f', 'fr'],
  frequency: ['f'],
  cuttingSpeed: ['vs'],
  feedPerRevolution: ['f', 'fn'],
};

/** The part of a key before its unit. */
export function stemOf({ key, unit }: Quantity): string {
  const parts = key.split('_');
  const unitAt = parts.findIndex((_, i) => i > 0 && unitFactor(parts.slice(i).join('_'), unit) === 1);
  return parts.slice(0, unitAt < 0 ? undefined : unitAt).join('');
}

export const VOCABULARY = Object.entries(QUANTITIES).map(([id, quantity]) => {
  const patterns = [plainName(quantity.label), stemOf(quantity), ...(NAMES[id as QuantityName] ?? [])];
  const pattern = new RegExp(
    `^(${patterns
      .join('|')
      .normalize('NFKD')
      .replace(/[\p{M} ]/gu, '')})s?$`,
    'iu',
  );
  // One letter means many things, so the quantity's own counts only in its case and unit.
  const symbols = [...(quantity.symbol.length > 1 ? [quantity.symbol] : []), ...(SYMBOLS[id as QuantityName] ?? [])];
  const plainSymbols = symbols.map(plainName);
  // Both tests take a `plainName`, which is too slow to make again for each quantity.
  return {
    quantity: quantity as Quantity,
    isName: (plain: string) => pattern.test(plain),
    isSymbol: (plain: string) => plainSymbols.includes(plain),
  };
});

const ANY_FORCE = new RegExp(`^(${FORCE.replaceAll(' ', '')})s?$|^(f|kraft|krafte|[切磨铣]?削?力)$`);
/** A name that leaves the direction to its symbol, as `Grinding force Fn` does. */
export const isAnyForce = (text: string): boolean => ANY_FORCE.test(plainName(text));

/** A dynamometer's axes, as they are most often mounted. */
const AXES = { z: QUANTITIES.axialForce, x: QUANTITIES.feedForce, y: null };

/** Null for the cross force, which no model predicts, and undefined for a name that is no axis. */
export function forceAlong(text: string): Quantity | null | undefined {
  const [, before, after] =
    /^(?:(?:f|force|kraft)(?:in)?([xyz])(?:axis|direction)?|([xyz])(?:axis|direction|方?向)?(?:force|kraft|力))$/.exec(
      plainName(text),
    ) ?? [];
  return AXES[(before ?? after) as keyof typeof AXES];
}
