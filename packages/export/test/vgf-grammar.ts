// A strict parser of VGF that shares nothing with the writer. It throws at anything outside the grammar.

const children = {
  OBJECT: ['GEOGROUP'],
  GEOGROUP: ['PMESH', 'POLYSTRIP', 'LINE'],
  PMESH: ['VERTEX_POOL', 'CONNECTION_LIST'],
  HEADER: [],
};
const attributeNames = {
  HEADER: ['VERSION', 'DATE', 'TIME', 'UNIT'],
  OBJECT: ['NAME'],
  GEOGROUP: ['NAME', 'F_MATERIAL', 'B_MATERIAL', 'VERTEX'],
  CONNECTION_LIST: ['PCOUNT'],
  LINE: ['THICKNESS'],
};

function demand(condition, what) {
  if (!condition) throw new Error(`not VGF: ${what}`);
}

function checkGroup({ attributes, body }) {
  const width = { undefined: 3, '2D_TEXTURE': 5, NORMALS: 6 }[attributes.VERTEX];
  for (const { keyword, body: inner } of body) {
    const vertices = keyword === 'PMESH' ? inner[0].body : inner;
    demand(vertices.length >= (keyword === 'LINE' ? 2 : 3) || keyword === 'PMESH', 'too few vertices');
    demand(
      vertices.every(({ length }) => length === width),
      'a vertex of the wrong length',
    );
    if (keyword !== 'PMESH') continue;
    demand(inner.map((each) => each.keyword).join() === children.PMESH.join(), 'a pool, then a list');
    const size = Number(inner[1].attributes.PCOUNT ?? 3);
    demand(
      inner[1].body.every((face) => face.length === size && face.every((i) => i in vertices)),
      'a bad face',
    );
  }
}

/** The groups of a file, each as { keyword, attributes, body }. */
export function parseVgf(bytes) {
  const text = new TextDecoder().decode(bytes);
  demand(text.startsWith('DIV-VIZ2\n'), 'no magic word');
  const tokens = text
    .slice(8)
    .match(/\/\/.*|"[^"\n]*"|[\w.:+-]+|\S/g)
    .filter((token) => !token.startsWith('//'));
  let at = 0;
  const take = (token) => tokens[at] === token && ++at;
  const need = (token) => demand(take(token), `${tokens[at]} in place of ${token}`);

  function tuple() {
    const numbers = [];
    need('{');
    do {
      demand(/^-?\d+(\.\d+)?$/.test(tokens[at]), `${tokens[at]} is no number`);
      numbers.push(Number(tokens[at++]) + 0);
    } while (take(','));
    need('}');
    return numbers;
  }

  function construct(allowed) {
    const keyword = tokens[at++];
    demand(allowed.includes(keyword), `${keyword} is out of place`);
    const [attributes, body] = [{}, []];
    if (take('(')) {
      while (!take(')')) {
        const name = tokens[at++];
        demand(attributeNames[keyword]?.includes(name), `${keyword} has no ${name}`);
        need('=');
        attributes[name] = tokens[at++];
      }
    }
    need('{');
    while (!take('}')) body.push(keyword in children ? construct(children[keyword]) : tuple());
    return { keyword, attributes, body };
  }

  construct(['HEADER']);
  const groups = construct(['OBJECT']).body;
  demand(at === tokens.length, 'text after the object');
  groups.forEach(checkGroup);
  return groups;
}
