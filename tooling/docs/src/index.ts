import { moduleGroups } from '@fieldloom/catalog/internal';
import { networkSchema } from '@fieldloom/network/internal';
import { formatsPage, historicNamesPage, modulesPage, sharedOptionsPage } from './index-pages.js';
import { modulePage } from './module-page.js';

/** The text of every generated page, by its path from the root of the repository. */
export function generatePages(): Map<string, string> {
  return new Map([
    ['docs/formats/README.md', formatsPage()],
    ['packages/network/network.schema.json', `${JSON.stringify(networkSchema(), undefined, 2)}\n`],
    ['docs/modules/README.md', modulesPage()],
    ['docs/modules/historic-names.md', historicNamesPage()],
    ['docs/modules/shared-options.md', sharedOptionsPage()],
    ...moduleGroups.flatMap((group) =>
      group.modules.map((module) => [`docs/modules/${module.name}.md`, modulePage(module, group)] as const),
    ),
  ]);
}
