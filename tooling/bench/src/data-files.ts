import { readFileSync, writeFileSync } from 'node:fs';
import type { Field, Image } from '@fieldloom/core';
import { readNpy, writeNpy } from '@fieldloom/interop/npy';

/** Saves data as NPY, which every contender can load. */
export function save(name: string, data: Field | Image): void {
  writeFileSync(name, writeNpy(data));
}

/** Loads a 3D array as a volume. */
export function loadVolume(name: string): Field {
  return readNpy(readFileSync(name), { readAs: 'volume' }).data as Field;
}

/** Loads an array as an image. */
export function loadImage(name: string): Image {
  return readNpy(readFileSync(name), { readAs: 'bands' }).data as Image;
}
