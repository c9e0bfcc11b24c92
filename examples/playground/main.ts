// Connects the controls to an interpolator, the map and the source.
import { BackEnds } from './back-ends.js';
import { Choices } from './choices.js';
import { readControls, writeControls } from './controls.js';
import { loadDatasets } from './datasets.js';
import { createInterpolator } from './interpolator.js';
import { NO_LISTING, showListing } from './listing.js';
import { MapPane } from './map.js';
import { element, show } from './page.js';

const form = element<HTMLFormElement>('controls');
const map = new MapPane(failBackEnd);

/** The message stays until a control is changed. */
function fail(error: unknown, advice: string): void {
  map.clear();
  showListing(NO_LISTING);
  show('problem', `${error instanceof Error ? error.message : error}\n${advice}`);
}

function failBackEnd(error: unknown): void {
  fail(error, 'Choose another back end, or change any control to try again.');
}

addEventListener('error', ({ message }) => fail(message, 'Reload the page to try again.'));
addEventListener('unhandledrejection', ({ reason }) => fail(reason, 'Reload the page to try again.'));

const datasets = await loadDatasets();
const choices = new Choices(readControls(form), datasets);
const backEnds = new BackEnds((error) => {
  if (readControls(form).backend === 'gpu') failBackEnd(error);
});

function rebuild(): void {
  const { settings, reasons } = choices.settle();
  const dataset = datasets[settings.data];
  writeControls(form, settings);
  show('reasons', reasons.join(' '));
  show('credit', dataset.credit);
  show('problem', '');
  try {
    const f = createInterpolator(dataset, settings);
    const backEnd = backEnds.prepare(f, dataset, settings);
    showListing(backEnd.listing);
    map.present({ f, dataset, settings, backEnd });
  } catch (error) {
    failBackEnd(error);
  }
}

form.addEventListener('change', ({ target }) => {
  choices.choose((target as HTMLInputElement).name, readControls(form));
  rebuild();
});
rebuild();
