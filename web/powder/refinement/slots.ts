// Ties each place in the vector of values to its number, flag and damping in an experiment.
import { CELL_NAMES, reciprocalMetricOf } from '../crystal/cell.ts';
import type { Experiment, Histogram, Phase, PhaseInHistogram } from '../experiment/model.ts';
import { isRoughness, termNames } from '../experiment/profiles.ts';
import { ATOM_TERMS, atomAt, EXTINCTION, HISTOGRAM, marchAt, OCCUPANCY, placeOf, U } from './layout.ts';

export interface Slot {
  at: number;
  /** For people: "O3 Uiso". */
  name: string;
  /** At most nine characters, for the listing's table of shifts. */
  code: string;
  kind: 'cell' | 'atom' | 'scale' | 'background' | 'instrument' | 'profile' | 'orientation' | 'correction';
  /** What it is, wherever it belongs: `Uiso`, `x`, `GU`, `fraction`. */
  term: string;
  /** The numbers of what it belongs to. */
  histogram?: number;
  phase?: number;
  atom?: number;
  /** A LEQV constraint names it. */
  tied?: boolean;
  value: number;
  flagged: boolean;
  damping: number;
  /** A shift stops at these. */
  lowest?: number;
  highest?: number;
  /** A value that leaves this range has run away. */
  plausible?: [number, number];
  /** How a LEQV constraint names it. */
  tie?: { variable: string; histogram: number; phase?: number };
  /** Absent for a cell, whose terms are set together. */
  set?(value: number): void;
  flag(on: boolean): void;
}

/** Where the blocks of phases and histograms start. */
export interface Places {
  phases: { at: number; phase: { number: number } }[];
  histograms: { at: number; histogram: { number: number }; components: { at: number }[] }[];
}

type Details = Omit<Slot, 'value' | 'flagged' | 'set' | 'flag'>;

/** The cell parameter that each term of the reciprocal metric chiefly sets. */
const METRIC_NAMES = [0, 1, 2, 5, 4, 3].map((at) => CELL_NAMES[at]);
/** Below these a term has no meaning. Asymmetry stops short of 0, where it would lose its derivative. */
const LOWEST: Record<string, number> = {
  LX: 0,
  LY: 0,
  GP: 0,
  'S/L': 5e-4,
  'H/L': 5e-4,
  eta: 0,
  'gam-0': 0,
  'gam-1': 0,
  'gam-2': 0,
};
const HIGHEST: Record<string, number> = { eta: 1 };
const PLAUSIBLE: Record<string, number> = { LX: 1e3, LY: 1e3, 'S/L': 0.5, 'H/L': 0.5, shft: 1e3, trns: 1e3 };

function slot<Holder, Flags>(
  details: Details,
  holder: Holder,
  key: keyof Holder,
  flags: Flags,
  flag: keyof Flags,
): Slot {
  return Object.assign(details, {
    value: Number(holder[key] ?? 0),
    flagged: !!flags[flag],
    set: (value: number) => void Object.assign(holder as object, { [key]: value }),
    flag: (on: boolean) => void Object.assign(flags as object, { [flag]: on }),
  });
}

function phaseSlots(phase: Phase, at: number, prefix: string): Slot[] {
  const cell = reciprocalMetricOf(phase.cell).map((value, term): Slot => ({
    at: at + term,
    name: `${prefix}cell ${METRIC_NAMES[term]}`,
    kind: 'cell',
    term: 'cell',
    phase: phase.number,
    value,
    code: `${phase.number}RM${ATOM_TERMS[U + term].slice(1)}`,
    flagged: phase.refineCell,
    damping: phase.cellDamping,
    plausible: term < 3 ? [0.8 * value, 1.25 * value] : undefined,
    flag: (on) => void (phase.refineCell = on),
  }));
  const atoms = phase.atoms.flatMap((atom, index) => {
    const details = (term: number, name: string, damping: number, plausible: Slot['plausible']): Details => ({
      at: atomAt({ at }, index) + term,
      name: `${prefix}${atom.label} ${name}`,
      kind: 'atom',
      term: name,
      phase: phase.number,
      atom: atom.number,
      damping,
      plausible,
      code: `${phase.number}${name === 'Uiso' ? 'UISO' : ATOM_TERMS[term]}_${atom.number}`,
    });
    const displacement = (term: number, name: string) => details(U + term, name, atom.uDamping, [-0.5, 1]);
    return [
      ...atom.xyz.map((value, axis) =>
        slot(
          details(axis, 'xyz'[axis], atom.positionDamping, [value - 1, value + 1]),
          atom.xyz,
          axis,
          atom,
          'refinePosition',
        ),
      ),
      slot(
        details(OCCUPANCY, 'occupancy', atom.occupancyDamping, [-5, 10]),
        atom,
        'occupancy',
        atom,
        'refineOccupancy',
      ),
      ...(atom.uAniso?.map((_, term) =>
        slot(displacement(term, ATOM_TERMS[U + term]), atom.uAniso!, term, atom, 'refineU'),
      ) ?? [slot(displacement(0, 'Uiso'), atom, 'uIso', atom, 'refineU')]),
    ];
  });
  const { harmonics } = phase;
  const series = (harmonics?.terms ?? []).map((term, index) => {
    const details: Details = {
      at: atomAt({ at }, phase.atoms.length) + index,
      name: `${prefix}harmonic C(${term.index.join(' ')})`,
      code: `${phase.number}C${term.index[0]}_${term.index[2]}`,
      kind: 'orientation',
      term: 'harmonic',
      phase: phase.number,
      damping: harmonics!.damping,
      plausible: [-100, 100],
    };
    return slot(details, term, 'value', harmonics!, 'refine');
  });
  return [...cell, ...atoms, ...series];
}

function histogramSlots(histogram: Histogram, at: number, prefix: string): Slot[] {
  const { number, scale, constants, background, beta, absorption } = histogram;
  const constant = (
    term: keyof typeof HISTOGRAM,
    code: string,
    flag: keyof typeof constants,
    key = term as keyof typeof constants,
  ) => {
    const details = {
      at: at + HISTOGRAM[term],
      name: prefix + (term === 'ratio' ? 'Kα2/Kα1' : term.startsWith('dif') ? code : term),
      code: number + code,
      term,
      histogram: number,
    };
    const tie = { variable: code, histogram: number };
    return slot({ ...details, kind: 'instrument', damping: constants.damping, tie }, constants, key, constants, flag);
  };
  const scaleDetails = {
    at: at + HISTOGRAM.scale,
    name: `${prefix}scale`,
    code: `${number}SCL`,
    term: 'scale',
    histogram: number,
    damping: scale.damping,
  };
  const betaDetails = {
    at: at + HISTOGRAM.beta,
    name: `${prefix}Kβ/Kα1`,
    code: `${number}KBET`,
    term: 'beta',
    histogram: number,
  };
  return [
    ...background.terms.map((_, term) => {
      const details: Details = {
        at: at + HISTOGRAM.background + term,
        name: `${prefix}background ${term + 1}`,
        code: `${number}BK${term + 1}`,
        kind: 'background',
        term: 'background',
        histogram: number,
        damping: background.damping,
      };
      return slot(details, background.terms, term, background, 'refine');
    }),
    slot({ ...scaleDetails, kind: 'scale' }, scale, 'value', scale, 'refine'),
    { ...constant('zero', 'ZERO', 'refineZero'), plausible: [-1e3, 1e3] },
    ...(histogram.mode === 'time of flight'
      ? [
          constant('difC', 'DIFC', 'refineWavelength', 'wavelength'),
          constant('difA', 'DIFA', 'refinePolarisation', 'wavelength2'),
        ]
      : [
          constant('wavelength', 'LAM', 'refineWavelength'),
          constant('polarisation', 'POLA', 'refinePolarisation'),
          constant('ratio', 'KRAT', 'refineRatio'),
        ]),
    ...(isRoughness(absorption.type) ? ['roughness A1', 'roughness A2'] : ['absorption']).map((name, term) => {
      const details: Details = {
        at: at + HISTOGRAM.absorption + term,
        name: prefix + name,
        code: `${number}ABS${term + 1}`,
        kind: 'correction',
        term: 'absorption',
        histogram: number,
        damping: absorption.damping,
        plausible: [-100, 100],
      };
      return slot(details, absorption.values, term, absorption, 'refine');
    }),
    ...(beta
      ? [
          slot(
            { ...betaDetails, kind: 'instrument', damping: constants.damping, lowest: 0 },
            beta,
            'ratio',
            beta,
            'refine',
          ),
        ]
      : []),
  ];
}

function componentSlots(part: PhaseInHistogram, histogram: number, at: number, prefix: string, tied: string[]): Slot[] {
  const { phase, fraction, profile, orientations, extinction } = part;
  const about = (name: string, code: string, term = name) => ({
    name: prefix + name,
    code: `${phase}.${histogram}${code}`,
    term,
    phase,
    histogram,
  });
  const tie = (variable: string) => ({ variable, histogram, phase });
  const terms = termNames(profile).flatMap((name, term) => {
    const place = placeOf(profile, name);
    if (place < 0 || term >= profile.terms.length) return [];
    const limit = PLAUSIBLE[name] ?? 1e6;
    const details: Details = {
      at: at + place,
      name: prefix + name,
      code: `${phase}.${histogram}${name}`,
      term: name,
      phase,
      histogram,
      kind: 'profile',
      damping: profile.damping,
      lowest: LOWEST[name],
      highest: HIGHEST[name],
      plausible: [-limit, limit],
      tie: tie(`PF${term + 1}`),
      tied: tied.includes(`PF${term + 1}`),
    };
    return slot(details, profile.terms, term, profile.refine, term);
  });
  const march = orientations.flatMap((orientation, axis) => {
    const details = (offset: number, name: string, code: string): Details => ({
      ...about(`March-Dollase ${name} (${orientation.axis.join(' ')})`, `${code}${axis + 1}`, `March ${name}`),
      at: marchAt({ at }, axis) + offset,
      kind: 'orientation',
      damping: orientation.damping,
      lowest: offset === 0 ? 0.05 : 0,
      plausible: [0, 20],
    });
    return [
      slot(details(0, 'ratio', 'MDR'), orientation, 'ratio', orientation, 'refineRatio'),
      slot(details(1, 'fraction', 'MDF'), orientation, 'fraction', orientation, 'refineFraction'),
    ];
  });
  const details = {
    at,
    ...about(/phase \d $/.test(prefix) ? 'fraction' : 'phase fraction', 'PHFR', 'fraction'),
    damping: fraction.damping,
    tie: tie('PHSFR'),
  };
  const ofExtinction: Details = {
    at: at + EXTINCTION,
    ...about('extinction', 'EXT'),
    kind: 'correction',
    damping: extinction.damping,
    lowest: 0,
  };
  return [
    slot({ ...details, kind: 'scale' }, fraction, 'value', fraction, 'refine'),
    ...terms,
    ...march,
    slot(ofExtinction, extinction, 'value', extinction, 'refine'),
  ];
}

/** Their `set` and `flag` change `experiment`, so call those only on a draft. */
export function slotsOf({ phases, histograms }: Places, experiment: Experiment): Slot[] {
  const ofPhase = (number: number) => (experiment.phases.length > 1 ? `phase ${number} ` : '');
  const tied = experiment.histogramConstraints.map(({ variable }) => variable);
  const find = <T extends { number: number }>(list: T[], number: number) =>
    list.find((item) => item.number === number)!;
  return [
    ...histograms.flatMap(({ at, histogram: { number }, components }) => {
      const histogram = find(experiment.histograms, number);
      const prefix = experiment.histograms.length > 1 ? `histogram ${number} ` : '';
      return [
        ...histogramSlots(histogram, at, prefix),
        ...histogram.phases.flatMap((part, index) =>
          componentSlots(part, number, components[index].at, prefix + ofPhase(part.phase), tied),
        ),
      ];
    }),
    ...phases.flatMap(({ at, phase: { number } }) => phaseSlots(find(experiment.phases, number), at, ofPhase(number))),
  ];
}
