/** Covalent radii in pm, from hydrogen to curium: Cordero et al., Dalton Trans. 2008, 2832. */
const covalentRadii = [
  31, 28, 128, 96, 84, 76, 71, 66, 57, 58, 166, 141, 121, 111, 107, 105, 102, 106, 203, 176, 170, 160, 153,
  139, 139, 132, 126, 124, 132, 122, 122, 120, 119, 120, 120, 116, 220, 195, 190, 175, 164, 154, 147, 146,
  142, 139, 145, 144, 142, 139, 139, 138, 139, 140, 244, 215, 207, 204, 203, 201, 199, 198, 198, 196, 194,
  192, 192, 189, 190, 187, 187, 175, 170, 162, 151, 144, 141, 136, 136, 132, 145, 146, 148, 140, 150, 150,
  260, 221, 215, 206, 200, 196, 190, 187, 180, 169,
];

/** Van der Waals radii in pm, to radium: Bondi's, and Mantina's for the rest of the main groups. 0 where neither has one. */
const contactRadii = [
  120, 140, 182, 153, 192, 170, 155, 152, 147, 154, 227, 173, 184, 210, 180, 180, 175, 188, 275, 231, 0, 0, 0,
  0, 0, 0, 0, 163, 140, 139, 187, 211, 185, 190, 185, 202, 303, 249, 0, 0, 0, 0, 0, 0, 0, 163, 172, 158, 193,
  217, 206, 206, 198, 216, 343, 268, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 175, 166,
  155, 196, 202, 207, 197, 202, 220, 348, 283,
];

/** The colours that Jmol made usual, to radon. Hydrogen is a little darker, so that it shows on a white page. */
const colors = [
  0xe2e2e2, 0xd9ffff, 0xcc80ff, 0xc2ff00, 0xffb5b5, 0x707070, 0x3050f8, 0xff0d0d, 0x90e050, 0xb3e3f5,
  0xab5cf2, 0x8aff00, 0xbfa6a6, 0xf0c8a0, 0xff8000, 0xf0e020, 0x1ff01f, 0x80d1e3, 0x8f40d4, 0x3dff00,
  0xe6e6e6, 0xbfc2c7, 0xa6a6ab, 0x8a99c7, 0x9c7ac7, 0xe06633, 0xf090a0, 0x50d050, 0xc88033, 0x7d80b0,
  0xc28f8f, 0x668f8f, 0xbd80e3, 0xffa100, 0xa62929, 0x5cb8d1, 0x702eb0, 0x00ff00, 0x94ffff, 0x94e0e0,
  0x73c2c9, 0x54b5b5, 0x3b9e9e, 0x248f8f, 0x0a7d8c, 0x006985, 0xc0c0c0, 0xffd98f, 0xa67573, 0x668080,
  0x9e63b5, 0xd47a00, 0x940094, 0x429eb0, 0x57178f, 0x00c900, 0x70d4ff, 0xffffc7, 0xd9ffc7, 0xc7ffc7,
  0xa3ffc7, 0x8fffc7, 0x61ffc7, 0x45ffc7, 0x30ffc7, 0x1fffc7, 0x00ff9c, 0x00e675, 0x00d452, 0x00bf38,
  0x00ab24, 0x4dc2ff, 0x4da6ff, 0x2194d6, 0x267dab, 0x266696, 0x175487, 0xd0d0e0, 0xffd123, 0xb8b8d0,
  0xa6544d, 0x575961, 0x9e4fb5, 0xab5c00, 0x754f45, 0x428296,
];

/** In Å. MOPAC's codes past the elements, such as its capped bond, get carbon's. */
export function covalentRadius(atomicNumber: number): number {
  return (covalentRadii[atomicNumber - 1] ?? 76) / 100;
}

/** In Å; 2 where none is known. */
export function vanDerWaalsRadius(atomicNumber: number): number {
  return (contactRadii[atomicNumber - 1] || 200) / 100;
}

/** As 0xrrggbb; pink past radon. */
export function elementColor(atomicNumber: number): number {
  return colors[atomicNumber - 1] ?? 0xff69b4;
}
