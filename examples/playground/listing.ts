// The panel that shows the code that runs.
import { element, show } from './page.js';

export interface Listing {
  readonly names: readonly string[];
  readonly caption: string;
  readonly source: Promise<string>;
}

export const NO_LISTING: Listing = { names: [], caption: '', source: Promise.resolve('') };

let latest = NO_LISTING;

export async function showListing(listing: Listing): Promise<void> {
  const panel = element('source');
  latest = listing;
  show('names', listing.names.join(', '));
  show('caption', listing.caption);
  show('source', '');
  panel.scrollTo(0, 0);
  panel.ariaBusy = 'true';
  const source = await listing.source.catch((error) => `The source could not be loaded. ${error}`);
  // A later choice may have been quicker to load.
  if (listing !== latest) return;
  show('source', source);
  panel.ariaBusy = 'false';
}
