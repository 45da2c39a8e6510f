// The numbers by which Auto refine decides. They were chosen with the round-robin mixtures and simulated ones in view.

/** The significance, in σ, that a phase's scale needs before each of these is done. */
export const SIGNIFICANCE = {
  /** It counts as present: the usual limit of detection. */
  present: 3,
  cell: 8,
  /** A width of its own. */
  width: 15,
  texture: 15,
  /** A second width, for strain. */
  strain: 35,
};

/** A search's match is believed from this significance and likeness on. Chance gives up to about 4 and 0.5. */
export const MATCH = { significance: 5, likeness: 0.6 };

/** A parameter is freed only where the data fix it at least this well. */
export const PRECISION = {
  /** In Å: about what published coordinates of a mineral are off by in another specimen. */
  position: 0.035,
  /** In Å². At the angles of a usual scan, it moves a weight fraction by about 2% of itself. */
  displacement: 0.0015,
};

/** In parts in 10,000: about how far off a cell is, without a standard. */
export const CELL_BIAS = 2;

/** In Å². No crystal at any temperature has a Uiso outside these. */
export const U_LIMITS = [0.001, 0.25];
/** In Å²: an oxide at room temperature. It stands in where a structure gives no displacement. */
export const USUAL_U = 0.007;
/** In Å. An atom that goes further has left the structure that was given. */
export const LONGEST_MOVE = 0.6;
/** In Å. The phases of a mixture are known structures, so a move this long there more likely hides an orientation. */
export const SUSPECT_MOVE = 0.25;
/** In a mixture, a phase with more sites than this keeps its coordinates and has one displacement. */
export const SIMPLE_PHASE = 8;

export const TEXTURE = {
  /** One is tried if it takes this share off the misfit of a phase's intensities, and chance would do so this seldom. */
  gain: 0.25,
  chance: 0.05,
  /** It is kept at so many σ from 1. */
  significance: 4,
  /** From this ln r on, the next best axis is refined too, since plates about one axis look like needles about another. */
  strong: 0.15,
  /** It takes the place of far moves of the atoms if it raises χ² by less than this share. */
  forAtoms: 0.1,
};
/** A stage ends when a cycle lowers χ² by less than this share. */
export const SETTLED = { rough: 0.03, stage: 0.005 };
/** A stage may raise χ² by this share, since peak windows move with the widths. */
export const HARMLESS = 0.01;
