import { readFileSync } from 'node:fs';
import { concatBytes, encodeText } from '@fieldloom/core/internal';
import { hasSamples, maxDifference, readSample, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeWavefunction } from '../src/describe.js';
import { coreChargeOf, principalNumbers, symbolOf } from '../src/elements.js';
import { chooseOrbital, requireAllOccupied } from '../src/orbital-choice.js';
import { isMopac, readMopac, readMopacSeries } from '../src/read/index.js';

const bytesOf = (name) => new Uint8Array(readFileSync(new URL(`fixtures/read/${name}`, import.meta.url)));
const textOf = (name) => new TextDecoder().decode(bytesOf(name));
const read = (name) => readMopac(bytesOf(name)).data;
const failure = (content) =>
  thrown(() => readMopac(typeof content === 'string' ? encodeText(content) : content));

/** The payloads of a little-endian file's records. */
function recordsOf(bytes) {
  const records = [];
  for (let at = 0; at < bytes.length; at += records.at(-1).length + 8)
    records.push(bytes.slice(at + 4, at + 4 + new DataView(bytes.buffer).getUint32(at, true)));
  return records;
}

function framed(records, markerSize = 4, bigEndian = false) {
  return concatBytes(
    records.flatMap((record) => {
      const marker = new Uint8Array(BigUint64Array.of(BigInt(record.length)).buffer, 0, markerSize);
      if (bigEndian) marker.reverse();
      return [marker, record, marker];
    }),
  );
}

describe("against MOPAC's own listing", () => {
  test.each(Object.entries(JSON.parse(textOf('expected.json'))))('%s', (name, expected) => {
    expect(isMopac(bytesOf(name))).toBe(true);
    const { electrons, charges, orbitals } = read(name);
    expect(electrons).toBe(expected.electrons);
    expect(maxDifference(charges, expected.charges)).toBeLessThan(1e-4);
    expect(orbitals.length).toBe(expected.energies.length);
    // The listing has every orbital, so equal energies show that the numbers are true.
    for (const [spin, { first, energies }] of name.endsWith('.mgf') ? orbitals.entries() : []) {
      const listed = expected.energies[spin].slice(first - 1, first - 1 + energies.length);
      expect(maxDifference(energies, listed)).toBeLessThan(1e-3);
    }
  });
});

test.skipIf(!hasSamples)('every sample has its expected atoms, charges and HOMO', () => {
  const { files } = JSON.parse(new TextDecoder().decode(readSample('mopac/expected.json')));
  for (const [name, expected] of Object.entries(files)) {
    const { data } = readMopac(readSample(`mopac/${name}`));
    expect([...data.atomicNumbers], name).toEqual(expected.atoms.map(({ Z }) => Z));
    expect(
      maxDifference(
        data.positions,
        expected.atoms.flatMap(({ xyz }) => xyz),
      ),
      name,
    ).toBeLessThan(1e-6);
    expect(describeWavefunction(data), name).toMatchObject({
      electrons: expected.electrons,
      atomicOrbitals: expected.atomic_orbitals,
      charge: expected.net_charge + 0,
    });
    const { number, position } = chooseOrbital(data, 'homo');
    expect([number, position + 1], name).toEqual([expected.homo_index, expected.homo_position_in_file]);
    // Without its beta orbitals, a UHF job's printed charges cannot be had.
    const charges = name === 'methyl_uhf_pm7_bin.gpt' ? expected.zdo_charges : expected.mopac_printed_charges;
    expect(maxDifference(data.charges, charges), name).toBeLessThan(1e-4);
  }
});

describe('binary files', () => {
  const water = bytesOf('water.gpt');

  test.each([4, 8])('big-endian, with markers of %i bytes', (markerSize) => {
    const records = recordsOf(water).slice(0, 5);
    const integerBytes = [[0, 12], [0, 24], [72, 84], [], []];
    records.forEach((record, i) => {
      for (let at = 0, size; at < record.length; at += size) {
        size = at >= integerBytes[i][0] && at < integerBytes[i][1] ? 4 : 8;
        record.subarray(at, at + size).reverse();
      }
    });
    expect(readMopac(framed(records, markerSize, true)).data).toEqual(read('water.gpt'));
  });

  test('warnings name what is missing', () => {
    expect(readMopac(water).warnings).toEqual([]);
    expect(readMopac(bytesOf('hydroxyl.gpt')).warnings[0].message).toMatch(/7, is odd.*beta orbitals/);
    expect(readMopac(bytesOf('periodic.gpt')).warnings[0].message).toMatch(/periodic/);
    expect(readMopac(concatBytes([water, new Uint8Array(9)])).warnings[0].message).toMatch(/9 bytes after/);
  });

  test('MOPAC 7.1, which leaves out the orbitals, is told from a file cut after them', () => {
    const [geometry, ranges, basis, vectors, overlap] = recordsOf(water);
    expect(failure(framed([geometry, ranges, basis, overlap])).message).toMatch(/no orbitals: MOPAC 7\.1/);
    expect(failure(framed([geometry, ranges, basis, vectors])).code).toBe('truncated');
  });

  test('a text-mode transfer is named', () => {
    const expanded = [...bytesOf('copper-chloride.gpt')].flatMap((byte) => (byte === 10 ? [13, 10] : byte));
    expect(failure(Uint8Array.from(expanded)).message).toMatch(/text-mode/);
  });

  test('a huge count allocates nothing', () => {
    const counts = Int32Array.of(12 + 24 * 8e7, 8e7, 7e8, 2);
    expect(failure(new Uint8Array(counts.buffer)).code).toBe('truncated');
  });
});

describe('text files', () => {
  const oxygen = textOf('oxygen.mgf');

  test('line ends, a byte-order mark and UTF-16 change nothing', () => {
    const forms = [
      encodeText(`\uFEFF${oxygen.replaceAll('\n', '\r\n')}`),
      Buffer.from(`\uFEFF${oxygen}`, 'utf16le'),
    ];
    for (const bytes of forms) expect(readMopac(bytes).data).toEqual(read('oxygen.mgf'));
  });

  test('coordinates that touch are parted by their columns', () => {
    const text = oxygen.replace(
      '   8    1.2000000   0.0000000   0.0000000',
      '   8-1001.2000000-200.00000001000.0000000',
    );
    expect([...readMopac(encodeText(text)).data.positions.slice(3)]).toEqual([-1001.2, -200, 1000]);
    expect(failure(text.replace('-200.0000000', '*'.repeat(12))).message).toMatch(/^line 3: .*stars/);
  });

  test('the layout of 2007 has no headings and no charges', () => {
    const lines = textOf('trajectory.mgf').split(' Reaction')[0].split('\n');
    const tail = lines
      .filter((line) => line.includes('ORBITAL'))
      .map((line) => `${line.slice(-10)} ${line[9]}.0`);
    const body = lines
      .filter((line) => !/ORBITAL|INVERSE/.test(line))
      .map((line, i) => (i < 4 ? line.slice(0, 41) : line));
    const { data } = readMopac(encodeText([...body, ...tail].join('\n')));
    const modern = read('trajectory.mgf');
    expect(data.orbitals[0]).toEqual({ ...modern.orbitals[0], labels: undefined });
    expect(maxDifference(data.charges, modern.charges)).toBeLessThan(1e-4);
  });

  test('a trajectory is a series', () => {
    const series = readMopacSeries(bytesOf('trajectory.mgf'));
    expect(series.steps.length).toBe(4);
    expect(series.steps[0].caption).toBe('reaction coordinate 0.0000, heat of formation -57.7823 kcal/mol');
    expect([0, 1].map((step) => series.read(step).data.positions[3])).toEqual([0.96, 0.9599788]);
    expect(readMopac(bytesOf('trajectory.mgf')).warnings[0].message).toMatch(/first of 4 frames/);
  });

  test('faults are named with their lines', () => {
    expect(failure(oxygen.replace(/0\.\d(?=\d+D\+00)/, '5.0')).message).toMatch(/^line 7: .*not normalised/);
    expect(failure(oxygen.replace('    2 MOPAC', '2000000000 MOPAC')).code).toBe('truncated');
  });
});

describe('refusals', () => {
  test.each(['indo.mgf', 'indo.gpt'])('%s', (name) =>
    expect(failure(bytesOf(name)).message).toMatch(/INDO job/),
  );

  test('a peak list', () => {
    const text = 'COM=Run 1\nBEGIN IONS\nPEPMASS=413.2\n189.1 1.9\nEND IONS\n';
    expect(isMopac(encodeText(text))).toBe(false);
    expect(failure(text).message).toMatch(/mass-spectrometry/);
  });

  test.each(['water.gpt', 'oxygen.mgf'])('%s over the limit', (name) => {
    expect(thrown(() => readMopac(bytesOf(name), { limits: { maxBytes: 100 } })).code).toBe('limit-exceeded');
  });

  test.each([
    ['water.gpt', 800, 1],
    ['oxygen.mgf', -1, 1],
    ['triplet-window.mgf', -1, 97],
  ])('%s cut anywhere', (name, end, stride) => {
    const bytes = bytesOf(name).subarray(0, end);
    for (let length = 20; length < bytes.length; length += stride)
      expect(failure(bytes.subarray(0, length)).code, `at ${length}`).toBe('truncated');
  });

  test('a window cut between any two orbitals', () => {
    const text = textOf('triplet-window.mgf');
    for (const { index } of text.matchAll(/ ORBITAL/g))
      expect(failure(text.slice(0, index)).code).toBe('truncated');
  });

  test.each(['sparkles.gpt', 'oxygen.mgf'])('%s with any byte changed is read or refused', (name) => {
    const sound = bytesOf(name);
    const property = fc.property(fc.nat(sound.length - 1), fc.nat(255), (at, byte) => {
      let charges;
      try {
        ({ charges } = readMopac(sound.with(at, byte)).data);
      } catch (error) {
        return error.name === 'FieldloomError';
      }
      return charges.every(Number.isFinite);
    });
    fc.assert(property, { seed: 7, numRuns: 1500 });
  });
});

describe('choosing orbitals', () => {
  const triplet = read('triplet-window.mgf');

  test('names and numbers are true in a window', () => {
    const numbers = ['homo', 'LUMO', 'homo-1', 'lumo + 2', '9', 23].map(
      (name) => chooseOrbital(triplet, name).number,
    );
    expect(numbers).toEqual([16, 17, 15, 19, 9, 23]);
    expect(chooseOrbital(triplet, 'homo', 'beta')).toMatchObject({
      number: 14,
      position: 8,
      set: { spin: 'beta' },
    });
    expect(
      ['alpha', 'beta'].map((spin) => chooseOrbital(read('cation-window.mgf'), 'homo', spin).number),
    ).toEqual([15, 14]);
  });

  test('each way to miss has its message', () => {
    const message = (orbital) => thrown(() => chooseOrbital(triplet, orbital)).message;
    expect(message(7)).toMatch(/alpha orbital 7 is not in the file.* 8 to 23 of 30.*ALLVEC/);
    expect(message(31)).toMatch(/out of range.*1 to 30/);
    expect(message(0)).toMatch(/out of range/);
    expect(message('sumo')).toMatch(/orbital must be/);
  });

  test('density needs every electron', () => {
    expect(() => requireAllOccupied(read('oxygen.mgf'))).not.toThrow();
    expect(thrown(() => requireAllOccupied(triplet)).message).toMatch(/lacks 12 occupied orbitals.*ALLVEC/);
    expect(thrown(() => requireAllOccupied(read('fractional.mgf'))).message).toMatch(
      /2 of its 4.*fractional/,
    );
    for (const name of ['fractional.mgf', 'fractional-window.mgf'])
      expect(readMopac(bytesOf(name)).warnings[0].message).toMatch(/fractional/);
  });
});

test.each([
  [1, 'H', 1, [1, 2, 3]],
  [11, 'Na', 1, [3, 3, 3]],
  [17, 'Cl', 7, [3, 3, 3]],
  [18, 'Ar', 6, [4, 3, 4]],
  [29, 'Cu', 11, [4, 4, 3]],
  [30, 'Zn', 2, [4, 4, 4]],
  [71, 'Lu', 3, [6, 6, 5]],
  [72, 'Hf', 4, [6, 6, 5]],
  [83, 'Bi', 5, [6, 6, 6]],
])('element %i is %s', (z, symbol, core, shells) => {
  expect([symbolOf(z), coreChargeOf(z), principalNumbers(z)]).toEqual([symbol, core, shells]);
});
