// What a fit found that a table of parameters does not show, and the errors that its uncertainties leave out.
import { DEGREE } from '../crystal/cell.ts';
import { isTimeOfFlight } from '../experiment/model.ts';
import { withEsd } from '../formats/cif-write.ts';
import { CELL_BIAS } from '../refinement/auto-constants.ts';
import { isFlatPlate } from '../refinement/auto-stages.ts';
import type { HistogramBlock } from '../refinement/problem.ts';
import type { HistogramReport } from '../refinement/report.ts';
import { diametersIn } from './composition.ts';
import type { Broadening } from './size-strain.ts';
import type { StrayPeak } from './unexplained.ts';
import { percent, strayText } from './wording.ts';

/** Fits of weighed mixtures miss a fraction by up to about this much, whatever their uncertainties. */
const USUAL_BIAS = 0.01;
/** Below this χ² for each point, the weights cannot be those of counts. */
const TOO_GOOD = 0.3;
/** In degrees 2θ. Cells from a scan that reaches this far have the usual bias. */
const USUAL_END = 78;

/** What the usual bias of the standard's fraction does to the amorphous content. */
export function amorphousBias({ components }: HistogramBlock, { weightFractions }: HistogramReport): number {
  const at = components.findIndex(({ block }, at) => block.phase.spike && weightFractions[at].fraction > 0);
  const spike = components[at].block.phase.spike!;
  return (USUAL_BIAS * spike) / weightFractions[at].fraction ** 2 / (1 - spike);
}

function broadeningText({ size, strain }: Broadening): string {
  const [sizeText, strainText] = [
    'above' in size ? `above ${Number(size.above.toPrecision(2))}` : withEsd(size.value, size.esd, 0),
    'below' in strain ? `below ${percent(strain.below)}` : withEsd(100 * strain.value, 100 * strain.esd, 3),
  ];
  return `crystallite size ${sizeText} nm, strain ${strainText}%`;
}

/** In parts in 10,000. An error of the angles moves a cell as cot θ, so a tube's scan that ends early fixes it less well. */
function cellBias({ histogram, x }: HistogramBlock): number {
  const [usual, own] = [USUAL_END, x.at(-1)! / 100].map((angle) => Math.tan((angle * DEGREE) / 2));
  return Math.ceil(CELL_BIAS * (isFlatPlate(histogram) ? Math.max(1, usual / own) : 1));
}

export function findingsOf(block: HistogramBlock, report: HistogramReport, faint: StrayPeak[]): string[] {
  const { weightFractions, amorphous, phases, sum, points } = report;
  const { beta } = block.histogram;
  const mixture = weightFractions.length > 1;
  return [
    ...weightFractions.flatMap(({ name, absent, detectionLimit }) =>
      absent
        ? `${name} is absent${detectionLimit === undefined ? '' : `: the limit of detection is ${percent(detectionLimit)} weight %`}.`
        : [],
    ),
    ...phases.flatMap(({ name, broadening }) => (broadening ? `${name}: ${broadeningText(broadening)}.` : [])),
    ...(sum < TOO_GOOD * points
      ? [
          'χ² is far below 1, so the intensities are not plain counts: they may be scaled, smoothed or per second. χ² then says nothing about the fit. The uncertainties come from the scatter.',
        ]
      : []),
    ...(block.hasFewCounts
      ? ['The pattern has few counts, so the σ of each point is taken from the counts of its neighbours.']
      : []),
    ...(block.histogram.widthsFrom
      ? [
          `The instrument was not calibrated against a certified cell, so cells can be off by about ${cellBias(block)} parts in 10,000, whatever their uncertainties.`,
        ]
      : []),
    ...(isTimeOfFlight(block.histogram) && !block.histogram.constants.refineWavelength
      ? [
          'Cells rest on the DIFC that is held, and any error in it is not in their uncertainties. A displaced sample can move them by 1 to 3 parts in 1000 in a bank at a high angle, and by more at a low one.',
        ]
      : []),
    ...(beta?.ratio ? [`Kβ lines are ${percent(beta.ratio)}% of Kα1.`] : []),
    ...(faint.length > 0
      ? [`Faint peaks at ${strayText(faint)} are probably the tube's own, and are not fitted.`]
      : []),
    ...(mixture && diametersIn(block) ? ["Weight fractions have Brindley's correction for microabsorption."] : []),
    ...(amorphous
      ? [
          `Amorphous or unidentified matter is ${withEsd(100 * amorphous.fraction, 100 * amorphous.esd, 1)} weight % of the sample without its standard. That counts random error only: a bias of ${percent(USUAL_BIAS)} weight % in the standard's fitted share, which is usual, changes it by ${percent(amorphousBias(block, report))}.`,
        ]
      : mixture
        ? [
            'Weight fractions are shares of these crystalline phases alone. Their uncertainties count random error only.',
          ]
        : []),
  ];
}
