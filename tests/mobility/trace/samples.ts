/** SUMO's XML from `{ time: { id: [x, y] } }`, an element a line. */
export function fcd(steps) {
  const lines = Object.entries(steps).flatMap(([time, vehicles]) => [
    `<timestep time="${time}">`,
    ...Object.entries(vehicles).map(([id, [x, y]]) => `<vehicle id="${id}" x="${x}" y="${y}" speed="1"/>`),
    '</timestep>',
  ]);
  return ['<fcd-export>', ...lines, '</fcd-export>\n'].join('\n');
}

/** One motion in each format: a node goes from (10, -20) to (40, 20) in 4 s, and another rests. */
export const SAMPLES = {
  'ns-2': `# two nodes
$node_(0) set X_ 10
$node_(0) set Y_ -20
$node_(1) set X_ -5.5
$node_(1) set Y_ 60
$ns_ at 0.0 "$node_(0) setdest 40 20 12.5"
`,
  BonnMotion: '# two nodes\n0 10 -20 4 40 20\n0 -5.5 60\n',
  SUMO: `<?xml version="1.0" encoding="UTF-8"?>\n<!-- two nodes -->\n${fcd({
    0: { van: [10, -20], bus: [-5.5, 60] },
    4: { bus: [-5.5, 60], van: [40, 20] },
  })}`,
  CSV: '# two nodes\ntime,node,x,y\n0,van,10,-20\n0,"bus, red",-5.5,60\n4,van,40,20\n',
};
