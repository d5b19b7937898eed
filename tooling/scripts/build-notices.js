// Gathers the licences of the outside packages whose files went into a bundle.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const noticesName = 'third-party-notices.txt';

/**
 * @param {string} folder An installed package.
 * @returns {string} Its name, its licence and where its source is, then its own licence files.
 */
function noticeOf(folder) {
  const { name, version, license, repository, homepage, author } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0) {
    // Some packages keep the text at the end of their README.
    const readme = readdirSync(folder).find((file) => /^readme/i.test(file));
    const section = readme && /^#+ *licen[cs]e[^]*/im.exec(readFileSync(join(folder, readme), 'utf8'));
    if (section) texts.push(section[0].trim());
    else if (!license) throw new Error(`${name} is bundled, but states no licence.`);
  }
  const facts = {
    Licence: license,
    Author: author?.name ?? author,
    Source: repository?.url ?? repository ?? homepage,
  };
  const lines = Object.entries(facts).flatMap(([label, fact]) => (fact ? [`${label}: ${fact}`] : []));
  return [[`${name} ${version}`, ...lines].join('\n'), ...texts].join('\n\n');
}

/**
 * @param {Iterable<string>} files The paths of a bundle's inputs.
 * @returns {string} The text of the bundle's notices file.
 */
export function noticesFor(files) {
  const folders = [...files].flatMap(
    (file) => /^[^\0]*node_modules\/(?!@fieldloom\/)(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const notices = [...new Set([...new Set(folders)].map(noticeOf))].sort();
  const opening = 'This build of Fieldloom includes the following packages, each under its own licence.';
  return `${[opening, ...notices].join(`\n\n${'='.repeat(80)}\n`)}\n`;
}
