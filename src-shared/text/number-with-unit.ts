const NUMBER_AND_UNIT =
  /(−?\d[\d.,]*(?: ± [\d.]+)? (?:N\/V|N·m|N|mm\/min|mm\/rev|mm³|mm|[µn]m|m\/s|rpm|[kM]?Hz|[mµ]?s|%|[GM]Pa|[MG]B)(?![\p{L}\d]))/u;

/** Cuts a text so that each part at an odd index is a number with its unit, which must stay on one line. */
export const splitAtUnits = (text: string): string[] => text.split(NUMBER_AND_UNIT);
