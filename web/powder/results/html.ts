// The whole of a fit on one page, which needs no other file.
import { htmlDocument, htmlTable, markup, type Markup } from '../../files/html.ts';
import { fixed } from '../../files/numbers.ts';
import { CELL_NAMES } from '../crystal/cell.ts';
import { experimentOf } from '../experiment/experiment.ts';
import type { Experiment } from '../experiment/model.ts';
import { withEsd } from '../formats/cif-write.ts';
import type { Calculation } from '../refinement/calculate.ts';
import type { Input } from '../refinement/input.ts';
import { restraintText } from '../refinement/observations.ts';
import type { HistogramReport, PhaseReport } from '../refinement/report.ts';
import type { Measure } from './bonds.ts';
import { resultCif } from './cif.ts';
import { backgroundText, correctionText, orientationText, profileText, radiationIn } from './method.ts';
import { fitSvg, type PlotChoices } from './plot.ts';
import { weightText } from './weight-text.ts';

const list = (items: string[]) => items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
const folded = (title: string, content: Markup) => markup`<details><summary>${title}</summary>${content}</details>`;

function verdictPart({ verdict, warnings, refusals, largestShift }: Calculation): Markup {
  const summary = verdict?.summary ?? 'This model has not been refined.';
  const unsettled = (largestShift ?? 0) > 1 && !verdict ? ['The fit has not converged.'] : [];
  return markup`<h2>Verdict</h2><p><strong>${summary}</strong></p>${list([...refusals, ...warnings, ...unsettled])}${verdict?.findings.map((finding) => markup`<p>${finding}</p>`)}`;
}

function histogramPart(
  calculation: Calculation,
  own: HistogramReport,
  data: Input['data'],
  choices: PlotChoices,
): Markup {
  const { number, weightFractions, phases, amorphous } = own;
  const histogram = experimentOf(calculation.file).histograms.find((candidate) => candidate.number === number)!;
  const rows = histogram.phases.map((part, at) => {
    const weight = weightFractions.at(at);
    const inSample = amorphous
      ? [weight?.inSample ? withEsd(100 * weight.inSample.fraction, 100 * weight.inSample.esd, 1) : '']
      : [];
    return [
      phases[at].name,
      weight ? weightText(weight) : '',
      ...inSample,
      weight?.absent ? '' : phases[at].rF2.toFixed(3),
      orientationText(
        part,
        experimentOf(calculation.file).phases.find(({ number }) => number === part.phase)!,
      ) || (weight?.absent ? '' : 'none'),
    ];
  });
  const method = [
    `Data: ${histogram.dataFile}, ${own.points} points${histogram.slit ? `, ${histogram.slit} divergence slit` : ''}`,
    `Radiation: ${radiationIn(histogram)}`,
    `Instrument: ${histogram.widthsFrom === 'pattern' ? 'no file; the widths were refined from the pattern' : histogram.instrumentFile}`,
    `Background: ${backgroundText(histogram)}`,
    ...(correctionText(histogram) ? [`Corrections: ${correctionText(histogram)}`] : []),
    ...histogram.phases.flatMap((part, at) =>
      part.fraction.value === 0 ? [] : `Profile of ${phases[at].name}: ${profileText(part)}`,
    ),
  ];
  const { chi2, variables, histograms } = calculation.report;
  return markup`<h2>${histograms.length > 1 ? `Histogram ${number}` : 'Fit'}</h2>
${fitSvg(calculation, number, data[number].points!, choices)}
${htmlTable(['Phase', 'Weight %', ...(amorphous ? ['Weight % of the sample'] : []), 'R(F²)', 'Preferred orientation'], rows)}
${htmlTable(['Rwp', 'Rp', 'Rexp', 'Reduced χ²', 'Variables'], [[...[own.rwp, own.rp, own.rExpected].map((value) => value.toFixed(4)), chi2.toFixed(2), variables]])}
${list(method)}`;
}

/** Those that symmetry makes equal stand once, with their number. */
function measureTable(heading: string, measures: Measure[], decimals: number): Markup {
  const counts = new Map<string, { cells: string[]; count: number }>();
  for (const { labels, value, esd } of measures) {
    const cells = [labels.join('–'), withEsd(value, esd, decimals)];
    counts.set(String(cells), { cells, count: (counts.get(String(cells))?.count ?? 0) + 1 });
  }
  return htmlTable(
    ['Atoms', heading, 'Number'],
    [...counts.values()].map(({ cells, count }) => [...cells, count]),
  );
}

function phasePart({ bonds, reflections }: Calculation, own: PhaseReport, experiment: Experiment): Markup {
  const { number, name, cell, cellEsd, volume, volumeEsd, formula, z, density } = own;
  const { spaceGroup } = experiment.phases.find((phase) => phase.number === number)!;
  const modelled = experiment.histograms.some(({ phases }) =>
    phases.some((part) => part.phase === number && !part.leBail),
  );
  const atoms = own.atoms.map(({ label, xyz, occupancy, uIso, esd }) => [
    label,
    ...xyz.map((value, axis) => withEsd(value, esd.xyz[axis], 5)),
    withEsd(occupancy, esd.occupancy, 3),
    withEsd(uIso, esd.uIso, 4),
  ]);
  const geometry = bonds?.find(({ phase }) => phase === number);
  const lines = reflections
    .filter(({ phase }) => phase === number)
    .map((row) => [
      row.histogram,
      row.hkl.join(' '),
      fixed(row.d, 5),
      row.time ? `${fixed(row.time, 4)} ms` : fixed(row.twoTheta, 3),
      fixed(row.fObserved, 2),
      fixed(row.esd, 2),
      fixed(row.fCalculated, 2),
    ]);
  return markup`<h2>${name || `Phase ${number}`}</h2>
<p>${modelled && `${formula}, Z = ${z}, density ${density.toFixed(3)} g/cm³, `}space group ${spaceGroup}</p>
${htmlTable(
  [...CELL_NAMES.map((axis, at) => `${axis} (${at < 3 ? 'Å' : '°'})`), 'V (Å³)'],
  [[...cell.map((value, at) => withEsd(value, cellEsd[at], at < 3 ? 5 : 2)), withEsd(volume, volumeEsd, 3)]],
)}
${modelled && htmlTable(['Atom', 'x', 'y', 'z', 'Occupancy', 'Uiso (Å²)'], atoms)}
${geometry && folded('Distances and angles', markup`${measureTable('Distance (Å)', geometry.distances, 4)}${measureTable('Angle (°)', geometry.angles, 2)}`)}
${folded(`${lines.length} reflections`, htmlTable(['Histogram', 'h k l', 'd (Å)', reflections.some(({ time }) => time) ? '2θ (°) or time' : '2θ (°)', 'Fo²', 'σ', 'Fc²'], lines))}`;
}

export function reportHtml(calculation: Calculation, data: Input['data'], choices: PlotChoices = {}): string {
  const { file, report } = calculation;
  const experiment = experimentOf(file);
  const cif = `data:chemical/x-cif;charset=utf-8,${encodeURIComponent(resultCif(calculation, data))}`;
  const body = markup`${verdictPart(calculation)}
${report.histograms.map((own) => histogramPart(calculation, own, data, choices))}
${report.phases.filter(({ absent }) => !absent).map((own) => phasePart(calculation, own, experiment))}
<h2>Refinement</h2>
${
  report.restraints &&
  folded(
    restraintText(report.total),
    htmlTable(
      ['Phase', 'Atoms', 'Distance (Å)', 'Target (Å)', 'σ (Å)'],
      report.restraints.map(({ phase, bond, distance, target, sigma }) => [
        phase,
        bond,
        distance.toFixed(3),
        target,
        sigma,
      ]),
    ),
  )
}
${folded(
  'Refined values',
  htmlTable(
    ['Parameter', 'Value'],
    report.parameters.map(({ name, value, esd }) => [name, withEsd(value, esd, 5)]),
  ),
)}
${
  report.correlations.length > 0 &&
  folded(
    'Strong correlations',
    htmlTable(
      ['Of', 'With', 'r'],
      report.correlations.map(({ a, b, coefficient }) => [a, b, coefficient.toFixed(3)]),
    ),
  )
}
<p>Refined with Peakdesk. A number in brackets is the standard uncertainty of the last digits, from the full covariance; a
value without one was not refined. Profile terms are in centidegrees, or in µs for time of flight. <a download="${file.name.replace(/^.*\/|\.[^.]*$/g, '')}.cif" href="${cif}">Save the CIF</a>, which is part of this page.</p>`;
  return htmlDocument(choices.title || experiment.title || file.name, body);
}
